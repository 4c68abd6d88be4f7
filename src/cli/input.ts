// Opens the input, and takes off its layers: gzip, then the text encoding.
import { type FileHandle, open } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { ByteReader } from "./byte-reader.js";
import { DataError } from "./errors.js";
import type { InputFormat } from "./formats.js";
import { isBinary, sniffFormat, sniffUtf16, startsWith } from "./sniff.js";

const READ_SIZE = 1 << 19;
const SNIFF_SIZE = 4096;
const GZIP = [0x1f, 0x8b, 0x08];
const UTF8_MARK = [0xef, 0xbb, 0xbf];

export interface Source {
  readonly chunks: AsyncIterable<Uint8Array>;
  /** In bytes, where it is known. */
  readonly size: number | undefined;
}

export interface Input {
  /** Text comes as UTF-8, or as it was where it names no encoding. */
  readonly reader: ByteReader;
  readonly format: InputFormat;
  readonly hadByteOrderMark: boolean;
}

export async function openSource(path: string | undefined): Promise<Source> {
  if (path === undefined) return { chunks: process.stdin, size: undefined };
  const file = await open(path);
  const status = await file.stat();
  return { chunks: readChunks(file), size: status.isFile() ? status.size : undefined };
}

/** Into one buffer again and again, because fresh memory would cost more than the reading. */
async function* readChunks(file: FileHandle): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafeSlow(READ_SIZE);
  try {
    for (
      let read = await file.read(buffer, 0, READ_SIZE);
      read.bytesRead > 0;
      read = await file.read(buffer, 0, READ_SIZE)
    ) {
      yield buffer.subarray(0, read.bytesRead);
    }
  } finally {
    await file.close();
  }
}

export async function unwrap(
  chunks: AsyncIterator<Uint8Array>,
  named: InputFormat | undefined,
  encodingGiven?: string,
): Promise<Input> {
  let reader = await sniffable(chunks);
  if (startsWith(reader.bytes, GZIP)) reader = await sniffable(gunzip(reader));
  if (named === "f64") return { reader, format: named, hadByteOrderMark: false };

  const encoding = encodingGiven ?? sniffUtf16(reader.bytes, named !== undefined);
  if (encoding) reader = await sniffable(toUtf8(reader, encoding));
  else if (isBinary(reader.bytes) && !named) return { reader, format: "f64", hadByteOrderMark: false };
  const hadByteOrderMark = startsWith(reader.bytes, UTF8_MARK);
  while (startsWith(reader.bytes, UTF8_MARK)) reader.take(UTF8_MARK.length);
  return { reader, format: named ?? (await sniffFormat(reader)), hadByteOrderMark };
}

async function sniffable(chunks: AsyncIterator<Uint8Array>): Promise<ByteReader> {
  const reader = new ByteReader(chunks);
  await reader.fill(SNIFF_SIZE);
  return reader;
}

function gunzip(reader: ByteReader): AsyncIterator<Uint8Array> {
  // Copies, because zlib is still at one chunk when the next is read.
  async function* copies(): AsyncGenerator<Buffer> {
    for await (const chunk of reader.rest()) yield Buffer.from(chunk);
  }
  // An error reaches us through the iterator.
  return pipeline(copies, createGunzip({ chunkSize: READ_SIZE }), () => {})[Symbol.asyncIterator]();
}

async function* toUtf8(reader: ByteReader, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const decode = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new DataError(`the text is cut short, or is not ${encoding}. Name its encoding with --encoding`);
    }
  };
  for await (const chunk of reader.rest()) yield decode(chunk);
  yield decode();
}

import { randomBytes } from "node:crypto";
import {
  accessSync,
  constants,
  createWriteStream,
  fchmodSync,
  fstatSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Writable } from "node:stream";
import { finished, pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const MOST_LINKS = 40;

/**
 * Writes, as fast as the other end takes it, to standard output or to `path`: gzipped if that ends in `.gz`.
 * A chunk need hold only until the next is asked for.
 */
export async function writeOutput(path: string | undefined, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  if (path === undefined || path === "/dev/stdout") return writeEach(chunks, standardOutput());
  const pour = async (file: Writable): Promise<void> => {
    const gzip = /\.gz$/i.test(path) ? createGzip() : undefined;
    const written = writeEach(chunks, gzip ?? file).then(() => (gzip ?? file).end());
    await Promise.all([written, gzip ? pipeline(gzip, file) : finished(file)]);
  };

  // A device, a pipe or an open descriptor cannot be replaced, only written to.
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && (!existing.isFile() || /^\/(dev\/(fd\/|stderr)|proc\/)/.test(path)))
    return pour(createWriteStream(path, { flags: "a" }));
  if (existing) accessSync(path, constants.W_OK);
  return replaceFile(followLinks(path), existing?.mode, pour);
}

/** On a file, process.stdout takes a write that a full disk cut short for a whole one. */
function standardOutput(): Writable {
  return fstatSync(1).isFile() ? createWriteStream("", { fd: 1, autoClose: false }) : process.stdout;
}

async function writeEach(chunks: AsyncIterable<Uint8Array>, stream: Writable): Promise<void> {
  // An error reaches us through the write that met it.
  stream.on("error", () => {});
  for await (const chunk of chunks) {
    await new Promise<void>((resolve, reject) => stream.write(chunk, (error) => (error ? reject(error) : resolve())));
  }
}

/** Also follows a link whose target is not there yet. */
function followLinks(path: string): string {
  let target = path;
  for (let i = 0; i < MOST_LINKS && lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); i++) {
    target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  }
  return target;
}

/** Writes beside the file and renames, so that it is either as it was or complete. */
async function replaceFile(
  path: string,
  mode: number | undefined,
  pour: (stream: Writable) => Promise<void>,
): Promise<void> {
  const temporary = join(dirname(path), `.flatclip-${randomBytes(6).toString("hex")}.tmp`);
  const discard = (): void => rmSync(temporary, { force: true });
  const onSignal = (signal: NodeJS.Signals): void => {
    discard();
    // Its handler is gone, so the signal now ends the process as the shell expects.
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  process.once("exit", discard);
  try {
    const descriptor = openSync(temporary, "wx", mode);
    if (mode !== undefined) fchmodSync(descriptor, mode);
    await pour(createWriteStream(temporary, { fd: descriptor, flush: true }));
    renameSync(temporary, path);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off("exit", discard);
    discard();
  }
}

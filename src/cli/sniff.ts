// What the first bytes of a file say about it.
import { isUtf8 } from "node:buffer";
import type { ByteReader } from "./byte-reader.js";
import { DataError } from "./errors.js";
import type { InputFormat } from "./formats.js";
import { MOST_FEATURE_MB } from "./json/batches.js";
import { endOfValue, RECORD_SEPARATOR, skipSpace } from "./json/scan.js";

const SAMPLE = 4096;

const OTHER_FORMATS: [magic: number[], name: string][] = [
  [[0x50, 0x4b, 0x03, 0x04], "a zip archive or an Excel workbook"],
  [[0x50, 0x41, 0x52, 0x31], "Parquet"],
  [[0x53, 0x51, 0x4c, 0x69, 0x74, 0x65], "SQLite or a GeoPackage"],
  [[0x00, 0x00, 0x27, 0x0a, 0x00, 0x00], "a shapefile"],
  [[0x28, 0xb5, 0x2f, 0xfd], "compressed with zstd"],
  [[0xfd, 0x37, 0x7a, 0x58, 0x5a], "compressed with xz"],
  [[0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59], "a NumPy file with a header"],
  [[0xff, 0xfe, 0x00, 0x00], "UTF-32"],
  [[0x00, 0x00, 0xfe, 0xff], "UTF-32"],
];

export function startsWith(bytes: Uint8Array, magic: number[]): boolean {
  return magic.every((byte, i) => bytes[i] === byte);
}

function isControl(code: number): boolean {
  return code < 0x09 || (code > 0x0d && code < 0x1a);
}

/** UTF-16 shows itself by its mark, or by being mostly ASCII; raw doubles can start with the mark by chance. */
export function sniffUtf16(bytes: Buffer, isText: boolean): string | undefined {
  const units = Math.floor(Math.min(bytes.length, SAMPLE) / 2);
  return ["utf-16le", "utf-16be"].find((_, isBig) => {
    const codes = Array.from({ length: units }, (_, i) =>
      isBig ? bytes.readUInt16BE(2 * i) : bytes.readUInt16LE(2 * i),
    );
    if (units === 0 || codes.some(isControl)) return false;
    const asciiShare = codes.filter((code) => code < 0x80).length / units;
    return codes[0] === 0xfeff ? isText || asciiShare > 0.1 : asciiShare > 0.7;
  });
}

/** Refuses the formats that it knows and we do not read, which would otherwise be taken for raw doubles. */
export function isBinary(bytes: Buffer): boolean {
  const other = OTHER_FORMATS.find(([magic]) => startsWith(bytes, magic));
  if (other) throw new DataError(`this is ${other[1]}. Unpack it, or convert it to UTF-8 CSV or GeoJSON, first`);
  const sample = bytes.subarray(0, SAMPLE);
  // Lines of sound UTF-8 are text, even with a stray control character in them.
  const lines = sample.subarray(0, sample.lastIndexOf(0x0a) + 1);
  return sample.some(isControl) && (sample.includes(0) || lines.length < sample.length / 2 || !isUtf8(lines));
}

/** Tells the text formats apart. JSON is a sequence if its first value is a feature on a line, with another after it. */
export async function sniffFormat(reader: ByteReader): Promise<InputFormat> {
  const start = skipSpace(reader.bytes, 0);
  const head = reader.bytes.toString("latin1", start, start + SAMPLE);
  if (reader.bytes[start] === RECORD_SEPARATOR) return "geojsonl";
  if (!/^(\[\s*)?\{/.test(head)) return "csv";
  if (/^[^\n]*"(type"\s*:\s*"FeatureCollection"|features"\s*:\s*\[\s*\{)|^[[{]\s*\n|^\[/.test(head)) return "geojson";
  for (;;) {
    const end = endOfValue(reader.bytes, start);
    if (end >= 0 && skipSpace(reader.bytes, end) < reader.bytes.length) return "geojsonl";
    if (reader.ended || reader.bytes.length > MOST_FEATURE_MB * 2 ** 20) return "geojson";
    await reader.extend(MOST_FEATURE_MB, "the first feature");
  }
}

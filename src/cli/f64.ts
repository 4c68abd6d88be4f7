// Raw little-endian doubles: x1, y1, x2, y2.
import { findNotFinite, show } from "../geometry/checks.js";
import type { ByteReader } from "./byte-reader.js";
import { BadRecord, DataError } from "./errors.js";
import type { Batch } from "./plan.js";

const ROW_BYTES = 32;

export async function* f64Batches(reader: ByteReader): AsyncGenerator<Batch> {
  for (await reader.fill(ROW_BYTES); reader.bytes.length >= ROW_BYTES; await reader.fill(ROW_BYTES)) {
    yield { bytes: reader.take(reader.bytes.length - (reader.bytes.length % ROW_BYTES)) };
  }
  const { length } = reader.bytes;
  if (length > 0) throw new DataError(`the file is cut short: this segment has ${length} of its ${ROW_BYTES} bytes`);
}

export function readF64(bytes: Uint8Array): Float64Array {
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  return new Float64Array(aligned.buffer, aligned.byteOffset, aligned.length / 8);
}

/** The first segment that holds NaN or an infinity. There is one. */
export function notFiniteSegment(segments: Float64Array): BadRecord {
  const row = Math.floor(findNotFinite(segments, 0, segments.length) / 4);
  return new BadRecord(row, `${show(segments.subarray(4 * row, 4 * row + 4))} is not finite`);
}

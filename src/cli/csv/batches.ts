import type { ByteReader } from "../byte-reader.js";
import type { Batch } from "../plan.js";
import { type CsvHints, type CsvLayout, detectLayout } from "./layout.js";
import { CsvScanner, LINE_FEED, QUOTE, RETURN } from "./scanner.js";

const MOST_ROW_MB = 16;
/** How much of the top decides the layout. It is fixed, so that a file and a pipe are read alike. */
const HEAD_BYTES = 1 << 16;

function endOfLastLine(bytes: Buffer): number {
  // A return at the very end may be the first half of a line break.
  return (
    1 + Math.max(bytes.lastIndexOf(LINE_FEED), bytes.length > 1 ? bytes.lastIndexOf(RETURN, bytes.length - 2) : -1)
  );
}

function readOn(reader: ByteReader): Promise<void> {
  return reader.extend(MOST_ROW_MB, "this row", ". Is a closing quote missing?");
}

/** Reads the title and the header, and leaves `reader` at the first row. */
export async function readLayout(reader: ByteReader, hints: CsvHints): Promise<CsvLayout> {
  await reader.fill(HEAD_BYTES + 1);
  let end =
    reader.bytes.length > HEAD_BYTES ? endOfLastLine(reader.bytes.subarray(0, HEAD_BYTES)) : reader.bytes.length;
  for (; end === 0 && reader.bytes.length > 0; end = reader.ended ? reader.bytes.length : endOfLastLine(reader.bytes))
    await readOn(reader);
  const layout = detectLayout(reader.bytes.subarray(0, end), hints);
  reader.take(layout.start);
  return layout;
}

export async function* csvBatches(reader: ByteReader, { delimiter }: CsvLayout): AsyncGenerator<Batch> {
  while (!reader.ended) {
    const end = endOfLastRow(reader.bytes, delimiter.charCodeAt(0));
    if (end > 0) yield { bytes: reader.take(end) };
    await readOn(reader);
  }
  if (reader.bytes.length > 0) yield { bytes: reader.take(reader.bytes.length) };
}

function endOfLastRow(bytes: Buffer, delimiter: number): number {
  const lines = bytes.subarray(0, endOfLastLine(bytes));
  if (!lines.includes(QUOTE)) return lines.length;
  // A line break may be inside quotes, which only a scan from the start can tell.
  const scanner = new CsvScanner(lines, delimiter);
  while (scanner.next()) if (scanner.isInQuotes) return scanner.start;
  return lines.length;
}

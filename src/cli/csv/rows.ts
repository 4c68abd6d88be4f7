import { isUtf8 } from "node:buffer";
import { show } from "../../geometry/checks.js";
import { Path } from "../../geometry/path.js";
import type { ByteWriter } from "../byte-writer.js";
import { BadRecord, NOT_UTF8 } from "../errors.js";
import type { Pieces } from "../plan.js";
import type { Tally } from "../tally.js";
import type { CsvLayout } from "./layout.js";
import { NumberQueue } from "./number-queue.js";
import { looksLikeNumber, readDecimal, readNumber } from "./numbers.js";
import { CsvScanner } from "./scanner.js";

/** For each row: where it starts and ends, its line, and where each of its four numbers starts and ends. */
const PLACES = 11;
/** Few enough for their text to be short-lived garbage, which costs next to nothing. */
const PIECES_A_QUEUE = 256;
const COORDINATES = ["x1", "y1", "x2", "y2"];

/** The rows of one batch: their segments, and where in the bytes everything else is. */
export class CsvRows {
  /** The bytes in the longest row. */
  longest = 0;
  private bytes: Buffer = Buffer.alloc(0);
  private readonly numbers = new Path(4);
  private readonly places = new Path(PLACES);
  /** The four coordinates, in the order of their columns. */
  private readonly order: number[];
  /** The fewest fields that a row may have. With a header, it may not have more than that either. */
  private readonly width: number;

  constructor(private readonly layout: CsvLayout) {
    const { columns, header } = layout;
    this.order = [0, 1, 2, 3].sort((a, b) => columns[a] - columns[b]);
    this.width = 1 + Math.max(...columns, header?.names.findLastIndex((name) => name !== "") ?? 0);
  }

  /** Reads a batch in place of the last, and returns its segments. */
  read(bytes: Buffer, skip: boolean, tally: Tally): Float64Array {
    const { numbers, places } = this;
    const scanner = new CsvScanner(bytes, this.layout.delimiter.charCodeAt(0));
    this.bytes = bytes;
    numbers.length = places.length = this.longest = 0;
    while (scanner.next()) {
      // This is never skipped, because it may have swallowed any number of good rows.
      if (scanner.isInQuotes) throw new BadRecord(scanner.line, "a quote is opened and never closed");
      if (this.addRow(scanner)) continue;
      numbers.length -= 4;
      places.length -= PLACES;
      if (scanner.isBlankFrom(0)) continue;
      if (!skip) throw new BadRecord(scanner.line, this.describeFault(scanner));
      tally.skipped++;
    }
    tally.records = scanner.nextLine;
    return numbers.coords.subarray(0, numbers.length);
  }

  private fitsHeader(scanner: CsvScanner): boolean {
    const most = this.layout.header?.names.length ?? Infinity;
    return scanner.count >= this.width && (scanner.count <= most || scanner.isBlankFrom(most));
  }

  private addRow(scanner: CsvScanner): boolean {
    const { columns, decimal, isDecimalGiven } = this.layout;
    const numbersAt = this.numbers.extend(4);
    const placesAt = this.places.extend(PLACES);
    if (!this.fitsHeader(scanner)) return false;
    const numbers = this.numbers.coords;
    const places = this.places.coords;
    const mark = decimal === "point" ? 0x2e : 0x2c;
    this.longest = Math.max(this.longest, scanner.end - scanner.start);
    places[placesAt] = scanner.start;
    places[placesAt + 1] = scanner.end;
    places[placesAt + 2] = scanner.line;
    for (let k = 0; k < 4; k++) {
      const start = scanner.starts[columns[k]];
      const end = scanner.ends[columns[k]];
      let value = readDecimal(this.bytes, start, end, mark);
      if (Number.isNaN(value)) value = readNumber(scanner.text(columns[k]), decimal, isDecimalGiven);
      if (!Number.isFinite(value)) return false;
      numbers[numbersAt + k] = value;
      places[placesAt + 3 + 2 * k] = start;
      places[placesAt + 4 + 2 * k] = end;
    }
    return true;
  }

  private describeFault(scanner: CsvScanner): string {
    const { columns, header, decimal, isDecimalGiven } = this.layout;
    if (!this.fitsHeader(scanner)) {
      const wanted = header ? `the header has ${this.width}` : `a segment needs ${this.width}`;
      return `${show(scanner.texts())} has ${scanner.count} field${scanner.count === 1 ? "" : "s"}, but ${wanted}`;
    }
    const k = columns.findIndex((field) => !Number.isFinite(readNumber(scanner.text(field), decimal, isDecimalGiven)));
    const text = scanner.text(columns[k]);
    const fault = `${header?.names[columns[k]] || COORDINATES[k]} is ${show(text)}, which is not a finite number`;
    return looksLikeNumber(text) && /[.,]/.test(text)
      ? `${fault} with a decimal ${decimal}. Set the mark with --decimal`
      : fault;
  }

  /** Writes each piece as its row came, but for the numbers that were cut, and with its cell if it has one. */
  write(pieces: Pieces, writer: ByteWriter): void {
    for (let start = 0; start < pieces.count; start += PIECES_A_QUEUE) {
      this.writeSome(pieces, start, Math.min(start + PIECES_A_QUEUE, pieces.count), writer);
    }
  }

  private writeSome({ segments, index, cells }: Pieces, start: number, end: number, writer: ByteWriter): void {
    const { delimiter, newline } = this.layout;
    const { order, bytes } = this;
    const numbers = this.numbers.coords;
    const places = this.places.coords;
    const changed: number[] = [];
    for (let i = start; i < end; i++) {
      for (const k of order) if (segments[4 * i + k] !== numbers[4 * index[i] + k]) changed.push(segments[4 * i + k]);
    }
    const queue = new NumberQueue(changed, this.layout);

    for (let i = start; i < end; i++) {
      const row = index[i];
      let done = places[PLACES * row] | 0;
      for (const k of order) {
        if (segments[4 * i + k] === numbers[4 * row + k]) continue;
        writer.copy(bytes, done, places[PLACES * row + 3 + 2 * k] | 0);
        queue.writeNext(writer);
        done = places[PLACES * row + 4 + 2 * k] | 0;
      }
      if (cells) {
        this.writeEvenEnd(row, done, writer);
        writer.ascii(`${delimiter}${cells[2 * i]}${delimiter}${cells[2 * i + 1]}`);
      } else writer.copy(bytes, done, places[PLACES * row + 1] | 0);
      writer.ascii(newline);
    }
  }

  /** Rows may differ from the header in empty fields at their end. This evens that out, for columns to follow. */
  private writeEvenEnd(row: number, from: number, writer: ByteWriter): void {
    const { count, ends } = this.scan(row);
    const width = this.layout.header?.names.length ?? count;
    writer.copy(this.bytes, from, ends[Math.min(count, width) - 1]);
    writer.ascii(this.layout.delimiter.repeat(Math.max(0, width - count)));
  }

  /** A scanner that has this row in hand. */
  private scan(row: number): CsvScanner {
    const scanner = new CsvScanner(
      this.bytes,
      this.layout.delimiter.charCodeAt(0),
      this.places.coords[PLACES * row] | 0,
    );
    scanner.next();
    return scanner;
  }

  /** The fields of a row, as text. */
  texts(row: number): string[] {
    const scanner = this.scan(row);
    if (!isUtf8(this.bytes.subarray(scanner.start, scanner.end)))
      throw new BadRecord(this.places.coords[PLACES * row + 2], NOT_UTF8);
    return scanner.texts();
  }
}

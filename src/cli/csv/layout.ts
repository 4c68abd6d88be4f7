// Works out from the top of a CSV file how it is written, and says so when that cannot be told.
import { show } from "../../geometry/checks.js";
import { BadRecord } from "../errors.js";
import { findColumns, findGivenColumns } from "./columns.js";
import { type DecimalMark, looksLikeNumber, readNumber } from "./numbers.js";
import { CsvScanner } from "./scanner.js";

export interface CsvHints {
  columns?: string[];
  delimiter?: string;
  decimal?: DecimalMark;
}

export interface CsvLayout {
  readonly delimiter: string;
  readonly decimal: DecimalMark;
  readonly isDecimalGiven: boolean;
  readonly newline: string;
  /** The fields that hold x1, y1, x2 and y2. */
  readonly columns: number[];
  /** The names of the columns, and the bytes of their line. */
  readonly header?: { readonly names: string[]; readonly bytes: Uint8Array };
  /** Lines of text above the table. */
  readonly titleLines: number;
  /** The bytes and the lines before the first row. */
  readonly start: number;
  readonly startLine: number;
}

const DELIMITERS = [",", ";", "\t", "|", " "];
const MOST_TITLE_LINES = 100;
/** A line with this many of its four numbers is no title. */
const SURE_ROW = 3;
const NOT_FINITE = /^\s*[+-]?(nan|inf|infinity)\s*$/i;
const FIRST_FOUR = [0, 1, 2, 3];

const PLAIN_LAYOUT: CsvLayout = {
  delimiter: ",",
  decimal: "point",
  isDecimalGiven: false,
  newline: "\n",
  columns: FIRST_FOUR,
  titleLines: 0,
  start: 0,
  startLine: 0,
};

/** One line, split by one delimiter. */
interface Reading {
  readonly delimiter: string;
  readonly scanner: CsvScanner;
  readonly fields: string[];
}

/** A line above the table, split by each delimiter. */
interface Title {
  readonly line: number;
  readonly readings: Reading[];
}

/** The first line of the table. */
interface Top extends Reading {
  readonly columns: number[];
  readonly isHeader: boolean;
}

/** `head` is whole lines. */
export function detectLayout(head: Buffer, hints: CsvHints): CsvLayout {
  const titles: Title[] = [];
  // "Roads, 2024" is a title if a header follows. Otherwise it is a damaged first row, and gets a row's error.
  let first: { top: Top; line: number; above: Title[] } | undefined;
  let line = 0;
  for (let position = 0; position < head.length && titles.length < MOST_TITLE_LINES; ) {
    const readings = (hints.delimiter ? [hints.delimiter] : DELIMITERS).map((delimiter) =>
      read(head, delimiter, position),
    );
    const top = findHeader(readings, hints, line) ?? findFirstRow(readings, hints);
    if (top?.isHeader) return layoutFrom(top, line, titles.length, hints);
    if (top) {
      first ??= { top, line, above: titles.slice() };
      if (countNumbers(top.fields, top.columns) >= SURE_ROW) break;
    }
    if (!readings.some(({ scanner }) => scanner.isBlankFrom(0))) titles.push({ line, readings });
    position = readings[0].scanner.position;
    line += readings[0].scanner.nextLine;
  }
  if (first) {
    checkTitles(first.above, first.top, hints);
    return layoutFrom(first.top, first.line, first.above.length, hints);
  }
  if (titles.length === 0) return PLAIN_LAYOUT;
  const widest = titles[0].readings.reduce((a, b) => (b.fields.length > a.fields.length ? b : a));
  throw noColumns(titles[0].line, widest.fields, hints);
}

function read(head: Buffer, delimiter: string, position: number): Reading {
  const scanner = new CsvScanner(head, delimiter.charCodeAt(0), position);
  scanner.next();
  const fields = scanner.texts();
  // NumPy writes its header as a comment.
  if (delimiter === " " && fields[0] === "#") fields.shift();
  return { delimiter, scanner, fields };
}

function findHeader(readings: Reading[], hints: CsvHints, line: number): Top | undefined {
  for (const reading of readings) {
    const { fields } = reading;
    const [columns, other] = hints.columns ? findGivenColumns(fields, hints.columns) : findColumns(fields);
    if (!columns) continue;
    if (other) {
      const choices = [columns, other].map(
        (each) => `--columns ${each.map((i) => i + 1)} (${each.map((i) => fields[i].trim())})`,
      );
      throw new BadRecord(line, `more than one set of columns could be the segment. Choose ${choices.join(" or ")}`);
    }
    // Columns given by number match any line, so here it is a header only if it is text and a row follows.
    const byNumber = hints.columns?.every((column) => /^\d+$/.test(column));
    if (
      byNumber &&
      (columns.some((i) => fields[i].trim() === "" || looksLikeNumber(fields[i])) ||
        (reading.delimiter === " " && !rowFollows(reading, columns)))
    )
      continue;
    return { ...reading, columns, isHeader: true };
  }
  return undefined;
}

function rowFollows({ scanner, delimiter }: Reading, columns: number[]): boolean {
  const { fields } = read(scanner.bytes, delimiter, scanner.position);
  return countNumbers(fields, columns) === 4;
}

function countNumbers(fields: string[], columns: number[]): number {
  return columns.filter((i) => looksLikeNumber(fields[i] ?? "") || NOT_FINITE.test(fields[i] ?? "")).length;
}

function findFirstRow(readings: Reading[], hints: CsvHints): Top | undefined {
  const columns = hints.columns?.map((column) => Number(column) - 1) ?? FIRST_FOUR;
  const score = ({ fields }: Reading): number => countNumbers(fields, columns);
  const best = readings.reduce((a, b) => (score(b) > score(a) ? b : a));
  const filled = best.fields.filter((field) => field.trim() !== "").length;
  const isRow =
    score(best) >= SURE_ROW ||
    (score(best) > 0 && 2 * score(best) >= filled && (best.delimiter !== " " || score(best) === filled));
  return isRow ? { ...best, columns, isHeader: false } : undefined;
}

/** Above rows with no header that we know, a line as wide as they are is a header that we do not. */
function checkTitles(titles: Title[], top: Top, hints: CsvHints): void {
  const last = titles.at(-1);
  const fields = last?.readings.find(({ delimiter }) => delimiter === top.delimiter)?.fields ?? [];
  const filled = fields.filter((field) => field.trim() !== "").length;
  if (last && filled >= 4 && (top.delimiter !== " " || filled === top.fields.length))
    throw noColumns(last.line, fields, hints);
}

function noColumns(line: number, fields: string[], hints: CsvHints): BadRecord {
  const wanted = hints.columns ?? "x1,y1,x2,y2";
  return new BadRecord(
    line,
    `cannot find the columns ${wanted} in ${show(fields)}. Give their names or numbers with --columns`,
  );
}

function layoutFrom(top: Top, line: number, titleLines: number, hints: CsvHints): CsvLayout {
  const { delimiter, scanner, columns, isHeader } = top;
  const names = top.fields.map((name) => name.trim());
  const start = isHeader ? scanner.position : scanner.start;
  const startLine = isHeader ? line + scanner.nextLine : line;
  return {
    delimiter,
    decimal:
      hints.decimal ?? detectDecimal(new CsvScanner(scanner.bytes, delimiter.charCodeAt(0), start), top, startLine),
    isDecimalGiven: hints.decimal !== undefined,
    newline: scanner.bytes.toString("latin1", scanner.end, scanner.position) || "\n",
    columns,
    header: isHeader ? { names, bytes: new Uint8Array(scanner.bytes.subarray(scanner.start, scanner.end)) } : undefined,
    titleLines,
    start,
    startLine,
  };
}

/** The first number that can be read in only one way settles it. */
function detectDecimal(rows: CsvScanner, { columns, delimiter }: Top, startLine: number): DecimalMark {
  let doubt: BadRecord | undefined;
  while (rows.next()) {
    for (const field of columns.filter((each) => each < rows.count)) {
      const text = rows.text(field);
      const [asPoint, asComma] = [readNumber(text, "point", true), readNumber(text, "comma", true)];
      if (Number.isNaN(asPoint) !== Number.isNaN(asComma)) return Number.isNaN(asPoint) ? "comma" : "point";
      // A point groups thousands only in the places that separate fields with semicolons.
      if (asPoint === asComma || Number.isNaN(asPoint) || (text.includes(".") && delimiter !== ";")) continue;
      const advice = "Say which mark is the decimal one, with --decimal point or --decimal comma";
      doubt ??= new BadRecord(startLine + rows.line, `${show(text)} could be ${asPoint} or ${asComma}. ${advice}`);
    }
  }
  if (doubt) throw doubt;
  return "point";
}

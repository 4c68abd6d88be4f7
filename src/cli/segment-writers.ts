// Writes clipped segments in each output format.
import { type ByteWriter, numberText } from "./byte-writer.js";
import type { CsvRows } from "./csv/rows.js";
import { framed } from "./envelope.js";
import { cellNames, type Pieces, type Plan } from "./plan.js";
import { cellAttributes, SvgPainter } from "./svg.js";

export type PieceWriter = (pieces: Pieces, writer: ByteWriter) => void;

/** `rows` is there when the input is CSV. */
export function pieceWriter(plan: Plan, rows: CsvRows | undefined): PieceWriter {
  if (plan.to === "f64") return writeF64;
  if (plan.to === "svg") return svgWriter(plan);
  if (plan.to !== "csv") return featureWriter(plan, rows);
  return rows ? (pieces, writer) => rows.write(pieces, writer) : writePlainCsv;
}

function writeF64({ segments }: Pieces, writer: ByteWriter): void {
  writer.copy(new Uint8Array(segments.buffer, segments.byteOffset, segments.byteLength), 0, segments.byteLength);
}

function pointText(segments: Float64Array, at: number): string {
  return `${numberText(segments[at])},${numberText(segments[at + 1])}`;
}

function writePlainCsv({ count, segments, cells }: Pieces, writer: ByteWriter): void {
  for (let i = 0; i < count; i++) {
    const cell = cells ? `,${cells[2 * i]},${cells[2 * i + 1]}` : "";
    writer.text(`${pointText(segments, 4 * i)},${pointText(segments, 4 * i + 2)}${cell}\n`);
  }
}

function svgWriter(plan: Plan): PieceWriter {
  const painter = new SvgPainter(plan.box);
  return ({ count, segments, cells }, writer) => {
    for (let i = 0; i < count; i++) {
      const coordinates = [
        [segments[4 * i], segments[4 * i + 1]],
        [segments[4 * i + 2], segments[4 * i + 3]],
      ];
      writer.text(
        painter.draw({ type: "LineString", coordinates }, cells && cellAttributes(cells[2 * i], cells[2 * i + 1])),
      );
    }
  };
}

/** Carried columns become properties, as strings: only so does "007" or a 64-bit id stay what it was. */
function featureWriter({ to, csv }: Plan, rows: CsvRows | undefined): PieceWriter {
  const names = propertyNames(csv?.header?.names ?? []);
  const [columnName, rowName] = cellNames(names);
  return ({ count, segments, index, cells }, writer) => {
    for (let i = 0; i < count; i++) {
      const members = (rows?.texts(index[i]) ?? []).flatMap((text, field) => {
        const isCarried = !csv?.columns.includes(field) && (text !== "" || csv?.header?.names[field]);
        return isCarried ? [`${JSON.stringify(names[field] ?? `field_${field + 1}`)}:${JSON.stringify(text)}`] : [];
      });
      if (cells) members.push(`"${columnName}":${cells[2 * i]},"${rowName}":${cells[2 * i + 1]}`);
      const geometry = `{"type":"LineString","coordinates":[[${pointText(segments, 4 * i)}],[${pointText(segments, 4 * i + 2)}]]}`;
      writer.text(framed(to, `{"type":"Feature","properties":{${members}},"geometry":${geometry}}`));
    }
  };
}

/** A column with no name, or with that of an earlier one, is told apart by its number. */
function propertyNames(header: string[]): string[] {
  const taken = new Set(header);
  return header.map((name, field) => {
    if (name !== "" && header.indexOf(name) === field) return name;
    let free = `${name || "field"}_${field + 1}`;
    while (taken.has(free)) free += "_";
    return free;
  });
}

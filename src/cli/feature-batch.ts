import { isUtf8 } from "node:buffer";
import type { Feature, Geometry } from "geojson";
import { addToExtent, withFreshBbox } from "../geojson/bbox.js";
import { clipGeoJSON } from "../geojson/clip-geojson.js";
import { SKIP_ADVICE, show } from "../geometry/checks.js";
import type { ByteWriter } from "./byte-writer.js";
import { LINE_FEED, RETURN } from "./csv/scanner.js";
import { framed } from "./envelope.js";
import { BadRecord, DataError, NOT_UTF8, reasonOf } from "./errors.js";
import { type CellGeometry, gridGeometry } from "./grid-geometry.js";
import { type Member, membersOf } from "./json/members.js";
import { skipSpace } from "./json/scan.js";
import { type Batch, cellNames, type Plan } from "./plan.js";
import { cellAttributes, SvgPainter } from "./svg.js";
import type { Tally } from "./tally.js";

type Piece = CellGeometry | { readonly geometry: Geometry };

/** The members that a bare geometry is given to make it a feature. */
const WRAPPER: Member[] = [
  { name: "type", text: '"type":"Feature"' },
  { name: "properties", text: '"properties":{}' },
  { name: "geometry", text: "" },
];

/** Clips batches of GeoJSON features. */
export class FeatureBatchClipper {
  private readonly painter: SvgPainter;

  constructor(private readonly plan: Plan) {
    this.painter = new SvgPainter(plan.box);
  }

  /** Pauses wherever `writer` may be emptied. */
  *clip({ bytes, spans = [] }: Batch<Buffer>, writer: ByteWriter, tally: Tally): Generator<void> {
    const isSound = isUtf8(bytes);
    for (let i = 0; i < spans.length; i += 2) {
      const record = bytes.subarray(skipSpace(bytes, spans[i]), spans[i + 1]);
      const place = tally.records;
      tally.records += this.plan.from === "geojson" ? 1 : linesIn(bytes, spans[i], spans[i + 1] + 1);
      if (record.length === 0) continue;
      // The whole file is in another encoding, so skipping would only lose every feature with an accent in it.
      if (!isSound && !isUtf8(record)) throw new BadRecord(place, NOT_UTF8);
      tally.read++;
      let read: { source: Feature | Geometry; clipped: Feature | Geometry | null };
      try {
        read = this.read(record);
      } catch (error) {
        if (!this.plan.skip || error instanceof DataError)
          throw new BadRecord(place, reasonOf(error).replace(SKIP_ADVICE, ""));
        tally.skipped++;
        continue;
      }
      if (read.clipped) yield* this.write(record, read.source, geometryOf(read.clipped), writer, tally);
      else if (tally.written === 0) addToExtent(tally.missed, read.source);
    }
  }

  private read(record: Buffer): { source: Feature | Geometry; clipped: Feature | Geometry | null } {
    let source: Feature | Geometry;
    try {
      source = JSON.parse(record.toString());
    } catch (error) {
      throw new Error(`not JSON: ${reasonOf(error).replace(/\s+/g, " ")}`);
    }
    if ((source?.type as string) === "FeatureCollection") {
      // Never skipped, because it may hold any number of good features.
      throw new DataError(
        this.plan.from === "geojsonl"
          ? "this is a FeatureCollection. Use --from geojson"
          : "a FeatureCollection needs an array of features, and cannot be one of them",
      );
    }
    const properties = source?.type === "Feature" ? (source.properties ?? {}) : {};
    if (this.plan.grid && (typeof properties !== "object" || Array.isArray(properties))) {
      throw new Error(`properties must be an object to take a column and a row, got ${show(properties)}`);
    }
    return { source, clipped: clipGeoJSON(source, this.plan.box, this.plan.polygonOptions) };
  }

  private *write(
    record: Buffer,
    source: Feature | Geometry,
    clipped: Geometry,
    writer: ByteWriter,
    tally: Tally,
  ): Generator<void> {
    const { to, box, grid, polygonOptions } = this.plan;
    const members = source.type === "Feature" && to !== "svg" ? membersOf(record, 0, ["geometry", "bbox"]) : WRAPPER;
    const foreign = to === "svg" ? [] : foreignMembers(record, geometryOf(source), members);
    const pieces: Iterable<Piece> = grid
      ? gridGeometry(geometryOf(source), { box, ...grid }, polygonOptions)
      : [{ geometry: clipped }];
    for (const piece of pieces) {
      if (to === "svg")
        writer.text(this.painter.draw(piece.geometry, "row" in piece ? cellAttributes(piece.column, piece.row) : ""));
      else writer.text(framed(to, featureText(members, source, piece, foreign)));
      if (to === "geojson") addToExtent(tally.kept, piece.geometry);
      tally.written++;
      yield;
    }
  }
}

function geometryOf(object: Feature | Geometry): Geometry {
  return object.type === "Feature" ? object.geometry : object;
}

function linesIn(bytes: Buffer, start: number, end: number): number {
  const span = bytes.subarray(start, end);
  if (span.at(-1) === RETURN) return 1;
  let lines = 0;
  for (let at = span.indexOf(LINE_FEED); at >= 0; at = span.indexOf(LINE_FEED, at + 1)) lines++;
  return lines;
}

const GEOMETRY_MEMBERS = ["type", "coordinates", "geometries", "bbox"];

/** The members of a feature's geometry, or of a bare one, that are none of GeoJSON's. */
function foreignMembers(record: Buffer, geometry: Geometry, featureMembers: Member[]): Member[] {
  if (Object.keys(geometry).every((name) => GEOMETRY_MEMBERS.includes(name))) return [];
  const start = featureMembers.findLast(({ name }) => name === "geometry")?.valueAt ?? 0;
  return membersOf(record, start, GEOMETRY_MEMBERS).filter(({ text }) => text !== "");
}

function geometryText(geometry: Geometry, foreign: Member[]): string {
  if (foreign.length === 0) return JSON.stringify(geometry);
  const own = Object.entries(geometry).filter(([name]) => GEOMETRY_MEMBERS.includes(name));
  return `${JSON.stringify(Object.fromEntries(own)).slice(0, -1)},${foreign.map(({ text }) => text)}}`;
}

function featureText(members: Member[], source: Feature | Geometry, piece: Piece, foreign: Member[]): string {
  const { geometry } = piece;
  const texts = members.flatMap(({ name, text }) => {
    if (name === "geometry") return `"geometry":${geometryText(geometry, foreign)}`;
    if (name === "properties" && "row" in piece) return [];
    if (name !== "bbox") return text;
    const { bbox } = withFreshBbox<Feature>({ type: "Feature", properties: null, geometry, bbox: source.bbox });
    return bbox ? `"bbox":[${bbox}]` : [];
  });
  if ("row" in piece) texts.push(markedProperties(members, source, piece));
  return `{${texts}}`;
}

function markedProperties(members: Member[], source: Feature | Geometry, { column, row }: CellGeometry): string {
  const own = Object.keys((source.type === "Feature" && source.properties) || {});
  const [columnName, rowName] = cellNames(own);
  const text = own.length > 0 && members.findLast(({ name }) => name === "properties")?.text;
  return `${text ? `${text.slice(0, -1)},` : '"properties":{'}"${columnName}":${column},"${rowName}":${row}}`;
}

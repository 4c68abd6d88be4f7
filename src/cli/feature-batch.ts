import { isUtf8 } from "node:buffer";
import type { Feature, Geometry } from "geojson";
import { addToExtent } from "../geojson/bbox.js";
import { clipGeoJSON } from "../geojson/clip-geojson.js";
import { SKIP_ADVICE, show } from "../geometry/checks.js";
import type { ByteWriter } from "./byte-writer.js";
import { LINE_FEED, RETURN } from "./csv/scanner.js";
import { framed } from "./envelope.js";
import { BadRecord, DataError, NOT_UTF8, reasonOf } from "./errors.js";
import { featureFormatter, geometryOf, type Piece } from "./feature-text.js";
import { gridGeometry } from "./grid-geometry.js";
import { skipSpace } from "./json/scan.js";
import type { Batch, Plan } from "./plan.js";
import { cellAttributes, SvgPainter } from "./svg.js";
import type { Tally } from "./tally.js";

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
    const format = to === "svg" ? undefined : featureFormatter(record, source);
    const pieces: Iterable<Piece> = grid
      ? gridGeometry(geometryOf(source), { box, ...grid }, polygonOptions)
      : [{ geometry: clipped }];
    for (const piece of pieces) {
      if (format) writer.text(framed(to, format(piece)));
      else
        writer.text(this.painter.draw(piece.geometry, "row" in piece ? cellAttributes(piece.column, piece.row) : ""));
      if (to === "geojson") addToExtent(tally.kept, piece.geometry);
      tally.written++;
      yield;
    }
  }
}

function linesIn(bytes: Buffer, start: number, end: number): number {
  const span = bytes.subarray(start, end);
  if (span.at(-1) === RETURN) return 1;
  let lines = 0;
  for (let at = span.indexOf(LINE_FEED); at >= 0; at = span.indexOf(LINE_FEED, at + 1)) lines++;
  return lines;
}

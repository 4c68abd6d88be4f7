import { mergeExtent } from "../geojson/bbox.js";
import { boundsOf } from "../geometry/box.js";
import { findNotFinite } from "../geometry/checks.js";
import { clipSegments } from "../segments/clip-segments.js";
import { allocateSegments } from "../segments/collector.js";
import type { ByteWriter } from "./byte-writer.js";
import { CsvRows } from "./csv/rows.js";
import { notFiniteSegment, readF64 } from "./f64.js";
import { gridPieces } from "./grid-segments.js";
import type { Batch, Plan } from "./plan.js";
import { type PieceWriter, pieceWriter } from "./segment-writers.js";
import type { Tally } from "./tally.js";

const MOST_PIECES_AT_ONCE = 10_000;
const MOST_BYTES_AT_ONCE = 2 << 20;

/** Clips batches of CSV or f64, one at a time. */
export class SegmentBatchClipper {
  private readonly rows: CsvRows | undefined;
  private readonly write: PieceWriter;
  private out = allocateSegments(0);

  constructor(private readonly plan: Plan) {
    this.rows = plan.csv && new CsvRows(plan.csv);
    this.write = pieceWriter(plan, this.rows);
  }

  /** Pauses wherever `writer` may be emptied. */
  *clip({ bytes }: Batch<Buffer>, writer: ByteWriter, tally: Tally): Generator<void> {
    const { box, grid, skip, segmentOptions } = this.plan;
    const segments = this.rows?.read(bytes, skip, tally) ?? readF64(bytes);
    const count = segments.length / 4;
    if (!this.rows) tally.records = count;
    if (this.out.index.length < count) this.out = allocateSegments(2 * count);
    const clipped = clipSegments(segments, box, { ...segmentOptions, invalid: "skip", out: this.out });
    if (clipped.skipped > 0 && !skip) throw notFiniteSegment(segments);
    tally.read = count + tally.skipped;
    tally.skipped += clipped.skipped;
    if (clipped.count === 0) addMissed(segments, clipped.skipped > 0, tally);

    // Every piece repeats its row, and in GeoJSON the header too.
    const pieceBytes = (this.rows?.longest ?? 0) + (this.plan.csv?.header?.bytes.length ?? 0);
    const most = Math.min(MOST_PIECES_AT_ONCE, MOST_BYTES_AT_ONCE / pieceBytes);
    for (const pieces of grid ? gridPieces(segments, clipped, { box, ...grid }, segmentOptions, most) : [clipped]) {
      this.write(pieces, writer);
      tally.written += pieces.count;
      yield;
    }
  }
}

function addMissed(segments: Float64Array, hasInvalid: boolean, tally: Tally): void {
  const step = hasInvalid ? 4 : segments.length;
  for (let at = 0; at < segments.length; at += step) {
    if (hasInvalid && findNotFinite(segments, at, at + step) >= 0) continue;
    const [xmin, ymin, xmax, ymax] = boundsOf(segments, 2, at, at + step);
    mergeExtent(tally.missed, { low: [xmin, ymin], high: [xmax, ymax] });
  }
}

import Flatbush from "flatbush";
import { boundsOf, checkBox, emptyBounds, extendBounds } from "../geometry/box.js";
import { type InvalidOption, type Numbers, skipsInvalid } from "../geometry/checks.js";
import { clipRows } from "../segments/clip-segments.js";
import { Collector, checkOut, estimateCount } from "../segments/collector.js";
import { type ClippedSegments, checkSegmentOptions, checkSegments, type SegmentOptions } from "../segments/options.js";
import { finiteRows, RowGatherer } from "./rows.js";
import { type Stretches, sizeOf } from "./stretches.js";

const MOST_ROWS_A_BLOCK = 64;
/** Finding, ordering and fetching one block costs about as much as scanning this many rows. */
const BLOCK_COST = 12;

/**
 * Segments prepared for clipping to many boxes: a clip costs about what it returns.
 * The tree holds blocks of consecutive rows that lie together. A block is copied in one go, and is in order already.
 */
export class SegmentIndex {
  private readonly segments: Float64Array;
  private readonly skipped: number;
  /** Block `i` is the rows from `blocks[2 × i]` up to `blocks[2 × i + 1]`. */
  private readonly blocks: Uint32Array;
  private readonly tree: Flatbush | undefined;

  /** Copies the segments. */
  constructor(segments: Numbers, options: InvalidOption = {}) {
    const count = checkSegments(segments);
    this.segments = new Float64Array(segments);
    const rows = finiteRows(this.segments, skipsInvalid(options));
    this.skipped = count - sizeOf(rows);
    this.blocks = findBlocks(this.segments, rows);
    this.tree = rows.length > 0 ? buildTree(this.segments, this.blocks) : undefined;
  }

  /** Exactly what `clipSegments` gives, in the same order. */
  clip(box: ArrayLike<number>, options: SegmentOptions = {}): ClippedSegments {
    const rect = checkBox(box);
    const settings = checkSegmentOptions(options);
    const { segments, blocks } = this;
    const { out } = options;
    checkOut(out, segments);

    // With scattered rows the blocks are tiny, and once much is in view a plain scan is quicker.
    const rows = segments.length / 4;
    const costOfAll = BLOCK_COST * (blocks.length / 2);
    const expected = costOfAll > rows ? estimateCount(segments, rect) : 0;
    if ((expected / rows) * costOfAll > rows) {
      const collector = new Collector(out, expected, rows);
      clipRows(segments, 0, rect, { ...settings, skip: true }, collector);
      return collector.finish(this.skipped);
    }

    const found = inOrder(this.tree?.search(rect.xmin, rect.ymin, rect.xmax, rect.ymax) ?? [], blocks.length / 2);
    let candidates = 0;
    for (let i = 0; i < found.length; i++) candidates += blocks[2 * found[i] + 1] - blocks[2 * found[i]];
    const collector = new Collector(out, candidates, candidates);
    const gatherer = new RowGatherer(segments, rect, settings, collector);
    for (let i = 0; i < found.length; i++) gatherer.add(blocks[2 * found[i]], blocks[2 * found[i] + 1]);
    gatherer.finish();
    return collector.finish(this.skipped);
  }
}

function findBlocks(segments: Float64Array, rows: Stretches): Uint32Array {
  const blocks = new Uint32Array(2 * sizeOf(rows));
  let length = 0;
  for (let i = 0; i < rows.length; i += 2) {
    for (let row = rows[i]; row < rows[i + 1]; ) {
      blocks[length++] = row;
      row = endOfBlock(segments, row, Math.min(row + MOST_ROWS_A_BLOCK, rows[i + 1]));
      blocks[length++] = row;
    }
  }
  return blocks.slice(0, length);
}

/** A block takes the next row as long as its bounds stay within twice the extent of its segments laid end to end. */
function endOfBlock(segments: Float64Array, start: number, limit: number): number {
  const bounds = emptyBounds();
  let extent = 0;
  for (let row = start; row < limit; row++) {
    const at = 4 * row;
    extendBounds(bounds, segments[at], segments[at + 1]);
    extendBounds(bounds, segments[at + 2], segments[at + 3]);
    extent += Math.abs(segments[at + 2] - segments[at]) + Math.abs(segments[at + 3] - segments[at + 1]);
    if (row > start && bounds[2] - bounds[0] + (bounds[3] - bounds[1]) > 2 * extent) return row;
  }
  return limit;
}

function buildTree(segments: Float64Array, blocks: Uint32Array): Flatbush {
  const tree = new Flatbush(blocks.length / 2);
  for (let i = 0; i < blocks.length; i += 2) {
    const bounds = boundsOf(segments, 2, 4 * blocks[i], 4 * blocks[i + 1]);
    tree.add(bounds[0], bounds[1], bounds[2], bounds[3]);
  }
  tree.finish();
  return tree;
}

/** Sorts distinct numbers below `limit`: through a bit for each where they are many, which is several times faster. */
function inOrder(numbers: number[], limit: number): ArrayLike<number> {
  if (numbers.length * 1024 < limit) return new Uint32Array(numbers).sort();
  const words = new Int32Array(Math.ceil(limit / 32));
  for (const number of numbers) words[number >>> 5] |= 1 << number;
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    for (let word = words[i]; word !== 0; word &= word - 1) numbers[count++] = 32 * i + 31 - Math.clz32(word & -word);
  }
  return numbers;
}

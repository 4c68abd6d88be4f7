import type { Numbers } from "../geometry/checks.js";
import { asDoubles } from "../geometry/copy.js";
import { isSamePoint } from "../geometry/path.js";
import { Collector } from "../segments/collector.js";
import { type ClippedSegments, checkSegmentOptions, checkSegments, type SegmentOptions } from "../segments/options.js";
import { Edges } from "./edges.js";
import { Cells, type ExclusiveOption, type Grid, type Tile } from "./grid.js";
import { finiteRows, RowGatherer } from "./rows.js";
import { filterStretches, sizeOf } from "./stretches.js";
import { subdivide } from "./subdivide.js";

export type TileSegmentOptions = Omit<SegmentOptions, "out"> & ExclusiveOption;

/** Clips segments to every cell of a grid, lazily: row by row, and only the cells that hold something. */
export function tileSegments(
  segments: Numbers,
  grid: Grid,
  options: TileSegmentOptions = {},
): Iterable<Tile<ClippedSegments>> {
  const count = checkSegments(segments);
  const cells = new Cells(grid);
  const settings = checkSegmentOptions(options);
  const exclusive = cells.checkExclusive(options);
  if ((options as SegmentOptions).out !== undefined)
    throw new TypeError("tileSegments takes no out: each tile has arrays of its own");
  const coords = asDoubles(segments);
  const finite = finiteRows(coords, settings.skip);
  const skipped = count - sizeOf(finite);
  const edges = new Edges(coords, 4, 2);

  return subdivide(cells, finite, {
    narrow: (rows, box) => edges.touching(rows, box),
    clip(touching, box, cell) {
      const isOwn = (row: number): boolean => !cells.belongsHigher(coords, 4 * row, 4 * row + 2, cell, box);
      const rows = exclusive ? filterStretches(touching, isOwn) : touching;
      const size = sizeOf(rows);
      const collector = new Collector(undefined, size, size);
      const gatherer = new RowGatherer(coords, box, settings, collector);
      for (let i = 0; i < rows.length; i += 2) gatherer.add(rows[i], rows[i + 1]);
      gatherer.finish();
      if (exclusive) dropTouches(collector, coords);
      return collector.finish(skipped);
    },
  });
}

/** Leaves out the single points of segments that have a length. */
function dropTouches(collector: Collector, input: Float64Array): void {
  const { segments, index } = collector.buffers;
  let count = 0;
  for (let i = 0; i < collector.count; i++) {
    if (isSamePoint(segments, 4 * i, 4 * i + 2) && !isSamePoint(input, 4 * index[i], 4 * index[i] + 2)) continue;
    if (count < i) segments.copyWithin(4 * count, 4 * i, 4 * i + 4);
    index[count++] = index[i];
  }
  collector.count = count;
}

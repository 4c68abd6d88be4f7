import { copyNumbers } from "../geometry/copy.js";
import { allocateSegments } from "../segments/collector.js";
import type { ClippedSegments } from "../segments/options.js";
import type { Grid, Tile } from "../tiles/grid.js";
import { type TileSegmentOptions, tileSegments } from "../tiles/tile-segments.js";
import type { Pieces } from "./plan.js";

/**
 * Cuts the rows that are `visible` in the grid's box into cells, about `most` pieces at a time, however fine the grid.
 * Pieces come in the order of the input rows, so `most` makes no difference to the output.
 */
export function* gridPieces(
  segments: Float64Array,
  visible: ClippedSegments,
  grid: Grid,
  options: TileSegmentOptions,
  most: number,
): Generator<Pieces> {
  for (let first = 0, end = 0; first < visible.count; first = end) {
    let expected = cellsCrossed(visible.segments, 4 * first, grid);
    for (end = first + 1; end < visible.count; end++) {
      expected += cellsCrossed(visible.segments, 4 * end, grid);
      if (expected > most) break;
    }
    const inputRows = visible.index.subarray(first, end);
    const chosen = new Float64Array(4 * inputRows.length);
    for (const [i, row] of inputRows.entries()) copyNumbers(segments, 4 * row, 4 * row + 4, chosen, 4 * i);

    let found = new FoundPieces();
    for (const tile of tileSegments(chosen, grid, options)) {
      found.add(tile);
      // A row that is alone is in order already, and may cross any number of cells.
      if (inputRows.length > 1 || found.rows.length < most) continue;
      yield found.inOrder(inputRows);
      found = new FoundPieces();
    }
    yield found.inOrder(inputRows);
  }
}

/** About how many cells a visible segment crosses. */
function cellsCrossed(segments: Float64Array, at: number, { box, columns, rows }: Grid): number {
  // In halves, because a width may overflow. In a box with no width, every cell is crossed.
  const along = (axis: number, cells: number): number => {
    const share = Math.abs(segments[at + axis + 2] / 2 - segments[at + axis] / 2) / (box[axis + 2] / 2 - box[axis] / 2);
    return cells * (Number.isNaN(share) ? 1 : share);
  };
  return 1 + along(0, columns) + along(1, rows);
}

/** Pieces in the order of their tiles. */
class FoundPieces {
  /** Which of the chosen rows each is from. */
  readonly rows: number[] = [];
  private readonly segments: number[] = [];
  private readonly cells: number[] = [];

  add({ count, segments, index, column, row }: Tile<ClippedSegments>): void {
    for (let i = 0; i < count; i++) {
      this.rows.push(index[i]);
      this.cells.push(column, row);
      this.segments.push(segments[4 * i], segments[4 * i + 1], segments[4 * i + 2], segments[4 * i + 3]);
    }
  }

  /** By a counting sort on the row. */
  inOrder(inputRows: Uint32Array): Pieces {
    const { rows, segments, cells } = this;
    const places = new Uint32Array(inputRows.length + 1);
    for (const row of rows) places[row + 1]++;
    for (let i = 1; i < places.length; i++) places[i] += places[i - 1];

    const count = rows.length;
    const pieces = { count, ...allocateSegments(count), cells: new Uint32Array(2 * count) };
    for (let i = 0; i < count; i++) {
      const place = places[rows[i]]++;
      copyNumbers(segments, 4 * i, 4 * i + 4, pieces.segments, 4 * place);
      pieces.index[place] = inputRows[rows[i]];
      pieces.cells[2 * place] = cells[2 * i];
      pieces.cells[2 * place + 1] = cells[2 * i + 1];
    }
    return pieces;
  }
}

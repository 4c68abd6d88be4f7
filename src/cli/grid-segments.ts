import { Path } from "../geometry/path.js";
import { allocateSegments } from "../segments/collector.js";
import type { ClippedSegments } from "../segments/options.js";
import type { Grid } from "../tiles/grid.js";
import { type TileSegmentOptions, tileSegments } from "../tiles/tile-segments.js";
import type { Pieces } from "./plan.js";

const PIECES_AT_ONCE = 20_000;

/**
 * Cuts the rows that are `visible` in the grid's box into cells. It takes few enough at a time for their pieces to fit
 * in memory, however fine the grid, and orders the pieces by input row, so that it makes no difference how many.
 */
export function* gridPieces(
  segments: Float64Array,
  visible: ClippedSegments,
  grid: Grid,
  options: TileSegmentOptions,
): Generator<Pieces> {
  const { box, columns, rows } = grid;
  const share = (at: number, axis: number): number =>
    Math.abs(visible.segments[at + axis + 2] / 2 - visible.segments[at + axis] / 2) /
    (box[axis + 2] / 2 - box[axis] / 2);
  const cellsCrossed = (at: number, axis: number, cells: number): number =>
    cells * (Number.isNaN(share(at, axis)) ? 1 : share(at, axis));

  for (let first = 0, end = 0; first < visible.count; first = end) {
    const chosen = new Path(4);
    for (let pieces = 0; end < visible.count && pieces < PIECES_AT_ONCE; end++) {
      pieces += 1 + cellsCrossed(4 * end, 0, columns) + cellsCrossed(4 * end, 1, rows);
      chosen.add(segments, 4 * visible.index[end]);
    }
    yield cutInOrder(chosen.coords.subarray(0, chosen.length), visible.index.subarray(first, end), grid, options);
  }
}

function cutInOrder(segments: Float64Array, inputRows: Uint32Array, grid: Grid, options: TileSegmentOptions): Pieces {
  // Seven numbers a piece: its segment, which of the given ones it is from, and its column and row.
  const found = new Path(7);
  const places = new Uint32Array(inputRows.length + 1);
  for (const tile of tileSegments(segments, grid, options)) {
    for (let i = 0; i < tile.count; i++) {
      const at = found.extend(7);
      for (let k = 0; k < 4; k++) found.coords[at + k] = tile.segments[4 * i + k];
      found.coords[at + 4] = tile.index[i];
      found.coords[at + 5] = tile.column;
      found.coords[at + 6] = tile.row;
      places[tile.index[i] + 1]++;
    }
  }
  for (let i = 1; i < places.length; i++) places[i] += places[i - 1];

  const count = found.length / 7;
  const pieces = { count, ...allocateSegments(count), cells: new Uint32Array(2 * count) };
  for (let at = 0; at < found.length; at += 7) {
    const place = places[found.coords[at + 4]]++;
    for (let k = 0; k < 4; k++) pieces.segments[4 * place + k] = found.coords[at + k];
    pieces.index[place] = inputRows[found.coords[at + 4]];
    pieces.cells[2 * place] = found.coords[at + 5];
    pieces.cells[2 * place + 1] = found.coords[at + 6];
  }
  return pieces;
}

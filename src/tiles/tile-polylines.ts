import { findNotFinite, type InvalidOption, skipsInvalid } from "../geometry/checks.js";
import { isSamePoint } from "../geometry/path.js";
import { countBelow } from "../geometry/search.js";
import { notFiniteVertex, type Paths } from "../paths/layout.js";
import { Runs } from "../paths/runs.js";
import { checkPolylines, type Polylines } from "../polylines/clip-polylines.js";
import { type ClippedPolylines, hasLength, LineCutter } from "../polylines/line-cutter.js";
import { Edges } from "./edges.js";
import { Cells, type ExclusiveOption, type Grid, type Tile } from "./grid.js";
import { addStretch, filterStretches, type Stretches } from "./stretches.js";
import { subdivide } from "./subdivide.js";

export type TilePolylineOptions = InvalidOption & ExclusiveOption;

/** Clips polylines to every cell of a grid, lazily: row by row, and only the cells that hold something. */
export function tilePolylines(
  polylines: Polylines,
  grid: Grid,
  options: TilePolylineOptions = {},
): Iterable<Tile<ClippedPolylines>> {
  return tileCheckedLines(checkPolylines(polylines), grid, options);
}

export function tileCheckedLines(
  lines: Paths,
  grid: Grid,
  options: TilePolylineOptions,
): Iterable<Tile<ClippedPolylines>> {
  const cells = new Cells(grid);
  const { edges: allEdges, skipped } = listEdges(lines, skipsInvalid(options));
  const exclusive = cells.checkExclusive(options);
  const { coords, offsets, dimensions } = lines;
  const filter = new Edges(coords, dimensions, dimensions);
  const lineOf = (vertex: number): number => countBelow(offsets, vertex + 1) - 1;

  return subdivide(cells, allEdges, {
    narrow: (edges, box) => filter.touching(edges, box),
    clip(touching, box, cell) {
      let pointLine = { row: -1, isPoint: false };
      const isOwn = (edge: number): boolean => {
        const from = edge * dimensions;
        if (!cells.belongsHigher(coords, from, from + dimensions, cell, box)) return true;
        if (!isSamePoint(coords, from, from + dimensions)) return false;
        // A repeated vertex on the side is no run along it, unless it is all that there is of its line.
        const row = lineOf(edge);
        if (row !== pointLine.row) pointLine = { row, isPoint: !hasLength(lines, offsets[row], offsets[row + 1]) };
        return !pointLine.isPoint;
      };
      const edges = exclusive ? filterStretches(touching, isOwn) : touching;

      // No piece reaches past an edge that is not listed, so each stretch of listed edges is cut as a line of its own.
      const cutter = new LineCutter(lines, box);
      for (let i = 0; i < edges.length; i += 2) {
        const start = edges[i];
        const end = edges[i + 1] + 1;
        const runs = new Runs(coords, dimensions, start, end, box);
        runs.visit(start, end);
        cutter.cut(lineOf(start), start, end, runs);
      }
      return cutter.finish(skipped);
    },
  });
}

/** The edges of every finite line, each named by its first vertex. */
function listEdges(lines: Paths, skip: boolean): { edges: Stretches; skipped: number } {
  const { coords, offsets, dimensions } = lines;
  const edges: Stretches = [];
  let skipped = 0;
  for (let row = 0; row + 1 < offsets.length; row++) {
    const start = offsets[row];
    const end = offsets[row + 1];
    if (findNotFinite(coords, start * dimensions, end * dimensions) < 0) {
      if (end - start > 1) addStretch(edges, start, end - 1);
    } else if (skip) skipped++;
    else throw notFiniteVertex(`polyline ${row}`, lines, start, end);
  }
  return { edges, skipped };
}

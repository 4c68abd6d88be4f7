import { checkBox, type Rect } from "../geometry/box.js";
import { checkObject, type InvalidOption, type Numbers, skipsInvalid } from "../geometry/checks.js";
import { checkPaths, notFiniteVertex, type Offsets, type Paths } from "../paths/layout.js";
import { NOT_FINITE, Runs } from "../paths/runs.js";
import { type ClippedPolylines, LineCutter } from "./line-cutter.js";

/** GeoArrow's interleaved layout: line `i` is the vertices from `offsets[i]` up to `offsets[i + 1]`. */
export interface Polylines {
  coords: Numbers;
  offsets: Offsets;
  /** Numbers in a vertex: 2 (the default), 3 or 4. */
  dimensions?: number;
}

export function checkPolylines(polylines: Polylines): Paths {
  checkObject(polylines, "polylines", "{ coords, offsets }");
  return checkPaths(polylines.coords, polylines.offsets, "offsets", polylines.dimensions);
}

/** Clips polylines to the box `[xmin, ymin, xmax, ymax]`. A line that leaves the box and comes back gives two pieces. */
export function clipPolylines(
  polylines: Polylines,
  box: ArrayLike<number>,
  options: InvalidOption = {},
): ClippedPolylines {
  return clipCheckedLines(checkPolylines(polylines), checkBox(box), skipsInvalid(options));
}

export function clipCheckedLines(lines: Paths, box: Rect, skip: boolean): ClippedPolylines {
  const { coords, offsets, dimensions } = lines;
  const count = offsets.length - 1;
  const runs = new Runs(coords, dimensions, offsets[0], offsets[count], box);
  const cutter = new LineCutter(lines, box);
  let skipped = 0;
  for (let row = 0; row < count; row++) {
    const start = offsets[row];
    const end = offsets[row + 1];
    if (start === end) continue;
    runs.visit(start, end);
    if (runs.some & NOT_FINITE) {
      if (!skip) throw notFiniteVertex(`polyline ${row}`, lines, start, end);
      skipped++;
    } else if (runs.all === 0) cutter.cut(row, start, end, runs);
  }
  return cutter.finish(skipped);
}

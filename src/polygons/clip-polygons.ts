import { checkBox, type Rect } from "../geometry/box.js";
import type { Path } from "../geometry/path.js";
import { notFiniteVertex } from "../paths/layout.js";
import { NOT_FINITE, Runs } from "../paths/runs.js";
import {
  type CheckedPolygons,
  type ClippedPolygons,
  checkPolygonOptions,
  checkPolygons,
  type PolygonOptions,
  type PolygonSettings,
  type Polygons,
} from "./options.js";
import { PolygonCutter, Windings } from "./polygon-cutter.js";

/** Clips polygons to the box `[xmin, ymin, xmax, ymax]`. Valid polygons give valid polygons. */
export function clipPolygons(
  polygons: Polygons,
  box: ArrayLike<number>,
  options: PolygonOptions = {},
): ClippedPolygons {
  return clipCheckedPolygons(checkPolygons(polygons), checkBox(box), checkPolygonOptions(options));
}

export function clipCheckedPolygons(polygons: CheckedPolygons, box: Rect, settings: PolygonSettings): ClippedPolygons {
  const { coords, offsets, polygonOffsets, dimensions } = polygons;
  const count = polygonOffsets.length - 1;
  const runs = new Runs(coords, dimensions, offsets[polygonOffsets[0]], offsets[polygonOffsets[count]], box);
  const cutter = new PolygonCutter(polygons, box, settings, new Windings(polygons));
  let skipped = 0;
  for (let row = 0; row < count; row++) {
    const start = offsets[polygonOffsets[row]];
    const end = offsets[polygonOffsets[row + 1]];
    if (start === end) continue;
    runs.visit(start, end);
    if (runs.some & NOT_FINITE) {
      if (!settings.skip) throw notFiniteVertex(`polygon ${row}`, polygons, start, end);
      skipped++;
    } else if (runs.some === 0) cutter.keepWhole(row);
    else if (runs.all === 0) {
      for (let ring = polygonOffsets[row]; ring < polygonOffsets[row + 1]; ring++) {
        if (condense(coords, offsets[ring], offsets[ring + 1], runs, cutter.ring)) cutter.addRing(row, ring);
      }
      cutter.endPolygon(row);
    }
  }
  return cutter.finish(skipped);
}

/**
 * Fills `path` with a ring, closed, unless it is empty or wholly beyond one side.
 * Of a run outside the box it takes only the ends: the run's region is convex, so the short cut changes nothing.
 */
function condense(coords: Float64Array, start: number, end: number, runs: Runs, path: Path): boolean {
  if (start === end) return false;
  runs.visit(start, end);
  if (runs.all !== 0) return false;
  const { starts, codes } = runs;
  const { dimensions } = path;
  path.length = 0;
  for (let run = runs.first; starts[run] < end; run++) {
    const first = Math.max(start, starts[run]) * dimensions;
    const last = (Math.min(end, starts[run + 1]) - 1) * dimensions;
    if (codes[run] === 0) path.addEvery(coords, first, last, dimensions);
    else if (first < last) path.add(coords, first);
    path.add(coords, last);
  }
  path.close();
  return true;
}

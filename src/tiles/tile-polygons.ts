import type { Rect } from "../geometry/box.js";
import { findNotFinite } from "../geometry/checks.js";
import { notFiniteVertex } from "../paths/layout.js";
import {
  type CheckedPolygons,
  type ClippedPolygons,
  checkPolygonOptions,
  checkPolygons,
  type PolygonOptions,
  type Polygons,
} from "../polygons/options.js";
import { PolygonCutter, Windings } from "../polygons/polygon-cutter.js";
import { Cells, type Grid, type Tile } from "./grid.js";
import { isWithin, type ReducedRing, RingReducer, wholeRing } from "./reduce-ring.js";
import { subdivide } from "./subdivide.js";

/** What matters of one input polygon within some box. */
interface Shape {
  readonly row: number;
  readonly rings: readonly ReducedRing[];
  /** Whether nothing has been dropped from it. */
  readonly isWhole: boolean;
}

/** Clips polygons to every cell of a grid, lazily: row by row, and only the cells that hold something. */
export function tilePolygons(
  polygons: Polygons,
  grid: Grid,
  options: PolygonOptions = {},
): Iterable<Tile<ClippedPolygons>> {
  return tileCheckedPolygons(checkPolygons(polygons), grid, options);
}

export function tileCheckedPolygons(
  input: CheckedPolygons,
  grid: Grid,
  options: PolygonOptions,
): Iterable<Tile<ClippedPolygons>> {
  const cells = new Cells(grid);
  const settings = checkPolygonOptions(options);
  if ("exclusive" in options && options.exclusive) {
    throw new TypeError("tilePolygons takes no exclusive option: cells share no area unless the grid has a buffer");
  }
  const reducer = new RingReducer(input.coords, input.dimensions);
  const windings = new Windings(input);
  const { shapes: allShapes, skipped } = listShapes(input, settings.skip);

  return subdivide(cells, allShapes, {
    narrow(shapes, box) {
      const narrowed: Shape[] = [];
      for (const shape of shapes) {
        const part = isInside(shape, box) ? shape : narrowShape(shape, box, reducer, windings);
        if (part) narrowed.push(part);
      }
      return narrowed;
    },
    clip(shapes, box) {
      const cutter = new PolygonCutter(input, box, settings, windings);
      for (const shape of shapes) {
        if (isInside(shape, box)) cutter.keepWhole(shape.row);
        else {
          for (const { ring, vertices } of shape.rings) {
            reducer.fill(cutter.ring, vertices);
            cutter.addRing(shape.row, ring);
          }
          cutter.endPolygon(shape.row);
        }
      }
      return cutter.finish(skipped);
    },
  });
}

function isInside(shape: Shape, box: Rect): boolean {
  return shape.isWhole && shape.rings.every((ring) => isWithin(ring.bounds, box));
}

function narrowShape(
  { row, rings: wider }: Shape,
  box: Rect,
  reducer: RingReducer,
  windings: Windings,
): Shape | undefined {
  const rings: ReducedRing[] = [];
  let isTouched = false;
  let fill = 0;
  for (const each of wider) {
    const ring = reducer.reduce(each, box);
    if (!ring) continue;
    rings.push(ring);
    if (ring.laps === undefined) isTouched = true;
    else fill += ring.laps * windings.sideOfFill(row, ring.ring);
  }
  // With no edge in the box, it is all inside the polygon or all outside, as in a hole.
  return isTouched || fill !== 0 ? { row, rings, isWhole: false } : undefined;
}

function listShapes(input: CheckedPolygons, skip: boolean): { shapes: Shape[]; skipped: number } {
  const { coords, offsets, polygonOffsets, dimensions } = input;
  const shapes: Shape[] = [];
  let skipped = 0;
  for (let row = 0; row + 1 < polygonOffsets.length; row++) {
    const start = offsets[polygonOffsets[row]];
    const end = offsets[polygonOffsets[row + 1]];
    if (findNotFinite(coords, start * dimensions, end * dimensions) >= 0) {
      if (!skip) throw notFiniteVertex(`polygon ${row}`, input, start, end);
      skipped++;
      continue;
    }
    const rings: ReducedRing[] = [];
    for (let ring = polygonOffsets[row]; ring < polygonOffsets[row + 1]; ring++) {
      if (offsets[ring] < offsets[ring + 1]) rings.push(wholeRing(input, ring));
    }
    if (rings.length > 0) shapes.push({ row, rings, isWhole: true });
  }
  return { shapes, skipped };
}

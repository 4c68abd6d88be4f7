// Measures of one ring, given as the positions from `start` up to `end` of a flat array.
import type { Rect } from "../geometry/box.js";
import { exactAreaSign, orientation } from "../geometry/exact.js";
import { sidesAt } from "../geometry/outcode.js";
import { isSamePoint, type Path } from "../geometry/path.js";

/** 1 if the ring, open or closed, runs anticlockwise; -1 if clockwise; 0 if its signed area is exactly 0. */
export function areaSign(coords: Float64Array, dimensions: number, start: number, end: number): number {
  const originX = coords[start];
  const originY = coords[start + 1];
  let area = 0;
  let size = 0;
  let previousX = 0;
  let previousY = 0;
  for (let at = start + dimensions; at < end; at += dimensions) {
    const x = coords[at] - originX;
    const y = coords[at + 1] - originY;
    area += previousX * y - previousY * x;
    size += Math.abs(previousX * y) + Math.abs(previousY * x);
    previousX = x;
    previousY = y;
  }
  if (Math.abs(area) > (end - start + 8) * Number.EPSILON * size + 1e-290) return area > 0 ? 1 : -1;
  const ring: number[] = [];
  for (let at = start; at < end; at += dimensions) ring.push(coords[at], coords[at + 1]);
  return exactAreaSign(ring);
}

/** Whether all the points lie on one line. */
export function isFlat({ coords, dimensions }: Path, start: number, end: number): boolean {
  let other = start;
  for (let at = start; at < end; at += dimensions) {
    if (isSamePoint(coords, start, other)) other = at;
    else if (
      orientation(coords[start], coords[start + 1], coords[other], coords[other + 1], coords[at], coords[at + 1])
    ) {
      return false;
    }
  }
  return true;
}

/** Whether every edge of a clipped, closed ring lies along a side of the box. */
export function keepsToBorder({ coords, dimensions }: Path, start: number, end: number, box: Rect): boolean {
  for (let at = start + dimensions; at < end; at += dimensions) {
    const before = sidesAt(coords[at - dimensions], coords[at - dimensions + 1], box);
    if ((before & sidesAt(coords[at], coords[at + 1], box)) === 0) return false;
  }
  return true;
}

/** How often a closed ring goes anticlockwise round the points just above and right of x, y. */
export function windingNumber(
  coords: Float64Array,
  dimensions: number,
  start: number,
  end: number,
  x: number,
  y: number,
): number {
  let winding = 0;
  for (let to = start + dimensions; to < end; to += dimensions) {
    const from = to - dimensions;
    const rise = +(coords[to + 1] > y) - +(coords[from + 1] > y);
    if (rise !== 0 && rise === orientation(coords[from], coords[from + 1], coords[to], coords[to + 1], x, y))
      winding += rise;
  }
  return winding;
}

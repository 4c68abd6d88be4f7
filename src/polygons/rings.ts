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

/** An edge as one of its ends sees it. `flow` is 1 if the edge leaves that end, and -1 if it arrives there. */
interface Spoke {
  readonly from: number;
  readonly to: number;
  readonly flow: number;
}

/**
 * Whether a closed ring comes back along every stretch that it goes, and so encloses nothing.
 * It does if at each vertex, on each line through it, as many edges leave as arrive.
 */
export function retracesItself({ coords, dimensions }: Path, start: number, end: number): boolean {
  const spokes: Spoke[] = [];
  for (let to = start + dimensions; to < end; to += dimensions) {
    const from = to - dimensions;
    if (!isSamePoint(coords, from, to)) spokes.push({ from, to, flow: 1 }, { from: to, to: from, flow: -1 });
  }
  const upward = ({ from, to }: Spoke): number =>
    Math.sign(coords[to + 1] - coords[from + 1] || coords[to] - coords[from]);
  const turn = ({ from, to }: Spoke, other: number): number =>
    orientation(coords[from], coords[from + 1], coords[to], coords[to + 1], coords[other], coords[other + 1]);
  const byPointAndLine = (a: Spoke, b: Spoke): number =>
    coords[a.from] - coords[b.from] || coords[a.from + 1] - coords[b.from + 1] || upward(a) * upward(b) * turn(a, b.to);

  spokes.sort(byPointAndLine);
  let flow = 0;
  for (let i = 0; i + 1 < spokes.length; i++) {
    flow += spokes[i].flow;
    if (flow !== 0 && byPointAndLine(spokes[i], spokes[i + 1]) !== 0) return false;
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

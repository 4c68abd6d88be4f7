import type { Rect } from "./box.js";

export const LEFT = 1;
export const RIGHT = 2;
export const BELOW = 4;
export const ABOVE = 8;

/** The sides that a point is beyond; 0 in the box and on its border. */
export function outcode(x: number, y: number, box: Rect): number {
  // Arithmetic on the comparisons, because branches on scattered points are mispredicted half the time.
  return +(x < box.xmin) * LEFT + +(x > box.xmax) * RIGHT + +(y < box.ymin) * BELOW + +(y > box.ymax) * ABOVE;
}

/** The sides that a point of the box lies on: none, one, or two at a corner. */
export function sidesAt(x: number, y: number, box: Rect): number {
  return (x === box.xmin ? LEFT : x === box.xmax ? RIGHT : 0) | (y === box.ymin ? BELOW : y === box.ymax ? ABOVE : 0);
}

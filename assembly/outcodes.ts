// Outcodes in the order that one shuffle gives, which is not TypeScript's.
import { COORDS, FULL_BOX, POINT_BYTES } from "./window";

export const INSIDE = 0;
export const LEFT = 1;
export const BELOW = 2;
export const RIGHT = 4;
export const ABOVE = 8;

/** The low halves of two masks, as four bits. */
export function bitsOf(a: v128, b: v128): i32 {
  return i32x4.bitmask(v128.shuffle<i32>(a, b, 0, 2, 4, 6));
}

/** The outcode of a row's start, and four bits up that of its end. */
export function codeOf(row: usize): i32 {
  const low = v128.load(FULL_BOX);
  const high = v128.load(FULL_BOX, POINT_BYTES);
  const start = v128.load(row, COORDS);
  const end = v128.load(row, COORDS + POINT_BYTES);
  return bitsOf(f64x2.lt(start, low), f64x2.gt(start, high)) | (bitsOf(f64x2.lt(end, low), f64x2.gt(end, high)) << 4);
}

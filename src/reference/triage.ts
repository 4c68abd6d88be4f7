import type { Rect } from "../geometry/box.js";
import type { Cut } from "../geometry/cut.js";
import { outcode } from "../geometry/outcode.js";

/**
 * Clips a segment that its outcodes do not settle: at least one is not 0, and they share no bit.
 * Moves the ends of `cut`, and says whether anything is left.
 */
export type Algorithm = (cut: Cut, startCode: number, endCode: number, box: Rect) => boolean;

/** The first step of every algorithm: keep what is wholly inside, and drop what is wholly beyond one side. */
export function clipWith(algorithm: Algorithm, cut: Cut, box: Rect): boolean {
  const startCode = outcode(cut.x1, cut.y1, box);
  const endCode = outcode(cut.x2, cut.y2, box);
  if (startCode & endCode) return false;
  return (startCode | endCode) === 0 || algorithm(cut, startCode, endCode, box);
}

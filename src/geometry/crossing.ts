// The one rule for where a segment is cut. Algorithms only decide which side cuts it, so they all agree.
// It is written for a line u = constant: pass (x, y) as (u, v) for a vertical side, and (y, x) for a horizontal one.
// assembly/crossing.ts does the same operations in the same order.
import { exactCrossing } from "./exact.js";

/** A sum below this share of its last term has lost too many digits. */
const CANCELLED = 1 / 1048576;
/** Clear of the subnormal range, where products and quotients lose digits. */
const TINY = 1e-290;

/** The v at which the segment has u = `line`, which lies from u1 to u2. The same for the reversed segment. */
export function crossing(u1: number, v1: number, u2: number, v2: number, line: number): number {
  const gap1 = line - u1;
  const gap2 = line - u2;
  const run = u2 - u1;
  const rise = v2 - v1;
  // From the nearer endpoint, and on a tie the lower one, so that direction cannot matter.
  const fromFirst = gap1 + gap2 <= 0 === run > 0;
  const gap = fromFirst ? gap1 : gap2;
  const anchor = fromFirst ? v1 : v2;
  // Multiplying first keeps whole-number crossings exact.
  const product = gap * rise;
  const step = product / run;
  const v = anchor + step;
  const size = Math.abs(step);
  if (size > TINY && size < Infinity && Math.abs(product) > TINY && Math.abs(v) >= CANCELLED * size) return v;
  return gap === 0 || rise === 0 ? anchor + 0 : exactCrossing(u1, v1, u2, v2, line);
}

/** The Z or M at u = `line`, never beyond the values at the ends. */
export function interpolate(u1: number, value1: number, u2: number, value2: number, line: number): number {
  if (line === u2) return value2;
  return line === u1 ? value1 : crossing(u1, value1, u2, value2, line);
}

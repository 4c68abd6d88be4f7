// Where a segment is cut, two cuts at a time: the operations of src/geometry/crossing.ts, in the same order.
// What that file settles with exact arithmetic, this one only flags.

const CANCELLED: f64 = 1.0 / 1048576;
/** A bound on the error of a crossing, as a share of the segment's rise; and of a cross product, of its terms. */
export const SLACK: f64 = 2e-15;

/**
 * The v at which the segment has u = `line`, or NaN where the sum cancelled.
 * For a row `onGrid`, a sum that cancelled to 0 is exact.
 */
export function crossing(u1: v128, v1: v128, u2: v128, v2: v128, line: v128, onGrid: bool): v128 {
  const zero = f64x2.splat(0);
  const gap1 = f64x2.sub(line, u1);
  const gap2 = f64x2.sub(line, u2);
  const run = f64x2.sub(u2, u1);
  const fromSecond = v128.xor(f64x2.le(f64x2.add(gap1, gap2), zero), f64x2.gt(run, zero));
  const product = f64x2.mul(v128.bitselect(gap2, gap1, fromSecond), f64x2.sub(v2, v1));
  const step = f64x2.div(product, run);
  const v = f64x2.add(f64x2.add(v128.bitselect(v2, v1, fromSecond), zero), step);
  let cancelled = f64x2.lt(f64x2.abs(v), f64x2.mul(f64x2.abs(step), f64x2.splat(CANCELLED)));
  if (onGrid) cancelled = v128.and(cancelled, f64x2.ne(v, zero));
  return v128.or(v, cancelled);
}

/** Whether a crossing is clear of both ends of its side by more than its error. False for NaN. */
export function isClear(v: v128, rise: v128, low: v128, high: v128, onGrid: bool): v128 {
  if (onGrid) return f64x2.eq(v, v);
  const distance = f64x2.pmin(f64x2.abs(f64x2.sub(v, low)), f64x2.abs(f64x2.sub(v, high)));
  return f64x2.ge(distance, f64x2.mul(f64x2.abs(rise), f64x2.splat(SLACK)));
}

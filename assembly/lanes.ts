// Small helpers for vectors of two doubles.

export function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

export function swapped(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** pmin and pmax are one instruction each; min and max are several, to handle NaN. */
export function clamp(value: v128, low: v128, high: v128): v128 {
  return f64x2.pmin(f64x2.pmax(value, low), high);
}

export function isBeyond(value: v128, low: v128, high: v128): v128 {
  return v128.or(f64x2.lt(value, low), f64x2.gt(value, high));
}

export function isFinitePair(value: v128): bool {
  return i64x2.all_true(f64x2.eq(f64x2.sub(value, value), f64x2.splat(0)));
}

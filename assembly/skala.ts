import { SLACK } from "./crossing";
import { clamp, highs, lows } from "./lanes";
import { crossSides, highEnds, lowEnds, moveEnds, outcode, pairOf, XMAX, XMIN, YMAX, YMIN } from "./sides";
import { BOX, COORDS, DOUBT, ENTRY_BYTES, MISS, NOTES, POINT_BYTES, setVerdict, TO_CUT } from "./window";

const LOWER_LEFT = 1;
const LOWER_RIGHT = 2;
const UPPER_LEFT = 4;
const UPPER_RIGHT = 8;

/** Going round the box anticlockwise: the sides, as outcode bits, that lead from a corner of `from` to one of `to`. */
function sidesBetween(from: i32, to: i32): i32 {
  return (
    (from & UPPER_LEFT && to & LOWER_LEFT ? 1 : 0) |
    (from & LOWER_RIGHT && to & UPPER_RIGHT ? 2 : 0) |
    (from & LOWER_LEFT && to & LOWER_RIGHT ? 4 : 0) |
    (from & UPPER_RIGHT && to & UPPER_LEFT ? 8 : 0)
  );
}

// Skala's tables, by the signs at the corners. A corner on the line counts as both left and right of it, so that a
// single touching point is not lost.
const ENTRIES: usize = memory.data(256);
const EXITS: usize = memory.data(256);
for (let signs = 0; signs < 256; signs++) {
  store<u8>(signs, sidesBetween(signs >> 4, signs & 15), ENTRIES);
  store<u8>(signs, sidesBetween(signs & 15, signs >> 4), EXITS);
}

/** A byte for each outcode bit. */
const SIDE_NAMES: usize = XMIN | (XMAX << 8) | (YMIN << 16) | (YMAX << 24);

function firstSide(sides: i32): usize {
  return (SIDE_NAMES >> (8 * ctz(sides))) & 0xff;
}

function cornerBits(lower: v128, upper: v128): i32 {
  return i32x4.bitmask(v128.shuffle<i32>(lower, upper, 0, 2, 4, 6));
}

/**
 * Skala: which side of the line each corner is on tells the sides by which the line enters and leaves.
 * The four cross products are two vectors, and the entry and the exit are the two lanes of one cut.
 */
export function skala(end: usize, onGrid: bool): void {
  for (let i: usize = 0; i < end; i += ENTRY_BYTES) {
    store<i32>(i, signsAtCorners(load<u32>(i, TO_CUT), onGrid), NOTES);
  }
  let hits: usize = 0;
  for (let i: usize = 0; i < end; i += ENTRY_BYTES) {
    const row = <usize>load<u32>(i, TO_CUT);
    const signs = load<i32>(i, NOTES);
    const entering = outcode(COORDS + row) & load<u8>(signs, ENTRIES);
    const leaving = outcode(COORDS + row + POINT_BYTES) & load<u8>(signs, EXITS);
    setVerdict(row, select<i32>(MISS, DOUBT, signs));
    // Stored always, and kept only if the line meets the box: cheaper than a branch.
    store<u32>(hits, row, TO_CUT);
    store<i32>(hits, entering | (leaving << 4), NOTES);
    hits += ENTRY_BYTES * <usize>((entering | leaving) !== 0);
  }
  for (let i: usize = 0; i < hits; i += ENTRY_BYTES) {
    const sides = load<i32>(i, NOTES);
    cut(load<u32>(i, TO_CUT), sides & 15, sides >> 4, onGrid);
  }
}

/** The corners left of the line, then those right of it, in four bits each; or 0 where a sign is in doubt. */
function signsAtCorners(row: usize, onGrid: bool): i32 {
  const start = v128.load(row, COORDS);
  const direction = f64x2.sub(v128.load(row, COORDS + 16), start);
  const toMin = f64x2.sub(v128.load(BOX + XMIN), start);
  const toMax = f64x2.sub(v128.load(BOX + XMAX), start);
  const dx = lows(direction, direction);
  const xTerms = f64x2.mul(highs(direction, direction), lows(toMin, toMax));
  const lower = f64x2.sub(f64x2.mul(dx, highs(toMin, toMin)), xTerms);
  const upper = f64x2.sub(f64x2.mul(dx, highs(toMax, toMax)), xTerms);
  const error = f64x2.mul(f64x2.abs(xTerms), f64x2.splat(SLACK));
  const unclear = i64x2.bitmask(f64x2.lt(f64x2.pmin(f64x2.abs(lower), f64x2.abs(upper)), error));

  const zero = f64x2.splat(0);
  const leftOfLine = cornerBits(f64x2.ge(lower, zero), f64x2.ge(upper, zero));
  const rightOfLine = cornerBits(f64x2.le(lower, zero), f64x2.le(upper, zero));
  return select<i32>(0, (leftOfLine << 4) | rightOfLine, unclear & (<i32>onGrid - 1));
}

function cut(row: usize, entering: i32, leaving: i32, onGrid: bool): void {
  const entry = firstSide(entering);
  const exit = firstSide(leaving);
  const pair = pairOf(entry, exit);
  const v = crossSides(v128.load(row, COORDS), v128.load(row, COORDS + 16), pair, onGrid);
  const moving = <i32>(entering !== 0) | ((<i32>(leaving !== 0)) << 1);
  if (moving & i64x2.bitmask(f64x2.ne(v, v))) {
    setVerdict(row, DOUBT);
    return;
  }
  moveEnds(COORDS + row, entering, entry, leaving, exit, clamp(v, lowEnds(pair), highEnds(pair)));
  setVerdict(row, 0);
}

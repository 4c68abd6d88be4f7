// Cutting by sides that are known only at run time, one in each lane. Tables take the place of branches on them.
import { crossing } from "./crossing";
import { BOX, POINT_BYTES } from "./window";

// A side is named by its byte offset in BOX. Its AXIS bit is then the offset, in a point, of the coordinate it bounds.
export const XMIN: usize = 0;
export const YMIN: usize = 8;
export const XMAX: usize = 16;
export const YMAX: usize = 24;
const AXIS: usize = 8;

/** The outcode of the point at `at`: 1 left, 2 right, 4 below, 8 above. */
export function outcode(at: usize): i32 {
  const under = f64x2.lt(v128.load(at), v128.load(BOX + XMIN));
  const over = f64x2.gt(v128.load(at), v128.load(BOX + XMAX));
  return i32x4.bitmask(v128.shuffle<i32>(under, over, 0, 4, 2, 6));
}

// For each pair of sides, five vectors: their lines, their two ends, and the swizzles that pick from a point the
// coordinate that each side bounds, and the other one.
const PAIRS: usize = memory.data(16 * 128, 128);
const LINE: usize = PAIRS;
const LOW: usize = PAIRS + 16;
const HIGH: usize = PAIRS + 32;
const ALONG: usize = PAIRS + 48;
const ACROSS: usize = PAIRS + 64;

export function pairOf(side1: usize, side2: usize): usize {
  return side1 * 64 + side2 * 16;
}

/** Fills the table from BOX. */
export function tabulateSides(): void {
  for (let side1 = XMIN; side1 <= YMAX; side1 += 8) {
    for (let side2 = XMIN; side2 <= YMAX; side2 += 8) {
      tabulateLane(pairOf(side1, side2), side1);
      tabulateLane(pairOf(side1, side2) + 8, side2);
    }
  }
}

function tabulateLane(lane: usize, side: usize): void {
  const other = ~side & AXIS;
  store<f64>(lane, load<f64>(BOX + side), LINE);
  store<f64>(lane, load<f64>(BOX + XMIN + other), LOW);
  store<f64>(lane, load<f64>(BOX + XMAX + other), HIGH);
  store<u64>(lane, bytesFrom(side & AXIS), ALONG);
  store<u64>(lane, bytesFrom(other), ACROSS);
}

/** Eight bytes that count up from `first`. */
function bytesFrom(first: usize): u64 {
  const low = <u64>(0x03020100 + <u32>first * 0x01010101);
  return low | ((low + 0x04040404) << 32);
}

export function lowEnds(pair: usize): v128 {
  return v128.load(pair, LOW);
}

export function highEnds(pair: usize): v128 {
  return v128.load(pair, HIGH);
}

/** From a point, the coordinate that runs along each of the two sides. */
export function across(point: v128, pair: usize): v128 {
  return v128.swizzle(point, v128.load(pair, ACROSS));
}

/** Where each of the two sides cuts the segment from `a` to `b`. */
export function crossSides(a: v128, b: v128, pair: usize, onGrid: bool): v128 {
  const along = v128.load(pair, ALONG);
  const line = v128.load(pair, LINE);
  return crossing(v128.swizzle(a, along), across(a, pair), v128.swizzle(b, along), across(b, pair), line, onGrid);
}

const DISCARD: usize = memory.data(16, 16);

function moveEnd(end: usize, code: i32, side: usize, v: f64): void {
  const target = select<usize>(end, DISCARD, code);
  store<f64>(target + (side & AXIS), load<f64>(side, BOX));
  store<f64>(target + (~side & AXIS), v);
}

/** Puts the end at `first` and the other end of its row on their sides, at `v`. An end with no outcode stays. */
export function moveEnds(first: usize, code1: i32, side1: usize, code2: i32, side2: usize, v: v128): void {
  moveEnd(first, code1, side1, f64x2.extract_lane(v, 0));
  moveEnd(first ^ POINT_BYTES, code2, side2, f64x2.extract_lane(v, 1));
}

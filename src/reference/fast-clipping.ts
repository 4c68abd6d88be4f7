import type { Rect } from "../geometry/box.js";
import type { Cut } from "../geometry/cut.js";
import { ABOVE, BELOW, LEFT, RIGHT } from "../geometry/outcode.js";

/** The side that cuts the left end, the side to try if that misses, and the same two for the right end. */
type Plan = readonly [number, number, number, number];

/** By the left end's outcode in the high digit, and the right end's in the low one. */
function planFor(code: number): Plan {
  // biome-ignore format: a table
  switch (code) {
    case 0x02: return [0, 0, RIGHT, 0];
    case 0x04: return [0, 0, BELOW, 0];
    case 0x06: return [0, 0, RIGHT, BELOW];
    case 0x08: return [0, 0, ABOVE, 0];
    case 0x0a: return [0, 0, RIGHT, ABOVE];
    case 0x10: return [LEFT, 0, 0, 0];
    case 0x12: return [LEFT, 0, RIGHT, 0];
    case 0x14: return [LEFT, 0, BELOW, 0];
    case 0x16: return [LEFT, 0, BELOW, RIGHT];
    case 0x18: return [LEFT, 0, ABOVE, 0];
    case 0x1a: return [LEFT, 0, ABOVE, RIGHT];
    case 0x40: return [BELOW, 0, 0, 0];
    case 0x42: return [BELOW, 0, RIGHT, 0];
    case 0x48: return [BELOW, 0, ABOVE, 0];
    case 0x4a: return [BELOW, 0, RIGHT, ABOVE];
    case 0x50: return [LEFT, BELOW, 0, 0];
    case 0x52: return [BELOW, LEFT, RIGHT, 0];
    case 0x58: return [LEFT, BELOW, ABOVE, 0];
    case 0x5a: return [LEFT, BELOW, ABOVE, RIGHT];
    case 0x80: return [ABOVE, 0, 0, 0];
    case 0x82: return [ABOVE, 0, RIGHT, 0];
    case 0x84: return [ABOVE, 0, BELOW, 0];
    case 0x86: return [ABOVE, 0, RIGHT, BELOW];
    case 0x90: return [LEFT, ABOVE, 0, 0];
    case 0x92: return [ABOVE, LEFT, RIGHT, 0];
    case 0x94: return [LEFT, ABOVE, BELOW, 0];
    case 0x96: return [LEFT, ABOVE, BELOW, RIGHT];
    default: return [0, 0, 0, 0];
  }
}

const PLANS = /* @__PURE__ */ Array.from({ length: 256 }, (_, code) => planFor(code));

/** FC (Fast Clipping): with the ends ordered by x, one 8-bit code of both outcodes picks a fixed sequence of cuts. */
export function fastClipping(cut: Cut, startCode: number, endCode: number, box: Rect): boolean {
  const startIsLeft = cut.x1 <= cut.x2;
  const plan = PLANS[startIsLeft ? (startCode << 4) | endCode : (endCode << 4) | startCode];
  return lands(cut, startIsLeft, plan[0], plan[1], box) && lands(cut, !startIsLeft, plan[2], plan[3], box);
}

/** Makes one end's cuts, and says whether it has landed in the box. */
function lands(cut: Cut, isStart: boolean, first: number, second: number, box: Rect): boolean {
  if (first === 0) return true;
  const code = cut.move(isStart, first, box);
  return code === 0 || (code === second && cut.move(isStart, second, box) === 0);
}

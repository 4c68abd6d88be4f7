import { boundsOf, type Rect } from "../geometry/box.js";
import { Cut } from "../geometry/cut.js";
import { outcode } from "../geometry/outcode.js";
import { cohenSutherland } from "../reference/cohen-sutherland.js";
import { addStretch, type Stretches } from "./stretches.js";

const cut = /* @__PURE__ */ new Cut();

/** Whether the edge between two positions of `coords`, whose ends have these outcodes, shares a point with the box. */
export function touches(
  coords: Float64Array,
  from: number,
  to: number,
  startCode: number,
  endCode: number,
  box: Rect,
): boolean {
  if (startCode & endCode) return false;
  return startCode === 0 || endCode === 0 || cohenSutherland(cut.load(coords, from, to), startCode, endCode, box);
}

const BLOCK_BITS = 4;
const BLOCK = 1 << BLOCK_BITS;

export const INSIDE = 0;
export const ACROSS = -1;

/**
 * The edges of an input: edge `i` starts at position `i × stride` of `coords`, and ends `reach` further on.
 * It keeps the bounds of each block of them, which settle most of real data without a look at its edges.
 */
export class Edges {
  private readonly bounds: Float64Array;

  constructor(
    readonly coords: Float64Array,
    readonly stride: number,
    private readonly reach: number,
  ) {
    this.bounds = new Float64Array(4 * Math.ceil(coords.length / stride / BLOCK));
    for (let block = 0; 4 * block < this.bounds.length; block++) {
      const start = block * BLOCK * stride;
      const end = Math.min(start + (BLOCK - 1) * stride + 2 * reach, coords.length);
      const bounds = boundsOf(coords, reach, start, end);
      for (let k = 0; k < 4; k++) this.bounds[4 * block + k] = bounds[k];
    }
  }

  /** The sides that the whole block of this edge is beyond, or else INSIDE or ACROSS. */
  sidesOfBlock(edge: number, box: Rect): number {
    const { bounds } = this;
    const at = 4 * (edge >>> BLOCK_BITS);
    const lowCode = outcode(bounds[at], bounds[at + 1], box);
    const highCode = outcode(bounds[at + 2], bounds[at + 3], box);
    return lowCode & highCode || (lowCode | highCode ? ACROSS : INSIDE);
  }

  touching(edges: Stretches, box: Rect): Stretches {
    const kept: Stretches = [];
    for (let i = 0; i < edges.length; i += 2) {
      for (let start = edges[i], end = start; start < edges[i + 1]; start = end) {
        end = Math.min(endOfBlock(start), edges[i + 1]);
        const place = end - start > 1 ? this.sidesOfBlock(start, box) : ACROSS;
        if (place === INSIDE) addStretch(kept, start, end);
        else if (place === ACROSS) this.addTouching(start, end, box, kept);
      }
    }
    return kept;
  }

  private addTouching(start: number, end: number, box: Rect, kept: Stretches): void {
    const { coords, stride, reach } = this;
    for (let edge = start; edge < end; edge++) {
      const from = edge * stride;
      const to = from + reach;
      const startCode = outcode(coords[from], coords[from + 1], box);
      if (touches(coords, from, to, startCode, outcode(coords[to], coords[to + 1], box), box))
        addStretch(kept, edge, edge + 1);
    }
  }
}

export function endOfBlock(edge: number): number {
  return ((edge >>> BLOCK_BITS) + 1) * BLOCK;
}

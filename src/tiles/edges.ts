import type { Rect } from "../geometry/box.js";
import { Cut } from "../geometry/cut.js";
import { outcode } from "../geometry/outcode.js";
import { cohenSutherland } from "../reference/cohen-sutherland.js";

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

/** Narrows lists of edges. Edge `i` starts at position `i × stride` of `coords`, and ends `reach` further on. */
export class EdgeFilter {
  private scratch = new Uint32Array(0);

  constructor(
    private readonly coords: Float64Array,
    private readonly stride: number,
    private readonly reach: number,
  ) {}

  touching(edges: Uint32Array, box: Rect): Uint32Array {
    if (this.scratch.length < edges.length) this.scratch = new Uint32Array(edges.length);
    const { coords, stride, reach, scratch } = this;
    let count = 0;
    for (let i = 0; i < edges.length; i++) {
      const from = edges[i] * stride;
      const to = from + reach;
      const startCode = outcode(coords[from], coords[from + 1], box);
      if (touches(coords, from, to, startCode, outcode(coords[to], coords[to + 1], box), box))
        scratch[count++] = edges[i];
    }
    return count === edges.length ? edges : scratch.slice(0, count);
  }
}

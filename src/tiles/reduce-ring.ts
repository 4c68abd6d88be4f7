import { type Box, emptyBounds, extendBounds, type Rect } from "../geometry/box.js";
import { orientation } from "../geometry/exact.js";
import { outcode } from "../geometry/outcode.js";
import { Path } from "../geometry/path.js";
import { windingNumber } from "../polygons/rings.js";
import { touches } from "./edges.js";

/** An input ring, less vertices that make no difference within some box. */
export interface ReducedRing {
  /** Its number in the input. */
  readonly ring: number;
  /** Vertex numbers. The last is at the same point as the first. */
  readonly vertices: Uint32Array;
  readonly bounds: Box;
  /** How often it goes round the box, if it does not touch it; else `undefined`. */
  readonly laps: number | undefined;
}

export function isWithin(bounds: Box, box: Rect): boolean {
  return (outcode(bounds[0], bounds[1], box) | outcode(bounds[2], bounds[3], box)) === 0;
}

export class RingReducer {
  private scratch = new Uint32Array(0);
  private readonly path: Path;

  constructor(
    private readonly coords: Float64Array,
    private readonly dimensions: number,
  ) {
    this.path = new Path(dimensions);
  }

  ringOf(ring: number, vertices: Uint32Array, laps?: number): ReducedRing {
    const { coords, dimensions } = this;
    const bounds = emptyBounds();
    for (let i = 0; i < vertices.length; i++)
      extendBounds(bounds, coords[vertices[i] * dimensions], coords[vertices[i] * dimensions + 1]);
    return { ring, vertices, bounds, laps };
  }

  /** The path is reused by the next call. */
  pathOf(vertices: Uint32Array): Path {
    const { path, coords, dimensions } = this;
    path.length = 0;
    for (let i = 0; i < vertices.length; i++) path.add(coords, vertices[i] * dimensions);
    return path;
  }

  /**
   * Drops each vertex whose triangle with its neighbours is clear of the box. That keeps every edge that touches the
   * box, and the winding number round it. Gives nothing for a ring that neither touches the box nor goes round it.
   */
  reduce(wider: ReducedRing, box: Rect): ReducedRing | undefined {
    const { vertices, bounds } = wider;
    // A ring that did not touch a wider box goes round this one just as often.
    if (wider.laps !== undefined || isWithin(bounds, box)) return wider;
    if (outcode(bounds[0], bounds[1], box) & outcode(bounds[2], bounds[3], box)) return undefined;
    if (this.scratch.length < vertices.length) this.scratch = new Uint32Array(vertices.length);

    const { coords, dimensions, scratch: kept } = this;
    let count = 1;
    /** The vertices before this place in `kept` stay: up to it reaches the last edge that touches the box. */
    let settled = 1;
    let lastCode = this.codeAt(vertices[0] * dimensions, box);
    kept[0] = vertices[0];
    for (let i = 1; i < vertices.length; i++) {
      const at = vertices[i] * dimensions;
      const code = this.codeAt(at, box);
      if (touches(coords, kept[count - 1] * dimensions, at, lastCode, code, box)) settled = count + 1;
      while (
        count > settled &&
        this.isShortCut(kept[count - 2] * dimensions, kept[count - 1] * dimensions, at, code, box)
      )
        count--;
      kept[count++] = vertices[i];
      lastCode = code;
    }

    const reduced = kept.slice(0, count);
    if (settled > 1) return this.ringOf(wider.ring, reduced);
    const path = this.pathOf(reduced);
    const laps = windingNumber(path.coords, dimensions, 0, path.length, box.xmin, box.ymin);
    return laps === 0 ? undefined : this.ringOf(wider.ring, reduced, laps);
  }

  private codeAt(at: number, box: Rect): number {
    return outcode(this.coords[at], this.coords[at + 1], box);
  }

  /** Whether going straight from a to c, instead of by b, changes nothing. Neither a to b nor b to c touches the box. */
  private isShortCut(a: number, b: number, c: number, codeC: number, box: Rect): boolean {
    const codeA = this.codeAt(a, box);
    if (codeA & this.codeAt(b, box) & codeC) return true;
    if (touches(this.coords, a, c, codeA, codeC, box)) return false;
    // No edge of the triangle touches the box, so one corner tells whether the box is inside it.
    return Math.abs(this.sideOfCorner(a, b, box) + this.sideOfCorner(b, c, box) + this.sideOfCorner(c, a, box)) < 3;
  }

  private sideOfCorner(from: number, to: number, box: Rect): number {
    const { coords } = this;
    return orientation(coords[from], coords[from + 1], coords[to], coords[to + 1], box.xmin, box.ymin);
  }
}

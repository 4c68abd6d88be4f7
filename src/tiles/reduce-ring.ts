import { type Box, boundsOf, type Rect } from "../geometry/box.js";
import { orientation } from "../geometry/exact.js";
import { outcode } from "../geometry/outcode.js";
import { isSamePoint, Path } from "../geometry/path.js";
import type { Paths } from "../paths/layout.js";
import { windingNumber } from "../polygons/rings.js";
import { ACROSS, Edges, endOfBlock, INSIDE, touches } from "./edges.js";
import { addStretch, type Stretches } from "./stretches.js";

/** An input ring, less vertices that make no difference within some box. */
export interface ReducedRing {
  /** Its number in the input, and its bounds there. */
  readonly ring: number;
  readonly bounds: Box;
  /** The last is at the same point as the first. */
  readonly vertices: Stretches;
  /** How often it goes round the box, if it does not touch it; else `undefined`. */
  readonly laps: number | undefined;
}

export function wholeRing({ coords, offsets, dimensions }: Paths, ring: number): ReducedRing {
  const start = offsets[ring];
  const end = offsets[ring + 1];
  const vertices = [start, end];
  if (!isSamePoint(coords, start * dimensions, (end - 1) * dimensions)) vertices.push(start, start + 1);
  return {
    ring,
    bounds: boundsOf(coords, dimensions, start * dimensions, end * dimensions),
    vertices,
    laps: undefined,
  };
}

export function isWithin(bounds: Box, box: Rect): boolean {
  return (outcode(bounds[0], bounds[1], box) | outcode(bounds[2], bounds[3], box)) === 0;
}

export class RingReducer {
  private readonly edges: Edges;
  private readonly path: Path;

  constructor(coords: Float64Array, dimensions: number) {
    this.edges = new Edges(coords, dimensions, dimensions);
    this.path = new Path(dimensions);
  }

  fill(path: Path, vertices: Stretches): void {
    const { coords, stride } = this.edges;
    path.length = 0;
    for (let i = 0; i < vertices.length; i += 2)
      path.addEvery(coords, vertices[i] * stride, vertices[i + 1] * stride, stride);
  }

  /**
   * Keeps every edge that touches the box, and the winding number round it, with few other vertices.
   * Gives nothing for a ring that neither touches the box nor goes round it.
   */
  reduce(wider: ReducedRing, box: Rect): ReducedRing | undefined {
    const { ring, vertices, bounds } = wider;
    // A ring that did not touch a wider box goes round this one just as often.
    if (wider.laps !== undefined || isWithin(bounds, box)) return wider;
    if (outcode(bounds[0], bounds[1], box) & outcode(bounds[2], bounds[3], box)) return undefined;

    const walk = new Walk(this.edges, box, vertices[0]);
    for (let i = 0; i < vertices.length; i += 2) walk.passStretch(vertices[i], vertices[i + 1]);
    const reduced = walk.finish();
    if (walk.hasTouched) return { ring, bounds, vertices: reduced, laps: undefined };
    const { path } = this;
    this.fill(path, reduced);
    const laps = windingNumber(path.coords, path.dimensions, 0, path.length, box.xmin, box.ymin);
    return laps === 0 ? undefined : { ring, bounds, vertices: reduced, laps };
  }
}

/** Goes along a ring, dropping each vertex whose triangle with its neighbours is clear of the box. */
class Walk {
  hasTouched = false;
  private hasStarted = false;
  private readonly kept: Stretches;
  /** The last vertex of `kept`, then those after it that may yet be dropped. */
  private readonly loose: number[];
  private looseCount = 1;
  private lastCode: number;

  constructor(
    private readonly edges: Edges,
    private readonly box: Rect,
    first: number,
  ) {
    this.kept = [first, first + 1];
    this.loose = [first];
    this.lastCode = this.codeAt(first * edges.stride);
  }

  /** The bounds of a block cover the edge out of it too, so blocks that lie alike are passed together. */
  passStretch(first: number, stretchEnd: number): void {
    const { edges, box } = this;
    const last = stretchEnd - 1;
    if (this.hasStarted) this.pass(first);
    this.hasStarted = true;
    for (let start = first, end = first; start < last; start = end) {
      let sides = edges.sidesOfBlock(start, box);
      end = Math.min(endOfBlock(start), last);
      for (; sides !== ACROSS && end < last; end = Math.min(endOfBlock(end), last)) {
        const next = edges.sidesOfBlock(end, box);
        if (next === ACROSS || (next !== sides && (next & sides) === 0)) break;
        sides &= next;
      }
      if (sides === INSIDE) this.keep(start + 1, end + 1);
      else for (let vertex = sides === ACROSS ? start + 1 : end; vertex <= end; vertex++) this.pass(vertex);
    }
  }

  finish(): Stretches {
    for (let i = 1; i < this.looseCount; i++) addStretch(this.kept, this.loose[i], this.loose[i] + 1);
    this.looseCount = 1;
    return this.kept;
  }

  private keep(start: number, end: number): void {
    addStretch(this.finish(), start, end);
    this.loose[0] = end - 1;
    this.hasTouched = true;
  }

  private pass(vertex: number): void {
    const { coords, stride } = this.edges;
    const { loose } = this;
    const at = vertex * stride;
    const code = this.codeAt(at);
    let count = this.looseCount;
    if (touches(coords, loose[count - 1] * stride, at, this.lastCode, code, this.box)) this.keep(vertex, vertex + 1);
    else {
      while (count > 1 && this.isShortCut(loose[count - 2] * stride, loose[count - 1] * stride, at, code)) count--;
      loose[count] = vertex;
      this.looseCount = count + 1;
    }
    this.lastCode = code;
  }

  private codeAt(at: number): number {
    const { coords } = this.edges;
    return outcode(coords[at], coords[at + 1], this.box);
  }

  /** Whether going straight from a to c, instead of by b, changes nothing. Neither a to b nor b to c touches the box. */
  private isShortCut(a: number, b: number, c: number, codeC: number): boolean {
    const codeA = this.codeAt(a);
    if (codeA & this.codeAt(b) & codeC) return true;
    if (touches(this.edges.coords, a, c, codeA, codeC, this.box)) return false;
    // No edge of the triangle touches the box, so one corner tells whether the box is inside it.
    return Math.abs(this.sideOfCorner(a, b) + this.sideOfCorner(b, c) + this.sideOfCorner(c, a)) < 3;
  }

  private sideOfCorner(from: number, to: number): number {
    const { coords } = this.edges;
    return orientation(coords[from], coords[from + 1], coords[to], coords[to + 1], this.box.xmin, this.box.ymin);
  }
}

import type { Rect } from "./box.js";
import { copyNumbers } from "./copy.js";
import { interpolate } from "./crossing.js";

/** A growing list of vertices. Positions in it, as in every flat array, count numbers rather than vertices. */
export class Path {
  coords = new Float64Array(8);
  length = 0;

  constructor(readonly dimensions: number) {}

  /** Adds room for `numbers` more, and returns its position. */
  extend(numbers: number): number {
    const at = this.length;
    this.length += numbers;
    if (this.length > this.coords.length) {
      const grown = new Float64Array(Math.max(64, 2 * this.length));
      grown.set(this.coords.subarray(0, at));
      this.coords = grown;
    }
    return at;
  }

  add(source: Float64Array, from: number): void {
    this.addMoved(source, from, source[from], source[from + 1]);
  }

  /** Adds the point x, y with the Z and M of another vertex. */
  addMoved(source: Float64Array, from: number, x: number, y: number): void {
    const at = this.extend(this.dimensions);
    const { coords } = this;
    coords[at] = x;
    coords[at + 1] = y;
    for (let k = 2; k < this.dimensions; k++) coords[at + k] = source[from + k];
  }

  /** Adds the vertices from `start` on in steps of `stride`, forwards or backwards, short of `end`. */
  addEvery(source: Float64Array, start: number, end: number, stride: number): void {
    const { dimensions } = this;
    let at = this.extend(((end - start) / stride) * dimensions);
    const { coords } = this;
    if (stride === dimensions) copyNumbers(source, start, end, coords, at);
    else
      for (let from = start; from !== end; from += stride)
        for (let k = 0; k < dimensions; k++) coords[at++] = source[from + k];
  }

  /** Repeats the first vertex, unless the last is there already. */
  close(): void {
    if (!isSamePoint(this.coords, 0, this.length - this.dimensions)) this.add(this.coords, 0);
  }

  /** Adds the point x, y of the edge between two vertices, which is one of them or a cut by the box. */
  addOnEdge(source: Float64Array, from: number, to: number, x: number, y: number, box: Rect): void {
    const isFrom = x === source[from] && y === source[from + 1];
    const isTo = x === source[to] && y === source[to + 1];
    this.addMoved(source, isTo ? to : from, x, y);
    if (this.dimensions === 2 || isFrom || isTo) return;

    // Z and M go by the coordinate that is exact, the side's own; at a corner, by the one that changes more.
    const onUpright = x === box.xmin || x === box.xmax;
    const onLevel = y === box.ymin || y === box.ymax;
    const isSteep = Math.abs(source[to + 1] - source[from + 1]) > Math.abs(source[to] - source[from]);
    const axis = onLevel && (isSteep || !onUpright) ? 1 : 0;
    const at = this.length - this.dimensions;
    for (let k = 2; k < this.dimensions; k++) {
      const line = this.coords[at + axis];
      this.coords[at + k] = interpolate(source[from + axis], source[from + k], source[to + axis], source[to + k], line);
    }
  }
}

export function isSamePoint(coords: Float64Array, a: number, b: number): boolean {
  return coords[a] === coords[b] && coords[a + 1] === coords[b + 1];
}

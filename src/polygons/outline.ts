import type { Rect } from "../geometry/box.js";
import type { Path } from "../geometry/path.js";

/** The edge of a point that lies on none of the ring's: a corner of the box that the algorithm added. */
export const CORNER = -1;

/** What a polygon algorithm makes of one ring: points, each with the edge of the ring that it lies on. */
export class Outline {
  /** x, y, x, y, … */
  xy = new Float64Array(8);
  /** An edge is named by the position of its last vertex in the ring. */
  edges = new Int32Array(4);
  count = 0;

  add(x: number, y: number, edge: number): void {
    if (this.count === this.edges.length) this.grow();
    this.xy[2 * this.count] = x;
    this.xy[2 * this.count + 1] = y;
    this.edges[this.count++] = edge;
  }

  private grow(): void {
    const { xy, edges, count } = this;
    this.xy = new Float64Array(8 * count);
    this.edges = new Int32Array(4 * count);
    this.xy.set(xy);
    this.edges.set(edges);
  }
}

/** Clips a closed ring to a box that has some area, into an empty `outline`. `spare` is scratch space. */
export type RingAlgorithm = (ring: Path, box: Rect, outline: Outline, spare: Outline) => void;

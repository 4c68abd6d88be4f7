import type { Rect } from "../geometry/box.js";
import { findNotFinite } from "../geometry/checks.js";
import { outcode } from "../geometry/outcode.js";
import { type Kernels, loadKernels } from "../wasm/kernels.js";

/** The code of a vertex that holds NaN or an infinity, as in assembly/runs.ts. */
export const NOT_FINITE = 16;

/** Fewer vertices than this are scanned sooner than they are handed to WebAssembly. */
const FEW = 64;

/**
 * The runs of consecutive vertices that have one outcode. Real lines and rings are a few long runs, so after this one
 * pass over the vertices, the work follows the number of runs.
 */
export class Runs {
  /** Run `i` is the vertices from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: number[] = [];
  readonly codes: number[] = [];
  /** What `visit` found: the first run, and the outcode bits that some and that all of the vertices have. */
  first = 0;
  some = 0;
  all = 0;

  constructor(coords: Float64Array, dimensions: number, start: number, end: number, box: Rect) {
    const kernels = end - start >= FEW && dimensions <= 4 && loadKernels();
    if (kernels && !(kernels instanceof Error)) this.scanWith(kernels, coords, dimensions, start, end, box);
    else {
      for (let vertex = start; vertex < end; vertex++) {
        const at = vertex * dimensions;
        const finite = findNotFinite(coords, at, at + dimensions) < 0;
        this.add(vertex, finite ? outcode(coords[at], coords[at + 1], box) : NOT_FINITE);
      }
    }
    this.starts.push(end);
  }

  private scanWith(
    kernels: Kernels,
    coords: Float64Array,
    dimensions: number,
    start: number,
    end: number,
    box: Rect,
  ): void {
    const { exports, runs } = kernels;
    const chunk = Math.floor(kernels.coords.length / dimensions);
    exports.setBox(box.xmin, box.ymin, box.xmax, box.ymax);
    for (let first = start; first < end; first += chunk) {
      const count = Math.min(chunk, end - first);
      kernels.coords.set(coords.subarray(first * dimensions, (first + count) * dimensions));
      const found = exports.findRuns(count, dimensions);
      for (let i = 0; i < found; i++) this.add(first + runs[2 * i], runs[2 * i + 1]);
    }
  }

  private add(vertex: number, code: number): void {
    if (this.codes.length > 0 && code === this.codes[this.codes.length - 1]) return;
    this.starts.push(vertex);
    this.codes.push(code);
  }

  /** Looks at the vertices from `start` up to `end`, of which there are some. Quick when near the last visit. */
  visit(start: number, end: number): void {
    const { starts, codes } = this;
    let run = this.first;
    while (starts[run] > start) run--;
    while (starts[run + 1] <= start) run++;
    this.first = run;
    this.some = this.all = codes[run];
    while (starts[++run] < end) {
      this.some |= codes[run];
      this.all &= codes[run];
    }
  }
}

import type { Rect } from "./box.js";
import { crossSide } from "./crossing.js";
import { ABOVE, BELOW, LEFT, RIGHT } from "./outcode.js";

/** A segment being clipped. Its ends move to the sides of the box; the original stays, and every cut comes from it. */
export class Cut {
  // NaN rather than 0, so that the engine lays these fields out as doubles from the start.
  x1 = NaN;
  y1 = NaN;
  x2 = NaN;
  y2 = NaN;
  startX = NaN;
  startY = NaN;
  endX = NaN;
  endY = NaN;

  set(x1: number, y1: number, x2: number, y2: number): this {
    this.startX = this.x1 = x1;
    this.startY = this.y1 = y1;
    this.endX = this.x2 = x2;
    this.endY = this.y2 = y2;
    return this;
  }

  /** Starts on the segment between the points at two positions of `coords`. */
  load(coords: Float64Array, from: number, to: number): this {
    return this.set(coords[from], coords[from + 1], coords[to], coords[to + 1]);
  }

  isFinite(): boolean {
    return this.x1 * 0 + this.y1 * 0 + this.x2 * 0 + this.y2 * 0 === 0;
  }

  /** The y at which the original crosses the vertical line at `x`, or an infinity if that is off the box. */
  yAt(x: number, box: Rect): number {
    return crossSide(this.x1, this.y1, this.x2, this.y2, x, box.ymin, box.ymax);
  }

  xAt(y: number, box: Rect): number {
    return crossSide(this.y1, this.x1, this.y2, this.x2, y, box.xmin, box.xmax);
  }

  /** Moves one end to the line of a side, and returns its new outcode. */
  move(isStart: boolean, side: number, box: Rect): number {
    const vertical = side <= RIGHT;
    const line = side === LEFT ? box.xmin : side === RIGHT ? box.xmax : side === BELOW ? box.ymin : box.ymax;
    const across = vertical ? this.yAt(line, box) : this.xAt(line, box);
    const x = vertical ? line : across;
    const y = vertical ? across : line;
    if (isStart) {
      this.startX = x;
      this.startY = y;
    } else {
      this.endX = x;
      this.endY = y;
    }
    if (across === -Infinity) return vertical ? BELOW : LEFT;
    if (across === Infinity) return vertical ? ABOVE : RIGHT;
    return 0;
  }

  /** Whether what is left is more than a point. */
  hasLength(): boolean {
    return this.startX !== this.endX || this.startY !== this.endY;
  }

  write(target: Float64Array, at: number): void {
    target[at] = this.startX;
    target[at + 1] = this.startY;
    target[at + 2] = this.endX;
    target[at + 3] = this.endY;
  }
}

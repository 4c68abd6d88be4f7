import type { Rect } from "../geometry/box.js";
import { Cut } from "../geometry/cut.js";
import { ABOVE, BELOW, LEFT, RIGHT } from "../geometry/outcode.js";
import type { Path } from "../geometry/path.js";
import { CORNER, type Outline } from "./outline.js";

/** Sutherland–Hodgman: four passes, each of which keeps what is on the inner side of one side's line. */
export function sutherlandHodgman(ring: Path, box: Rect, outline: Outline, spare: Outline): void {
  const { coords, dimensions } = ring;
  for (let at = 0; at < ring.length; at += dimensions) outline.add(coords[at], coords[at + 1], at);
  const pass = new Pass(ring, box);
  pass.run(outline, spare, LEFT, box.xmin);
  pass.run(spare, outline, RIGHT, box.xmax);
  pass.run(outline, spare, BELOW, box.ymin);
  pass.run(spare, outline, ABOVE, box.ymax);
  const { edges } = outline;
  for (let i = 0; i < outline.count; i++) if (edges[i] < CORNER) edges[i] = flipBridged(edges[i]);
}

/** Between passes, a point that is reached along a side's line, and not along its edge, has that edge negative. */
function flipBridged(edge: number): number {
  return CORNER - 1 - edge;
}

class Pass {
  private readonly cut = new Cut();

  constructor(
    private readonly ring: Path,
    private readonly box: Rect,
  ) {}

  run(input: Outline, output: Outline, side: number, line: number): void {
    const { xy, edges, count } = input;
    const axis = side <= RIGHT ? 0 : 1;
    const inward = side & (LEFT | BELOW) ? 1 : -1;
    output.count = 0;
    if (count === 0) return;
    // The signs of the distances are compared, never multiplied: their product can underflow to 0.
    let wasOutside = inward * (xy[2 * count - 2 + axis] - line) < 0;
    for (let i = 0; i < count; i++) {
      const isOutside = inward * (xy[2 * i + axis] - line) < 0;
      if (isOutside !== wasOutside) {
        // A bridge along an upright side can only cross a level one, at their corner.
        if (edges[i] < 0) output.add(xy[2 * i], line, CORNER);
        else this.addCrossing(output, edges[i], side, wasOutside);
      }
      if (!isOutside) output.add(xy[2 * i], xy[2 * i + 1], edges[i]);
      wasOutside = isOutside;
    }
  }

  /** From the original edge, never from a point that an earlier pass has rounded. */
  private addCrossing(output: Outline, edge: number, side: number, entering: boolean): void {
    const cut = this.cut.load(this.ring.coords, edge - this.ring.dimensions, edge);
    cut.move(true, side, this.box);
    output.add(cut.startX, cut.startY, entering ? flipBridged(edge) : edge);
  }
}

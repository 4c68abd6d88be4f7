import type { Rect } from "../geometry/box.js";
import { Cut } from "../geometry/cut.js";
import type { Path } from "../geometry/path.js";
import { CORNER, type Outline } from "./outline.js";

const X = 0;
const Y = 1;

/** Sutherland–Hodgman: four passes, each of which keeps what is on the inner side of one side's line. */
export function sutherlandHodgman(ring: Path, box: Rect, outline: Outline, spare: Outline): void {
  const { coords, dimensions } = ring;
  for (let at = 0; at < ring.length; at += dimensions) outline.add(coords[at], coords[at + 1], at);
  const pass = new Pass(ring, box);
  pass.run(outline, spare, X, box.xmin, 1);
  pass.run(spare, outline, X, box.xmax, -1);
  pass.run(outline, spare, Y, box.ymin, 1);
  pass.run(spare, outline, Y, box.ymax, -1);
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

  /** `inward` is the sign, on `axis`, of the way from the line into the box. */
  run(input: Outline, output: Outline, axis: number, line: number, inward: number): void {
    const { xy, edges, count } = input;
    output.count = 0;
    if (count === 0 || !Number.isFinite(line)) {
      for (let i = 0; i < count; i++) output.add(xy[2 * i], xy[2 * i + 1], edges[i]);
      return;
    }
    // The signs of the distances are compared, never multiplied: their product can underflow to 0.
    let wasInside = inward * (xy[2 * count - 2 + axis] - line) >= 0;
    for (let i = 0; i < count; i++) {
      const isInside = inward * (xy[2 * i + axis] - line) >= 0;
      if (isInside !== wasInside) {
        // A bridge along an upright side can only cross a level one, at their corner.
        if (edges[i] < 0) output.add(xy[2 * i], line, CORNER);
        else this.addCrossing(output, edges[i], axis, line, isInside);
      }
      if (isInside) output.add(xy[2 * i], xy[2 * i + 1], edges[i]);
      wasInside = isInside;
    }
  }

  /** From the original edge, never from a point that an earlier pass has rounded. */
  private addCrossing(output: Outline, edge: number, axis: number, line: number, entering: boolean): void {
    const cut = this.cut.load(this.ring.coords, edge - this.ring.dimensions, edge);
    const x = axis === X ? line : cut.xAt(line, this.box);
    const y = axis === Y ? line : cut.yAt(line, this.box);
    output.add(x, y, entering ? flipBridged(edge) : edge);
  }
}

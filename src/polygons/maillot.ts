import type { Rect } from "../geometry/box.js";
import { Cut } from "../geometry/cut.js";
import { orientation } from "../geometry/exact.js";
import { ABOVE, BELOW, LEFT, outcode, RIGHT } from "../geometry/outcode.js";
import type { Path } from "../geometry/path.js";
import { cohenSutherland } from "../reference/cohen-sutherland.js";
import { CORNER, type Outline } from "./outline.js";

/** The fifth bit of an extended code: the point is in one of the four regions beyond a corner. */
const TWO_BITS = 16;
const SIDES = 15;
const UPRIGHT = LEFT | RIGHT;
const LEVEL = BELOW | ABOVE;

/** Maillot: one pass of Cohen–Sutherland over the edges, adding a corner wherever the ring turns round one. */
export function maillot(ring: Path, box: Rect, outline: Outline): void {
  const { coords, dimensions } = ring;
  const cut = new Cut();
  let start = extendedCode(coords[0], coords[1], box);
  if (start === 0) outline.add(coords[0], coords[1], 0);

  for (let edge = dimensions; edge < ring.length; edge += dimensions) {
    const end = extendedCode(coords[edge], coords[edge + 1], box);
    if ((start | end) === 0) outline.add(coords[edge], coords[edge + 1], edge);
    else if ((start & end & SIDES) === 0) {
      if (cohenSutherland(cut.load(coords, edge - dimensions, edge), start & SIDES, end & SIDES, box)) {
        if (start !== 0) outline.add(cut.startX, cut.startY, edge);
        outline.add(cut.endX, cut.endY, edge);
      } else addCorner(outline, turningPoint(start, end, cut, box), box);
    }
    if (end & TWO_BITS) addCorner(outline, end, box);
    start = end;
  }
}

function extendedCode(x: number, y: number, box: Rect): number {
  const code = outcode(x, y, box);
  return code & UPRIGHT && code & LEVEL ? code | TWO_BITS : code;
}

/** The code of the corner that an unseen edge passes, between two regions that share no side. */
function turningPoint(start: number, end: number, edge: Cut, box: Rect): number {
  if (start & end & TWO_BITS) {
    // From one corner region to the opposite one. An exact test takes the place of Maillot's bisection.
    const { x1, y1, x2, y2 } = edge;
    const byStartsSide = (start & UPRIGHT) | (end & LEVEL);
    const side = orientation(x1, y1, x2, y2, cornerX(byStartsSide, box), cornerY(byStartsSide, box));
    const outward = x1 < x2 === y1 < y2 ? -1 : 1;
    return side === outward ? byStartsSide : (end & UPRIGHT) | (start & LEVEL);
  }
  if (start & TWO_BITS) return withSide(start, end);
  return end & TWO_BITS ? withSide(end, start) : start | end;
}

/** Maillot's correction: the corner next to `corner` that lies on `side`. */
function withSide(corner: number, side: number): number {
  return side | (corner & (side & UPRIGHT ? LEVEL : UPRIGHT));
}

function cornerX(code: number, box: Rect): number {
  return code & LEFT ? box.xmin : box.xmax;
}

function cornerY(code: number, box: Rect): number {
  return code & BELOW ? box.ymin : box.ymax;
}

function addCorner(outline: Outline, code: number, box: Rect): void {
  outline.add(cornerX(code, box), cornerY(code, box), CORNER);
}

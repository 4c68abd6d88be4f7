// Turns an outline into a closed ring with no repeated point, and no corner that the ring merely doubles back on.
// What is left depends only on the edges that touch the box and on the turns between them. So both algorithms give
// the same ring, and so does a ring from which the tiler has dropped far-off vertices.
import type { Rect } from "../geometry/box.js";
import { ABOVE, BELOW, LEFT, RIGHT, sidesAt } from "../geometry/outcode.js";
import { isSamePoint, type Path } from "../geometry/path.js";
import { CORNER, type Outline } from "./outline.js";

/** Adds to `target` the ring that `outline` makes of `ring`. */
export function addTidyRing(outline: Outline, ring: Path, box: Rect, target: Path): void {
  const { xy, edges, count } = outline;
  let first = 0;
  while (first < count && edges[first] === CORNER) first++;
  if (first === count) {
    addLaps(outline, ring, box, target);
    return;
  }

  const { dimensions } = target;
  const start = target.length;
  /** Added corners at the end of `target`. */
  let corners = 0;
  for (let step = first; step <= first + count; step++) {
    const i = step < count ? step : step - count;
    const x = xy[2 * i];
    const y = xy[2 * i + 1];
    const edge = edges[i];
    for (; corners > 0 && endsAlongSide(target, sidesAt(x, y, box), box); corners--) target.length -= dimensions;

    const last = target.length - dimensions;
    if (last >= start && x === target.coords[last] && y === target.coords[last + 1]) continue;
    corners = edge === CORNER ? corners + 1 : 0;
    // A corner takes the Z and M of the point before it, which keeps them within the ring's own range.
    if (edge === CORNER) {
      target.addMoved(target.coords, last, x, y);
      continue;
    }
    target.addOnEdge(ring.coords, Math.max(edge - dimensions, 0), edge, x, y, box);
    // Most of a real ring is its own vertices one after another, which are copied in one go.
    const following = step < count ? countFollowing(outline, i, ring) : 0;
    target.addEvery(ring.coords, edge + dimensions, edge + (following + 1) * dimensions, dimensions);
    step += following;
  }
  closeExactly(target, start);
}

/** How many of the points after point `i` are the ring's next vertices, with none repeated. */
function countFollowing({ xy, edges, count }: Outline, i: number, { coords, dimensions }: Path): number {
  let next = i + 1;
  for (let at = edges[i] + dimensions; next < count && edges[next] === at; next++, at += dimensions) {
    const x = xy[2 * next];
    const y = xy[2 * next + 1];
    if (x !== coords[at] || y !== coords[at + 1] || (x === xy[2 * next - 2] && y === xy[2 * next - 1])) break;
  }
  return next - i - 1;
}

/** Whether the last two points both lie on one of these sides. */
function endsAlongSide({ coords, length, dimensions }: Path, sides: number, box: Rect): boolean {
  const last = length - dimensions;
  const before = last - dimensions;
  return (
    (sides & sidesAt(coords[last], coords[last + 1], box) & sidesAt(coords[before], coords[before + 1], box)) !== 0
  );
}

/** The last point is at the first already; this gives it the same Z and M too. */
function closeExactly(target: Path, start: number): void {
  const last = target.length - target.dimensions;
  if (isSamePoint(target.coords, start, last)) target.coords.copyWithin(last, start, start + target.dimensions);
}

const ANTICLOCKWISE = [LEFT | BELOW, RIGHT | BELOW, RIGHT | ABOVE, LEFT | ABOVE];

/** A ring that never touches the box becomes the border, once for each time that it goes round. */
function addLaps({ xy, count }: Outline, ring: Path, box: Rect, target: Path): void {
  const cornerAt = (i: number): number => ANTICLOCKWISE.indexOf(sidesAt(xy[2 * i], xy[2 * i + 1], box));
  let turns = 0;
  for (let previous = count - 1, i = 0; i < count; previous = i++)
    turns += ((cornerAt(i) - cornerAt(previous) + 1) & 3) - 1;
  if (turns === 0) return;
  for (let turn = 0; turn <= Math.abs(turns); turn++) {
    const sides = ANTICLOCKWISE[(turn * Math.sign(turns)) & 3];
    target.addMoved(ring.coords, 0, sides & LEFT ? box.xmin : box.xmax, sides & BELOW ? box.ymin : box.ymax);
  }
}

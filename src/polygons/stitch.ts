// Turns the clipped rings of one polygon into separate polygons, with no bridges along the border.
import type { Rect } from "../geometry/box.js";
import type { Path } from "../geometry/path.js";
import { buildGraph, type ClippedRing, type Link } from "./graph.js";
import { findOwners } from "./hole-owners.js";
import { areaSign, retracesItself } from "./rings.js";

/** A closed ring of the result, as positions in a path. */
export interface Loop {
  readonly start: number;
  readonly end: number;
  /** The sign of its area. */
  readonly winding: number;
}

/** Writes the new rings into `loops`, and returns them as polygons: a shell each, then its holes. */
export function stitch(
  points: Path,
  rings: readonly ClippedRing[],
  box: Rect,
  shellWinding: number,
  loops: Path,
): Loop[][] {
  const shells: Loop[] = [];
  const holes: Loop[] = [];
  loops.length = 0;
  for (const cycle of findCycles(buildGraph(points, rings, box))) {
    // Written the way round that the result wants, which is mostly the input's, and so a plain copy.
    const loop = addLoop(shellWinding > 0 ? cycle : cycle.map((link) => link.twin).reverse(), points, loops);
    // A loop that crosses itself can have a fill although its areas cancel.
    if (loop.winding === 0 && retracesItself(loops, loop.start, loop.end)) continue;
    (loop.winding === -shellWinding && !cycle.some((link) => link.onBorder) ? holes : shells).push(loop);
  }
  // Only invalid input leaves holes with no shell. Their fill is kept all the same.
  if (shells.length === 0) return holes.map((hole) => [hole]);
  if (shells.length === 1) return [shells.concat(holes)];

  const polygons = shells.map((shell) => [shell]);
  const owners = findOwners(loops, shells, holes);
  for (let i = 0; i < holes.length; i++) polygons[owners[i]].push(holes[i]);
  return polygons;
}

/** Walks round each face, and parts the walk wherever it comes back to a junction: a ring may not touch itself. */
function findCycles(links: Link[]): Link[][] {
  const cycles: Link[][] = [];
  const walk: Link[] = [];
  for (const first of links) {
    for (let link = first; !link.walked; link = link.twin.mate) {
      link.walked = link.twin.walked = true;
      link.junction.step = walk.push(link) - 1;
      const { step } = link.twin.junction;
      if (step < 0) continue;
      const cycle = walk.splice(step);
      for (const each of cycle) each.junction.step = -1;
      cycles.push(cycle);
    }
  }
  return cycles;
}

function addLoop(cycle: Link[], points: Path, loops: Path): Loop {
  const start = loops.length;
  for (const { from, to, stride } of cycle) loops.addEvery(points.coords, from, to, stride);
  loops.add(points.coords, cycle[0].from);
  return { start, end: loops.length, winding: areaSign(loops.coords, loops.dimensions, start, loops.length) };
}

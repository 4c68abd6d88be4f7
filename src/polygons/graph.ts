// The clipped rings of one polygon as a planar graph, with the runs along the border cancelled in pairs.
import type { Rect } from "../geometry/box.js";
import { orientation } from "../geometry/exact.js";
import { ABOVE, BELOW, LEFT, RIGHT, sidesAt } from "../geometry/outcode.js";
import { isSamePoint, type Path } from "../geometry/path.js";
import { findSharedVertices } from "./shared-vertices.js";

/** A closed ring, as positions in a path. */
export interface ClippedRing {
  readonly start: number;
  readonly end: number;
  /** Whether the polygon lies to its left. */
  readonly fillOnLeft: boolean;
}

/** A point at which links meet. */
export interface Junction {
  /** Where the walk in progress leaves it, or -1. */
  step: number;
}

const NOWHERE: Junction = { step: -1 };

/** One direction of a chain of vertices through the box, or of one straight piece of the border. */
export class Link {
  twin: Link = this;
  /** The link that leaves the same junction on the other side of the same wedge of fill. */
  mate: Link = this;
  junction = NOWHERE;
  walked = false;

  /** It goes from `from` to `to` in steps of `stride`, all positions in the path. */
  constructor(
    readonly from: number,
    readonly to: number,
    readonly stride: number,
    readonly fillOnLeft: boolean,
    readonly onBorder: boolean,
  ) {}
}

/** A vertex on one side, and whether the rings' cover of that side changes there. */
interface Stop {
  readonly at: number;
  readonly toggles: boolean;
}

const SIDES = [BELOW, RIGHT, ABOVE, LEFT];

/** Returns the links that have the fill on their left. */
export function buildGraph(points: Path, rings: readonly ClippedRing[], box: Rect): Link[] {
  const { coords, dimensions } = points;
  const links: Link[] = [];
  const stops = SIDES.map((): Stop[] => []);
  // A valid ring never meets itself, so only several rings can share a vertex.
  const shared = rings.length > 1 ? findSharedVertices(points, rings) : undefined;

  for (const { start, end, fillOnLeft } of rings) {
    const last = end - dimensions;
    let chainStart = start;
    let before = sidesAt(coords[start], coords[start + 1], box);
    for (let at = start + dimensions; at <= last; at += dimensions) {
      const sides = sidesAt(coords[at], coords[at + 1], box);
      // Judged after rounding, which can bring an edge onto the border.
      const along = sides & before;
      if (before | sides) {
        for (let k = 0; k < 4; k++) {
          const toggles = (along & SIDES[k]) !== 0;
          if (before & SIDES[k]) stops[k].push({ at: at - dimensions, toggles });
          if (toggles) stops[k].push({ at, toggles });
        }
      }
      if (sides !== 0 || at === last || shared?.[at / dimensions]) {
        if (!along)
          links.push(fillOnLeft ? link(chainStart, at, dimensions, false) : link(at, chainStart, -dimensions, false));
        chainStart = at;
      }
      before = sides;
    }
  }
  for (let k = 0; k < 4; k++) addBorderLinks(coords, stops[k], SIDES[k], links);
  pairAtJunctions(coords, links, box);
  return links;
}

function link(from: number, to: number, stride: number, onBorder: boolean): Link {
  const forward = new Link(from, to, stride, true, onBorder);
  forward.twin = new Link(to, from, -stride, false, onBorder);
  forward.twin.twin = forward;
  return forward;
}

/** Going anticlockwise along one side, links the stretches that the rings cover an odd number of times. */
function addBorderLinks(coords: Float64Array, stops: Stop[], side: number, links: Link[]): void {
  const axis = side & (LEFT | RIGHT) ? 1 : 0;
  const direction = side & (BELOW | RIGHT) ? 1 : -1;
  stops.sort((a, b) => direction * (coords[a.at + axis] - coords[b.at + axis]));
  let covered = false;
  for (let i = 0; i + 1 < stops.length; i++) {
    covered = covered !== stops[i].toggles;
    const from = stops[i].at;
    const to = stops[i + 1].at;
    if (covered && !isSamePoint(coords, from, to)) links.push(link(from, to, to - from, true));
  }
}

/**
 * Sorts the links that leave each junction anticlockwise, and pairs them off. Any pairing keeps the even-odd fill;
 * this one, across the filled wedges, also makes each walk the outline of one face.
 */
function pairAtJunctions(coords: Float64Array, links: Link[], box: Rect): void {
  const all = links.concat(links.map((each) => each.twin));
  all.sort(
    (a, b) =>
      coords[a.from] - coords[b.from] || coords[a.from + 1] - coords[b.from + 1] || compareAngles(coords, a, b, box),
  );
  for (let first = 0, end = 0; first < all.length; first = end) {
    const { from, fillOnLeft } = all[first];
    const junction = { step: -1 };
    while (end < all.length && isSamePoint(coords, from, all[end].from)) all[end++].junction = junction;
    // On the border the order starts outside the box, where there is no fill.
    const offset = fillOnLeft || sidesAt(coords[from], coords[from + 1], box) ? 0 : 1;
    for (let i = first + offset; i < end; i += 2) {
      const mate = all[i + 1 < end ? i + 1 : first];
      all[i].mate = mate;
      mate.mate = all[i];
    }
  }
}

function compareAngles(coords: Float64Array, a: Link, b: Link, box: Rect): number {
  const toA = a.from + a.stride;
  const toB = b.from + b.stride;
  return (
    sector(coords, a, box) - sector(coords, b, box) ||
    orientation(coords[a.from], coords[a.from + 1], coords[toB], coords[toB + 1], coords[toA], coords[toA + 1])
  );
}

/** A first, coarse order. Within one sector, links are less than half a turn apart. */
function sector(coords: Float64Array, { from, stride, onBorder, fillOnLeft }: Link, box: Rect): number {
  if (onBorder) return fillOnLeft ? -1 : 1;
  if (sidesAt(coords[from], coords[from + 1], box)) return 0;
  return (coords[from + stride + 1] - coords[from + 1] || coords[from + stride] - coords[from]) > 0 ? 0 : 1;
}

// Finds the shell that holds each hole with one upward sweep, in n log n time however many there are of each.
import { orientation } from "../geometry/exact.js";
import type { Path } from "../geometry/path.js";
import { countBelow } from "../geometry/search.js";
import { type Entry, SkipList } from "./skip-list.js";

interface Span {
  readonly start: number;
  readonly end: number;
}

/** An edge that is not level, from its lower end to its upper one. */
interface Edge {
  readonly low: number;
  readonly high: number;
  /** The number of its shell or hole. */
  readonly loop: number;
  entry?: Entry<Edge>;
}

/** For each hole, the number of its shell: that of the nearest edge to its left, since shells never nest. */
export function findOwners(loops: Path, shells: readonly Span[], holes: readonly Span[]): Uint32Array {
  const { coords } = loops;
  const bottom = (edge: Edge): number => coords[edge.low + 1];
  const top = (edge: Edge): number => coords[edge.high + 1];
  const sideOf = ({ low, high }: Edge, at: number): number =>
    orientation(coords[low], coords[low + 1], coords[high], coords[high + 1], coords[at], coords[at + 1]);
  // A hole is asked about by an edge, not a vertex, because a vertex may lie on a shell.
  const isLeftOf = (edge: Edge, other: Edge): boolean => (sideOf(edge, other.low) || sideOf(edge, other.high)) < 0;

  const probes = holes
    .flatMap((hole, i) => edgesOf(loops, hole, i, () => true, 1))
    .sort((a, b) => bottom(a) - bottom(b));
  const levels = Float64Array.from(probes, bottom);
  const meetsProbe = (low: number, high: number): boolean => levels[countBelow(levels, low)] < high;
  const rising = shells.flatMap((shell, i) => edgesOf(loops, shell, i, meetsProbe, levels.length && Infinity));
  const ending = rising.slice().sort((a, b) => top(a) - top(b));
  rising.sort((a, b) => bottom(a) - bottom(b));

  const owners = new Uint32Array(holes.length);
  const crossed = new SkipList(isLeftOf);
  let added = 0;
  let removed = 0;
  for (const probe of probes) {
    const y = bottom(probe);
    for (; removed < ending.length && top(ending[removed]) <= y; removed++) ending[removed].entry?.remove();
    for (; added < rising.length && bottom(rising[added]) <= y; added++)
      rising[added].entry = crossed.add(rising[added]);
    owners[probe.loop] = crossed.lastBefore(probe)?.loop ?? 0;
  }
  return owners;
}

/** The first `most` edges of a loop that are not level and whose range of y is `wanted`. */
function edgesOf(
  { coords, dimensions }: Path,
  span: Span,
  loop: number,
  wanted: (low: number, high: number) => boolean,
  most: number,
): Edge[] {
  const edges: Edge[] = [];
  for (let to = span.start + dimensions; to < span.end && edges.length < most; to += dimensions) {
    const from = to - dimensions;
    const low = coords[from + 1] < coords[to + 1] ? from : to;
    const high = from + to - low;
    if (coords[low + 1] < coords[high + 1] && wanted(coords[low + 1], coords[high + 1]))
      edges.push({ low, high, loop, entry: undefined });
  }
  return edges;
}

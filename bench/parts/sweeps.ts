// How the time depends on what is cut, and on how much there is.
import { clipSegment } from "flatclip";
import { seededRandom, UNIT, uniformSegments } from "../data/generated.js";
import type { Race } from "../runner/race.js";
import { DEFAULTS, KERNELS, MILLION, segmentRace } from "./segments.js";

const CUT_KINDS = ["one end cut", "both ends cut", "passes a corner"] as const;
type Kind = "inside" | "beyond a side" | (typeof CUT_KINDS)[number];

const ROWS = 250_000;

function kindOf(row: Float64Array): Kind {
  const isInside = (at: number): boolean => row[at] >= 0 && row[at] <= 1 && row[at + 1] >= 0 && row[at + 1] <= 1;
  if (isInside(0) || isInside(2)) return isInside(0) && isInside(2) ? "inside" : "one end cut";
  if ([0, 1].some((axis) => Math.max(row[axis], row[axis + 2]) < 0 || Math.min(row[axis], row[axis + 2]) > 1))
    return "beyond a side";
  return clipSegment(row, UNIT) ? "both ends cut" : "passes a corner";
}

/** Returns a maker of segments, each drawn from the uniform ones of the kind that `choose` names. */
function mixer(): (choose: (chance: number) => Kind) => Float64Array {
  const source = uniformSegments(MILLION);
  const rowOf = (row: number): Float64Array => source.subarray(4 * row, 4 * row + 4);
  const kinds: Record<Kind, number[]> = {
    inside: [],
    "beyond a side": [],
    "one end cut": [],
    "both ends cut": [],
    "passes a corner": [],
  };
  for (let row = 0; row < MILLION; row++) kinds[kindOf(rowOf(row))].push(row);
  return (choose) => {
    const random = seededRandom(1);
    const segments = new Float64Array(4 * ROWS);
    for (let i = 0; i < ROWS; i++) {
      const rows = kinds[choose(random(0, 1))];
      segments.set(rowOf(rows[Math.floor(random(0, rows.length))]), 4 * i);
    }
    return segments;
  };
}

export function* sweepRaces(): Generator<Race> {
  const mix = mixer();
  for (const kind of CUT_KINDS) yield segmentRace({ group: "kinds", title: kind }, [mix(() => kind)], UNIT, KERNELS);

  for (const percent of [0, 10, 25, 50, 75, 100]) {
    const share = percent / 100;
    const segments = mix((chance) => {
      if (chance < share) return chance < share / 2 ? "one end cut" : "both ends cut";
      return chance < (1 + share) / 2 ? "inside" : "beyond a side";
    });
    yield segmentRace(
      { group: "cut-share", title: `${percent}% cut`, x: percent, rounds: 7 },
      [segments],
      UNIT,
      KERNELS,
    );
  }

  for (const [power, title] of ["10", "100", "1,000", "10,000", "100,000", "1 million", "10 million"].entries()) {
    const rows = 10 ** (power + 1);
    // Small batches are all different, or the processor would learn every branch by heart.
    const all = uniformSegments(Math.max(rows, 200_000));
    const batches = Array.from({ length: all.length / 4 / rows }, (_, i) =>
      all.subarray(4 * i * rows, 4 * (i + 1) * rows),
    );
    yield segmentRace({ group: "size", title, x: power, rounds: rows > MILLION ? 3 : 7 }, batches, UNIT, DEFAULTS);
  }
}

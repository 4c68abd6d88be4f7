import { median } from "../figures.js";

export const ROUNDS = 11;
const WARM_UP_ROUNDS = 3;

export type Family = "wasm" | "js" | "peer";

export interface Contestant {
  name: string;
  family: Family;
  /** The work that is timed. It returns a function that gives its answer as numbers, which is not. */
  run(): () => ArrayLike<number>;
}

export interface Contest {
  title: string;
  workload: string;
  contestants: Contestant[];
}

export interface Outcome extends Omit<Contest, "contestants"> {
  medians: { name: string; family: Family; milliseconds: number }[];
}

/** Another library rounds its cut points differently. Among flatclip's own, the numbers must be the same. */
const PEER_TOLERANCE = 1e-9;

function checkAgreement([first, ...others]: Contestant[]): void {
  const expected = Float64Array.from(first.run()());
  for (const { name, family, run } of others) {
    const answer = run()();
    const tolerance = family === "peer" ? PEER_TOLERANCE : 0;
    if (answer.length === expected.length && expected.every((value, i) => Math.abs(value - answer[i]) <= tolerance))
      continue;
    throw new Error(`${name} (${family}) disagrees with ${first.name} (${first.family})`);
  }
}

/** Contestants take turns, each round starting with the next, so that a busy moment hurts them alike. */
export function race({ contestants, ...description }: Contest, onProgress: (share: number) => void): Outcome {
  checkAgreement(contestants);
  const timings = contestants.map((): number[] => []);
  const rounds = WARM_UP_ROUNDS + ROUNDS;
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < contestants.length; turn++) {
      const i = (round + turn) % contestants.length;
      const start = performance.now();
      contestants[i].run();
      if (round >= WARM_UP_ROUNDS) timings[i].push(performance.now() - start);
    }
    onProgress((round + 1) / rounds);
  }
  const medians = contestants.map(({ name, family }, i) => ({ name, family, milliseconds: median(timings[i]) }));
  return { ...description, medians };
}

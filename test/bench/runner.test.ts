import { expect, test } from "vitest";
import { groupTable, raceTable } from "../../bench/report/tables.js";
import { measureArea, measureInterior, measureSegments } from "../../bench/runner/measures.js";
import { agree, runRace } from "../../bench/runner/race.js";

const giving = (name, role, answer, run = () => {}) => ({ name, role, run, answer: () => answer });
const race = (...contestants) => ({ group: "g", title: "t", rounds: 2, contestants });

test("each round gives every contestant a turn, in a changing order", async () => {
  const turns = [];
  const contestants = [..."abc"].map((name) => giving(name, "ours", [1]));
  await runRace({ ...race(...contestants), rounds: 6, turnMs: 0 }, async (name) => void turns.push(name));
  const rounds = turns.join("").match(/.../g);
  expect(rounds.map((round) => [...round].sort().join(""))).toEqual(Array(8).fill("abc"));
  expect(new Set(rounds).size).toBeGreaterThan(2);
});

test("a peer with another answer is marked, and one of ours stops the run", async () => {
  const { timings } = await runRace(race(giving("a", "ours", [1]), giving("b", "peer", [1.001])));
  expect(timings.map(({ agrees }) => agrees)).toEqual([true, false]);
  await expect(runRace(race(giving("a", "ours", [1]), giving("b", "ours", [2])))).rejects.toThrow("b gave 2, not 1");
});

test("ratios are to the fastest peer, even one with another answer", () => {
  const timing = (name, role, median, agrees = true) => ({ name, role, median, agrees, spread: 0.05 });
  const timings = [
    timing("a", "ours", 2),
    timing("b", "peer", 9),
    timing("c", "peer", 8, false),
    timing("plain copy", "yardstick", 0.5),
  ];
  const outcome = { group: "g", title: "t", unit: "ms", timings };
  expect(raceTable(outcome).replace(/ +/g, " ")).toContain("| a | 2 | ±5% | 4× | 4× |");
  expect(raceTable(outcome)).toContain("c (another answer)");
  expect(groupTable([outcome, outcome])).toContain("2 ±5% (4×)");
});

test("a measure ignores order, parting and touches, and notices a move", () => {
  const whole = measureSegments(Float64Array.of(0, 0, 4, 0));
  expect(agree(measureSegments(Float64Array.of(4, 0, 1, 0, 7, 7, 7, 7, 0, 0, 1, 0)), whole)).toBe(true);
  expect(agree(measureSegments(Float64Array.of(0, 1, 4, 1)), whole)).toBe(false);
  expect(
    measureInterior(
      [
        [
          [0, 0],
          [4, 0],
          [4, 3],
        ],
      ],
      [0, 0, 9, 9],
    )[0],
  ).toBe(3);
  expect(
    measureArea([
      [
        [
          [0, 0],
          [4, 0],
          [0, 4],
        ],
        [
          [1, 1],
          [2, 1],
          [1, 2],
        ],
      ],
    ]),
  ).toBe(7.5);
});

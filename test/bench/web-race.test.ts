import { expect, test } from "vitest";
import { type Contestant, race } from "../../bench/web/compare/race.js";

function contestant(name: string, answer: number[], turns: string[] = []): Contestant {
  const run: Contestant["run"] = () => {
    turns.push(name);
    return () => answer;
  };
  return { name, family: "js", run };
}

function run(...contestants: Contestant[]): void {
  race({ title: "", workload: "", contestants }, () => {});
}

test("contestants take turns, and a different one starts each round", () => {
  const turns: string[] = [];
  run(...["a", "b", "c"].map((name) => contestant(name, [1], turns)));
  expect(turns.join("")).toContain("abcbcacab");
});

test.each([[[1, 2 + 1e-15]], [[1]], [[1, 2, 3]], [[1, NaN]]])("the answer %j disagrees with [1, 2]", (answer) => {
  expect(() => run(contestant("a", [1, 2]), contestant("b", answer))).toThrow("b (js) disagrees with a (js)");
});

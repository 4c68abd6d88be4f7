// The recipes of docs/command-line.md.
import { expect, test } from "vitest";
import { countriesOf } from "../../bench/data/atlas.js";
import { uniformSegments } from "../../bench/data/generated.js";
import { readAtlas } from "../../bench/data/read-atlas.js";
import { csvOf, scratch } from "../cli/command.js";

const { shell, write } = scratch();
write("rows.csv", `x1,y1,x2,y2\n${csvOf(uniformSegments(50_000))}`);
write(
  "countries.geojsonl",
  countriesOf(readAtlas("50m"))
    .features.map((each) => `${JSON.stringify(each)}\n`)
    .join(""),
);

function outputOf(script) {
  const { status, text, error } = shell(`export PARALLEL_HOME=$PWD/parallel-home; ${script}`);
  expect([status, error]).toEqual([0, ""]);
  expect(text.length).toBeGreaterThan(100_000);
  return text;
}

// ":" is GNU parallel's name for this machine, with no ssh.
test.each(["", "--sshlogin 2/:"])("CSV in parts gives the rows of a single run %s", (hosts) => {
  const parts = `parallel ${hosts} --pipepart -a rows.csv --block 500k --header : --keep-order`;
  const script = `head -n 1 rows.csv; ${parts} "$FLATCLIP --from csv --box 0,0,1,1 -q | tail -n +2"`;
  expect(outputOf(script) === outputOf("flatclip rows.csv --box 0,0,1,1 -q")).toBe(true);
});

test("features in parts give those of a single run", () => {
  const clip = "--from geojsonl --box -25,34,45,72 -q";
  const script = `parallel --pipepart -a countries.geojsonl --block 500k --keep-order "$FLATCLIP ${clip}"`;
  expect(outputOf(script) === outputOf(`flatclip countries.geojsonl ${clip}`)).toBe(true);
});

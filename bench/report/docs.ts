// Puts a run's tables into docs/benchmarks.md, each between the comments that name its group, and redraws the pictures.
import { readFileSync, writeFileSync } from "node:fs";
import type { Outcome } from "../runner/race.js";
import { barChart, lineChart } from "./charts.js";
import { splitPicture } from "./split-picture.js";
import { groupTable, raceTable } from "./tables.js";

const PAGE = "docs/benchmarks.md";

const CHARTS: Record<string, (outcomes: Outcome[]) => string> = {
  segments: (outcomes) =>
    barChart("Segments", outcomes.slice(0, 4), ({ name }) => !/SIMD|TypeScript|shared/.test(name)),
  "cut-share": (outcomes) => lineChart("By the share that is cut", outcomes),
  size: (outcomes) => lineChart("By the segments in a call", outcomes),
  countries: (outcomes) => barChart("Polygons", outcomes, ({ name }) => !name.includes("split")),
};

export function updateDocs(machine: string, outcomes: Outcome[]): void {
  let page = readFileSync(PAGE, "utf8");
  const fill = (name: string, contents: string): void => {
    const section = new RegExp(`(<!-- ${name} -->)[^]*(<!-- /${name} -->)`);
    if (!section.test(page))
      throw new Error(`${PAGE} has no <!-- ${name} --> and <!-- /${name} --> to put a table between`);
    page = page.replace(section, (_, opening, closing) => `${opening}\n\n${contents}\n\n${closing}`);
  };
  fill("machine", machine);
  for (const group of new Set(outcomes.map((outcome) => outcome.group))) {
    const races = outcomes.filter((outcome) => outcome.group === group);
    fill(group, races.length === 1 ? raceTable(races[0]) : groupTable(races));
    if (group in CHARTS) writeFileSync(`docs/images/${group}.svg`, CHARTS[group](races));
  }
  writeFileSync(PAGE, page);
  writeFileSync("docs/images/split.svg", splitPicture());
}

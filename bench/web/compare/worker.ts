// Runs the comparison once, as soon as it is started.
import { messageOf } from "../errors.js";
import { fetchAtlas } from "../scenes/fetch-atlas.js";
import { polygonContest, segmentContest } from "./contests.js";
import { type Outcome, race } from "./race.js";

export type Report = { progress: number } | { outcomes: Outcome[] } | { error: string };

function report(message: Report): void {
  postMessage(message);
}

async function compare(): Promise<Outcome[]> {
  const atlas = await fetchAtlas("50m");
  const contests = [segmentContest, () => polygonContest(atlas)];
  return contests.map((contest, i) => race(contest(), (share) => report({ progress: (i + share) / contests.length })));
}

compare().then(
  (outcomes) => report({ outcomes }),
  (error) => report({ error: messageOf(error) }),
);

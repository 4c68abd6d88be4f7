// Each part runs in a process of its own, so that it inherits no garbage or compiled code, and can be stopped.
import { fork } from "node:child_process";
import { once } from "node:events";
import type { Outcome, Race } from "./race.js";
import { runRace } from "./race.js";

export type Report = { running: string; title: string } | { outcome: Outcome } | { error: string };

/** Some peers never return from some input. */
const PATIENCE_SECONDS = 60;

function send(report: Report): Promise<void> {
  return new Promise((resolve) => process.send?.(report, () => resolve()));
}

/** The child's side. Contestants named in `without` do not run. */
export async function runPart(races: AsyncIterable<Race> | Iterable<Race>, without: string[]): Promise<void> {
  try {
    for await (const race of races) {
      const contestants = race.contestants.filter(({ name }) => !without.includes(name));
      await send({
        outcome: await runRace({ ...race, contestants }, (running) => send({ running, title: race.title })),
      });
    }
  } catch (error) {
    await send({ error: error instanceof Error ? error.message : String(error) });
  }
}

/** The parent's side. Runs this script again with `args`, and returns its outcomes, or the contestant that hung. */
export async function watchPart(
  args: string[],
  onProgress: (text: string) => void,
): Promise<Outcome[] | { hung: string }> {
  const child = fork(process.argv[1], args);
  const outcomes: Outcome[] = [];
  let failure: string | undefined;
  let hung: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  child.on("message", (report: Report) => {
    clearTimeout(timer);
    if ("outcome" in report) outcomes.push(report.outcome);
    else if ("error" in report) failure = report.error;
    else {
      onProgress(report.title);
      timer = setTimeout(() => {
        hung = report.running;
        child.kill("SIGKILL");
      }, 1000 * PATIENCE_SECONDS);
    }
  });
  const [code, signal] = await once(child, "close");
  clearTimeout(timer);
  if (hung) return { hung };
  if (failure || code !== 0) throw new Error(failure ?? `the process ended with ${code ?? signal}`);
  return outcomes;
}

// Outcomes as Markdown tables, padded so that they also read well in a terminal.
import { COPY } from "../parts/segments.js";
import type { Outcome, Timing } from "../runner/race.js";

export function rounded(value: number): string {
  return value.toLocaleString(
    "en",
    value < 100 ? { maximumSignificantDigits: value < 1 ? 2 : 3 } : { maximumFractionDigits: 0 },
  );
}

/** A peer that gave another answer counts too, so that no ratio gains from its fault. */
function fastestPeer({ timings }: Outcome): number | undefined {
  const medians = timings.filter(({ role }) => role === "peer").map(({ median }) => median);
  return medians.length > 0 ? Math.min(...medians) : undefined;
}

export function markdown(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join(" | ")} |`;
  const rule = widths.map((width, i) => (i ? ":" : "").padStart(width, "-"));
  return [rows[0], rule, ...rows.slice(1)].map(line).join("\n");
}

function spreadOf({ spread }: Timing): string {
  return `±${Math.round(100 * spread)}%`;
}

function speedup(reference: number, { median }: Timing): string {
  return `${Number((reference / median).toPrecision(2))}×`;
}

/** One race in full. */
export function raceTable(outcome: Outcome): string {
  const { title, unit, timings } = outcome;
  const peer = fastestPeer(outcome);
  const copy = timings.find(({ name }) => name === COPY)?.median;
  const columns: Record<string, (timing: Timing) => string> = {
    [title]: ({ name, agrees }) => (agrees ? name : `${name} (another answer)`),
    [unit]: ({ median }) => rounded(median),
    spread: spreadOf,
  };
  if (peer) columns["speed, to fastest peer"] = (timing) => speedup(peer, timing);
  if (copy) columns["time, to plain copy"] = ({ median }) => `${rounded(median / copy)}×`;
  if (timings.some(({ invalid }) => invalid)) columns["invalid results"] = ({ invalid }) => invalid ?? "";
  return markdown([
    Object.keys(columns),
    ...timings.map((timing) => Object.values(columns).map((cell) => cell(timing))),
  ]);
}

/** Races with the same contestants side by side. Our cells also give the speed as a ratio to the fastest peer. */
export function groupTable(outcomes: Outcome[]): string {
  const cell = (outcome: Outcome, row: number): string => {
    const timing = outcome.timings[row];
    const peer = fastestPeer(outcome);
    const remark = !timing.agrees
      ? " (another answer)"
      : peer && timing.role === "ours"
        ? ` (${speedup(peer, timing)})`
        : "";
    return `${rounded(timing.median)} ${spreadOf(timing)}${remark}`;
  };
  const [{ unit, timings }] = outcomes;
  return markdown([
    [unit, ...outcomes.map(({ title }) => title)],
    ...timings.map(({ name }, row) => [name, ...outcomes.map((outcome) => cell(outcome, row))]),
  ]);
}

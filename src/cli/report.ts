// What goes to standard error: the progress bar and the summary.
import { Presets, SingleBar } from "cli-progress";
import { bboxOf } from "../geojson/bbox.js";
import type { Box } from "../geometry/box.js";
import { holdsFeatures } from "./formats.js";
import type { Plan } from "./plan.js";
import type { Tally } from "./tally.js";

export class Progress {
  private readonly bar: SingleBar | undefined;

  /** It shows only on a terminal, and not on one that the data goes to as well. */
  constructor(size: number | undefined, isWanted: boolean) {
    if (!isWanted || !process.stderr.isTTY) return;
    const format = size ? "{bar} {percentage}% of {total} MB, {eta_formatted} left" : "{value} MB read";
    const formatValue = (value: number, _: unknown, type: string): string =>
      type === "value" || type === "total" ? (value / 1e6).toFixed(1) : String(value);
    // With line wrapping left on, Ctrl-C leaves the terminal as it was.
    this.bar = new SingleBar(
      { format, formatValue, clearOnComplete: true, linewrap: true, barsize: 30 },
      Presets.shades_classic,
    );
    this.bar.start(size || Number.MAX_SAFE_INTEGER, 0);
  }

  async *watch(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.bar?.increment(chunk.length);
      yield chunk;
    }
  }

  stop(): void {
    this.bar?.stop();
  }
}

function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

function overlap(a: readonly number[], b: Box): boolean {
  return a[0] <= b[2] && a[2] >= b[0] && a[1] <= b[3] && a[3] >= b[1];
}

export function summary(tally: Tally, { from, box, grid, csv }: Plan, seconds: number): string {
  const noun = holdsFeatures(from) ? "feature" : "segment";
  let text = `read ${counted(tally.read, noun)}, wrote ${counted(tally.written, grid ? "piece" : noun)}`;
  if (tally.skipped > 0) text += `, skipped ${counted(tally.skipped, `invalid ${noun}`)}`;
  if (csv?.titleLines) text += `, passed over ${counted(csv.titleLines, "title line")}`;
  text += ` in ${seconds.toFixed(2)} s`;

  const bounds = tally.written === 0 && bboxOf(tally.missed, false);
  if (!bounds) return text;
  text += `. The box ${box} missed the data, whose bounds are ${bounds}`;
  const swapped: Box = [box[1], box[0], box[3], box[2]];
  if (overlap(bounds, box)) return text;
  return `${text}. Are latitude and longitude swapped?${overlap(bounds, swapped) ? ` Try --box ${swapped}` : ""}`;
}

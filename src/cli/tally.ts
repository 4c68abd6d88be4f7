import { type Extent, emptyExtent, mergeExtent } from "../geojson/bbox.js";

export interface Tally {
  /** Lines or features passed, blank ones too: what an error's place is counted in. */
  records: number;
  read: number;
  written: number;
  skipped: number;
  /** Of the input that gave nothing. It is shown only when all of it did. */
  missed: Extent;
  /** Of the features written, for a collection's bbox. */
  kept: Extent;
}

export function emptyTally(): Tally {
  return { records: 0, read: 0, written: 0, skipped: 0, missed: emptyExtent(), kept: emptyExtent() };
}

export function addTally(total: Tally, part: Tally): void {
  total.records += part.records;
  total.read += part.read;
  total.written += part.written;
  total.skipped += part.skipped;
  mergeExtent(total.missed, part.missed);
  mergeExtent(total.kept, part.kept);
}

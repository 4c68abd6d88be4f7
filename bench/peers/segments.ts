// The peers as their best user drives them: no array is made that the peer does not make itself.
import { liangBarsky2Raw } from "@thi.ng/geom-clip-line";
import type { Box } from "flatclip";
import { clip as liangBarsky, type Point } from "liang-barsky";
import { clipPolyline } from "lineclip";

export interface Buffers {
  segments: Float64Array;
  index: Uint32Array;
}

/** Clips into `out`, and returns the part of `out.segments` that it filled. */
export type BatchClipper = (segments: Float64Array, box: Box, out: Buffers) => Float64Array;

const start: Point = [NaN, NaN];
const end: Point = [NaN, NaN];
const line = [start, end];

function loadLine(segments: Float64Array, at: number): void {
  start[0] = segments[at];
  start[1] = segments[at + 1];
  end[0] = segments[at + 2];
  end[1] = segments[at + 3];
}

function storeLine({ segments, index }: Buffers, count: number, row: number, a: number[], b: number[]): void {
  segments[4 * count] = a[0];
  segments[4 * count + 1] = a[1];
  segments[4 * count + 2] = b[0];
  segments[4 * count + 3] = b[1];
  index[count] = row;
}

/** lineclip on one row. Returns the new count. */
export function lineclipRow(segments: Float64Array, row: number, box: Box, out: Buffers, count: number): number {
  loadLine(segments, 4 * row);
  const pieces = clipPolyline(line, box);
  if (pieces.length === 0) return count;
  storeLine(out, count, row, pieces[0][0], pieces[0][1]);
  return count + 1;
}

const clippedStart: Point = [NaN, NaN];
const clippedEnd: Point = [NaN, NaN];

export const SEGMENT_PEERS: Record<string, BatchClipper> = {
  lineclip(segments, box, out) {
    let count = 0;
    for (let row = 0; 4 * row < segments.length; row++) count = lineclipRow(segments, row, box, out, count);
    return out.segments.subarray(0, 4 * count);
  },

  "liang-barsky"(segments, box, out) {
    let count = 0;
    for (let row = 0; 4 * row < segments.length; row++) {
      loadLine(segments, 4 * row);
      if (liangBarsky(start, end, box, clippedStart, clippedEnd))
        storeLine(out, count++, row, clippedStart, clippedEnd);
    }
    return out.segments.subarray(0, 4 * count);
  },

  "@thi.ng/geom-clip-line"(s, box, { segments, index }) {
    let count = 0;
    for (let at = 0; at < s.length; at += 4) {
      const kept = liangBarsky2Raw(s[at], s[at + 1], s[at + 2], s[at + 3], box[0], box[1], box[2], box[3]);
      if (!kept) continue;
      for (let k = 0; k < 4; k++) segments[4 * count + k] = kept[k];
      index[count++] = at >> 2;
    }
    return segments.subarray(0, 4 * count);
  },
};

import { type Box, clipSegment, clipSegments, type SegmentOptions } from "flatclip";
import { clip as liangBarsky, type Point } from "liang-barsky";
import { clipPolyline } from "lineclip";
import { bordersOf, EUROPE } from "../data/atlas.js";
import { type Buffers, buffersFor, edgesOf, flatLines } from "../data/flat.js";
import { insideSegments, PIXEL_BOX, pixelSegments, shortSegments, UNIT, uniformSegments } from "../data/generated.js";
import { readAtlas } from "../data/read-atlas.js";
import { type BatchClipper, SEGMENT_PEERS } from "../peers/segments.js";
import { addMeasures, measureSegments } from "../runner/measures.js";
import type { Contestant, Race } from "../runner/race.js";

export const MILLION = 1_000_000;
export const ALGORITHMS = ["cohen-sutherland", "fast-clipping", "skala"] as const;
export const COPY = "plain copy";

function withOut(options: SegmentOptions): BatchClipper {
  return (segments, box, out) =>
    clipSegments(segments, box, { algorithm: options.algorithm, engine: options.engine, out }).segments;
}

export const DEFAULTS: Record<string, BatchClipper> = {
  "flatclip with out": withOut({}),
  "flatclip allocating": (segments, box) => clipSegments(segments, box).segments,
};

export const KERNELS: Record<string, BatchClipper> = Object.fromEntries([
  ...ALGORITHMS.map((algorithm) => [`${algorithm}, SIMD`, withOut({ algorithm, engine: "wasm" })]),
  ...ALGORITHMS.map((algorithm) => [`${algorithm}, TypeScript`, withOut({ algorithm, engine: "js" })]),
]);

export function realSegments(): Float64Array {
  return edgesOf(flatLines(bordersOf(readAtlas())));
}

/** Ours, the peers and a plain copy, each called once for each of `batches`, which are of one size. */
export function segmentRace(
  heading: Pick<Race, "group" | "title" | "x" | "rounds">,
  batches: Float64Array[],
  box: Box,
  ours: Record<string, BatchClipper>,
): Race {
  const out = buffersFor(batches[0].length / 4);
  const timed = (clip: (batch: Float64Array, box: Box, out: Buffers) => unknown) => (): void => {
    for (const batch of batches) clip(batch, box, out);
  };
  const entered = (clippers: Record<string, BatchClipper>, role: Contestant["role"]): Contestant[] =>
    Object.entries(clippers).map(([name, clip]) => ({
      name,
      role,
      run: timed(clip),
      answer: () => addMeasures(batches.map((batch) => measureSegments(clip(batch, box, out)))),
    }));
  const copy: Contestant = { name: COPY, role: "yardstick", run: timed((batch) => out.segments.set(batch)) };
  return {
    ...heading,
    per: { unit: "ns a segment", count: batches.length * out.index.length },
    contestants: [...entered(ours, "ours"), ...entered(SEGMENT_PEERS, "peer"), copy],
  };
}

/** The work that all kernels share: the same call, on input whose cuts are made already and whose misses are obvious. */
function sharedWork(segments: Float64Array, box: Box): Contestant {
  const { count, index, segments: kept } = clipSegments(segments, box);
  const farSide = box.slice(2).some(Number.isFinite) ? 1e300 : -1e300;
  const settled = new Float64Array(segments.length).fill(farSide);
  for (let i = 0; i < count; i++) settled.set(kept.subarray(4 * i, 4 * i + 4), 4 * index[i]);
  const out = buffersFor(count);
  return { name: "shared by all kernels", role: "yardstick", run: () => clipSegments(settled, box, { out }) };
}

export function fullRace(title: string, segments: Float64Array, box: Box): Race {
  const race = segmentRace({ group: "segments", title }, [segments], box, { ...DEFAULTS, ...KERNELS });
  race.contestants.push(sharedWork(segments, box));
  return race;
}

/** Each is given its own kind of argument, and makes a result that the caller can keep. */
function oneAtATime(count: number): Race {
  const flat = uniformSegments(count);
  const rows = Array.from({ length: count }, (_, i) => [
    flat[4 * i],
    flat[4 * i + 1],
    flat[4 * i + 2],
    flat[4 * i + 3],
  ]);
  const lines = rows.map(([x1, y1, x2, y2]): Point[] => [
    [x1, y1],
    [x2, y2],
  ]);
  const byLiangBarsky = ([start, end]: Point[]): Point[] | null => {
    const kept: Point[] = [
      [NaN, NaN],
      [NaN, NaN],
    ];
    return liangBarsky(start, end, UNIT, kept[0], kept[1]) ? kept : null;
  };
  // No result is kept, or the engine would learn to put that contestant's results in its slower, long-lived heap.
  const sumOver = (clip: (i: number) => number[]): number[] => {
    const kept = new Float64Array(4 * count);
    for (let i = 0; i < count; i++) kept.set(clip(i), 4 * i);
    return measureSegments(kept);
  };
  const contestants: Contestant[] = [
    {
      name: "flatclip clipSegment",
      role: "ours",
      run: () => rows.reduce((kept, row) => kept + (clipSegment(row, UNIT) ? 1 : 0), 0),
      answer: () => sumOver((i) => clipSegment(rows[i], UNIT) ?? []),
    },
    {
      name: "lineclip",
      role: "peer",
      run: () => lines.reduce((kept, line) => kept + clipPolyline(line, UNIT).length, 0),
      answer: () => sumOver((i) => clipPolyline(lines[i], UNIT).flat(2)),
    },
    {
      name: "liang-barsky",
      role: "peer",
      run: () => lines.reduce((kept, line) => kept + (byLiangBarsky(line) ? 1 : 0), 0),
      answer: () => sumOver((i) => byLiangBarsky(lines[i])?.flat() ?? []),
    },
  ];
  return { group: "one-at-a-time", title: "uniform, one at a time", per: { unit: "ns a segment", count }, contestants };
}

export function* segmentRaces(): Generator<Race> {
  yield fullRace("uniform", uniformSegments(MILLION), UNIT);
  yield fullRace("short", shortSegments(MILLION), UNIT);
  yield fullRace("inside", insideSegments(MILLION), UNIT);
  yield fullRace("borders", realSegments(), EUROPE);
  yield fullRace("pixel grid", pixelSegments(MILLION), PIXEL_BOX);
}

export function* singleRaces(): Generator<Race> {
  yield oneAtATime(200_000);
}

import { activeEngine, type Box, clipPolygons, clipSegments } from "flatclip";
import { clipPolyline } from "lineclip";
import type { Atlas } from "../../data/atlas.js";
import { flatPolygons, polygonsOf } from "../../data/flat.js";
import { seededRandom, UNIT, uniformSegments } from "../../data/generated.js";
import { formatCount } from "../figures.js";
import { planarCountries } from "../scenes/planar.js";
import type { Contest, Contestant } from "./race.js";

const SEGMENTS = 250_000;
const BOXES = 40;
const SEGMENT_ALGORITHMS = [
  ["cohen-sutherland", "Cohen–Sutherland"],
  ["fast-clipping", "Fast clipping"],
  ["skala", "Skala"],
] as const;
const POLYGON_ALGORITHMS = [
  ["sutherland-hodgman", "Sutherland–Hodgman"],
  ["maillot", "Maillot"],
] as const;

/** It gets its own nested arrays ready made, so that no conversion is timed. */
function lineclipOn(segments: Float64Array): Contestant {
  const lines = Array.from({ length: segments.length / 4 }, (_, i) => [
    [segments[4 * i], segments[4 * i + 1]],
    [segments[4 * i + 2], segments[4 * i + 3]],
  ]);
  const run: Contestant["run"] = () => {
    const kept: number[][][] = [];
    for (const line of lines) clipPolyline(line, UNIT, kept);
    return () => kept.flat(2);
  };
  return { name: "lineclip", family: "peer", run };
}

export function segmentContest(): Contest {
  const segments = uniformSegments(SEGMENTS);
  const engines = activeEngine() === "wasm" ? (["wasm", "js"] as const) : (["js"] as const);
  const own = engines.flatMap((engine) =>
    SEGMENT_ALGORITHMS.map(
      ([algorithm, name]): Contestant => ({
        name,
        family: engine,
        run: () => {
          const result = clipSegments(segments, UNIT, { algorithm, engine });
          return () => result.segments;
        },
      }),
    ),
  );
  const workload = `${formatCount(SEGMENTS)} long random segments. Every contestant allocates its result.`;
  return { title: "Segments", workload, contestants: [...own, lineclipOn(segments)] };
}

export function polygonContest(atlas: Atlas): Contest {
  const polygons = flatPolygons(polygonsOf(planarCountries(atlas)));
  const random = seededRandom(1);
  const boxes = Array.from({ length: BOXES }, (): Box => {
    const [x, y] = [random(-130, 100), random(-40, 40)];
    return [x, y, x + 60, y + 35];
  });
  const contestants = POLYGON_ALGORITHMS.map(
    ([algorithm, name]): Contestant => ({
      name,
      family: "js",
      run: () => {
        const results = boxes.map((box) => clipPolygons(polygons, box, { algorithm }));
        return () =>
          results.flatMap(({ coords, ringOffsets, polygonOffsets }) => [...coords, ...ringOffsets, ...polygonOffsets]);
      },
    }),
  );
  const workload = `Every country (${formatCount(polygons.coords.length / 2)} vertices), clipped to ${BOXES} boxes in turn.`;
  return { title: "Polygons", workload, contestants };
}

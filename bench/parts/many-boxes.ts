import Flatbush from "flatbush";
import { type Box, clipPolygons, clipSegments, type Grid, SegmentIndex, tilePolygons, tileSegments } from "flatclip";
import GeoJSONVT from "geojson-vt";
import { countriesOf, WORLD } from "../data/atlas.js";
import { buffersFor, flatPolygons, nestedPolygons, polygonsOf } from "../data/flat.js";
import { seededRandom } from "../data/generated.js";
import { readAtlas } from "../data/read-atlas.js";
import { lineclipRow, loadLine, scratchLine } from "../peers/segments.js";
import { addMeasures, measureArea, measureSegments } from "../runner/measures.js";
import type { Contestant, Race } from "../runner/race.js";
import { realSegments } from "./segments.js";

function treeOf(s: Float64Array): Flatbush {
  const tree = new Flatbush(s.length / 4);
  for (let at = 0; at < s.length; at += 4) {
    const [x1, y1, x2, y2] = s.subarray(at, at + 4);
    tree.add(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
  }
  tree.finish();
  return tree;
}

export function indexRace(title: string, segments: Float64Array, views: Box[]): Race {
  const index = new SegmentIndex(segments);
  const tree = treeOf(segments);
  const out = buffersFor(segments.length / 4);
  const overViews = (name: string, role: Contestant["role"], clip: (box: Box) => Float64Array): Contestant => ({
    name,
    role,
    run: () => views.map(clip),
    answer: () => addMeasures(views.map((box) => measureSegments(clip(box)))),
  });
  const contestants = [
    overViews("flatclip SegmentIndex", "ours", (box) => index.clip(box, { out }).segments),
    overViews("flatclip clipSegments", "ours", (box) => clipSegments(segments, box, { out }).segments),
    overViews("flatbush with lineclip", "peer", (box) => {
      const line = scratchLine();
      let count = 0;
      for (const row of tree.search(...box)) count = lineclipRow(loadLine(line, segments, row), row, box, out, count);
      return out.segments.subarray(0, 4 * count);
    }),
  ];
  return { group: "index", title, per: { unit: "µs a view", count: 1000 * views.length }, contestants };
}

export function* indexRaces(): Generator<Race> {
  const segments = realSegments();
  const rows = segments.length / 4;
  const random = seededRandom(1);
  const anyRow = (limit: number): number => 4 * Math.floor(random(0, limit));
  const views = Array.from({ length: 50 }, (): Box => {
    const [x, y] = segments.subarray(anyRow(rows));
    return [x - 5, y - 4, x + 5, y + 4];
  });
  yield indexRace("views of about 1%", segments, views);
  yield indexRace("everything in view", segments, [WORLD]);

  const shuffled = new Float64Array(segments.length);
  for (let row = 0; row < rows; row++) {
    const at = anyRow(row + 1);
    shuffled.copyWithin(4 * row, at, at + 4).set(segments.subarray(4 * row, 4 * row + 4), at);
  }
  yield indexRace("1%, rows shuffled", shuffled, views);
}

const GRID: Grid = { box: WORLD, columns: 64, rows: 64 };
const ZOOM = 6;

function tileContestants<Result>(
  name: string,
  tile: () => Iterable<Result>,
  clip: (box: Box) => Result,
  measure: (result: Result) => number[],
): Contestant[] {
  const [width, height] = [360 / GRID.columns, 180 / GRID.rows];
  const cells = Array.from({ length: GRID.columns * GRID.rows }, (_, i): Box => {
    const [x, y] = [WORLD[0] + width * (i % GRID.columns), WORLD[1] + height * Math.floor(i / GRID.columns)];
    return [x, y, x + width, y + height];
  });
  return [
    { name, role: "ours", run: () => [...tile()], answer: () => addMeasures([...tile()].map(measure)) },
    {
      name: "flatclip, cell by cell",
      role: "ours",
      run: () => cells.map(clip),
      answer: () => addMeasures(cells.map((box) => measure(clip(box)))),
    },
  ];
}

export function* tileRaces(): Generator<Race> {
  const segments = realSegments();
  yield {
    group: "segment-tiles",
    title: "borders, 64 × 64 cells",
    rounds: 3,
    contestants: tileContestants(
      "flatclip tileSegments",
      () => tileSegments(segments, GRID),
      (box) => clipSegments(segments, box),
      (result) => measureSegments(result.segments),
    ),
  };

  const countries = countriesOf(readAtlas());
  const polygons = flatPolygons(polygonsOf(countries));
  const ours = tileContestants(
    "flatclip tilePolygons",
    () => tilePolygons(polygons, GRID),
    (box) => clipPolygons(polygons, box),
    (result) => [measureArea(nestedPolygons(result))],
  );
  // It projects to Mercator, rounds to whole numbers and keeps every zoom above, so its answer cannot be compared.
  const options = { maxZoom: ZOOM, indexMaxZoom: ZOOM, indexMaxPoints: 0, tolerance: 0, buffer: 0 };
  const peer: Contestant = { name: "geojson-vt", role: "peer", run: () => new GeoJSONVT(countries, options) };
  yield { group: "polygon-tiles", title: "countries, 64 × 64 cells", rounds: 3, contestants: [...ours, peer] };
}

import type { Box } from "flatclip";
import { shortSegments, UNIT } from "../../data/generated.js";
import { scaled } from "../boxes.js";
import { fetchAtlas } from "./fetch-atlas.js";
import { planarBorders, planarCountries } from "./planar.js";
import type { Opening } from "./scene.js";
import { SegmentScene } from "./segment-scene.js";
import { ShapeScene } from "./shape-scene.js";

/** Its sides cut several countries into parts, so that `split` makes a difference at once. */
const MAP_BOX: Box = [-7, 40, 31, 62];
const MAP_FOCUS: Box = scaled(MAP_BOX, 1.7);

export async function openBorders(): Promise<Opening> {
  return { scene: new SegmentScene("borders", planarBorders(await fetchAtlas("10m"))), box: MAP_BOX, focus: MAP_FOCUS };
}

export async function openCountries(): Promise<Opening> {
  const scene = new ShapeScene("countries", planarCountries(await fetchAtlas("50m")));
  return { scene, box: MAP_BOX, focus: MAP_FOCUS };
}

/** The more there are, the shorter they are, so that they never merge into one flat colour. */
export function generatedSegments(count: number): Float64Array {
  return shortSegments(count, Math.min(0.3, 20 / Math.sqrt(count)));
}

export function openGenerated(count: number): Opening {
  const scene = new SegmentScene("segments", generatedSegments(count));
  return { scene, box: UNIT, focus: scaled(scene.bounds, 1.04) };
}

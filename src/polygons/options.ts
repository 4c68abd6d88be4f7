import { checkChoice, checkObject, type InvalidOption, type Numbers, skipsInvalid } from "../geometry/checks.js";
import { checkOffsets, checkPaths, type Offsets, type Paths } from "../paths/layout.js";
import { maillot } from "./maillot.js";
import type { RingAlgorithm } from "./outline.js";
import { sutherlandHodgman } from "./sutherland-hodgman.js";

/** GeoArrow's interleaved layout. Rings may be open or closed, and wound either way. */
export interface Polygons {
  coords: Numbers;
  /** Ring `i` is the vertices from `ringOffsets[i]` up to `ringOffsets[i + 1]`. */
  ringOffsets: Offsets;
  /** Counts rings: a shell, then its holes. Without it, each ring is a polygon. */
  polygonOffsets?: Offsets;
  /** Numbers in a vertex: 2 (the default), 3 or 4. */
  dimensions?: number;
}

export type PolygonAlgorithm = "maillot" | "sutherland-hodgman" | "cyrus-beck";

export interface PolygonOptions extends InvalidOption {
  /** Both give the same result. The default is the faster, `"maillot"`. */
  algorithm?: PolygonAlgorithm;
  /** `true`, the default, gives valid, separate parts. `false` gives one ring for each, joined along the border. */
  split?: boolean;
}

export interface ClippedPolygons {
  /** The number of polygons. Their rings are closed. */
  count: number;
  coords: Float64Array;
  ringOffsets: Uint32Array;
  polygonOffsets: Uint32Array;
  dimensions: number;
  /** The input polygon of each one. */
  index: Uint32Array;
  /** The number of polygons left out by `invalid: "skip"`. */
  skipped: number;
}

/** The first is the default. */
const ALGORITHMS: Record<PolygonAlgorithm, RingAlgorithm> = {
  maillot,
  "sutherland-hodgman": sutherlandHodgman,
  "cyrus-beck": sutherlandHodgman,
};

export const POLYGON_ALGORITHMS = /* @__PURE__ */ Object.keys(ALGORITHMS) as PolygonAlgorithm[];

export interface PolygonSettings {
  readonly algorithm: RingAlgorithm;
  readonly split: boolean;
  readonly skip: boolean;
}

export function checkPolygonOptions(options: PolygonOptions): PolygonSettings {
  const skip = skipsInvalid(options);
  const algorithm = ALGORITHMS[checkChoice(options.algorithm, "algorithm", POLYGON_ALGORITHMS)];
  return { algorithm, split: checkChoice(options.split, "split", [true, false]), skip };
}

export interface CheckedPolygons extends Paths {
  readonly polygonOffsets: Uint32Array;
}

export function checkPolygons(polygons: Polygons): CheckedPolygons {
  checkObject(polygons, "polygons", "{ coords, ringOffsets, polygonOffsets }");
  const rings = checkPaths(polygons.coords, polygons.ringOffsets, "ringOffsets", polygons.dimensions);
  const polygonOffsets =
    polygons.polygonOffsets === undefined
      ? rings.offsets.map((_, ring) => ring)
      : checkOffsets(polygons.polygonOffsets, "polygonOffsets", rings.offsets.length - 1, "rings in ringOffsets");
  return { ...rings, polygonOffsets };
}

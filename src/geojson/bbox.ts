import type { BBox, GeoJSON, Position } from "geojson";

/** The least and the greatest x, y and Z of some positions. */
export interface Extent {
  readonly low: number[];
  readonly high: number[];
}

export function emptyExtent(): Extent {
  return { low: [Infinity, Infinity, Infinity], high: [-Infinity, -Infinity, -Infinity] };
}

export function mergeExtent(extent: Extent, { low, high }: Extent): void {
  for (let k = 0; k < 3 && k < low.length; k++) {
    extent.low[k] = Math.min(extent.low[k], low[k]);
    extent.high[k] = Math.max(extent.high[k], high[k]);
  }
}

type Nested = Position | Nested[];

function addNested(extent: Extent, nested: Nested): void {
  if (typeof nested[0] === "number") mergeExtent(extent, { low: nested as Position, high: nested as Position });
  else for (const item of nested as Nested[]) addNested(extent, item);
}

export function addToExtent(extent: Extent, object: GeoJSON | null): Extent {
  if (object?.type === "FeatureCollection") for (const feature of object.features) addToExtent(extent, feature);
  else if (object?.type === "Feature") addToExtent(extent, object.geometry);
  else if (object?.type === "GeometryCollection") for (const part of object.geometries) addToExtent(extent, part);
  else if (object) addNested(extent, object.coordinates);
  return extent;
}

/** Nothing for an empty extent. It has Z if that is wanted and some position had one. */
export function bboxOf({ low, high }: Extent, wantsZ: boolean): BBox | undefined {
  const axes = wantsZ && low[2] <= high[2] ? 3 : 2;
  return low[0] <= high[0] ? ([...low.slice(0, axes), ...high.slice(0, axes)] as BBox) : undefined;
}

/** Recomputes the `bbox` of an object that has one. */
export function withFreshBbox<T extends GeoJSON>(object: T): T {
  if (!object.bbox) return object;
  object.bbox = bboxOf(addToExtent(emptyExtent(), object), object.bbox.length === 6);
  if (!object.bbox) delete object.bbox;
  return object;
}

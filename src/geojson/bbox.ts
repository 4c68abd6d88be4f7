import type { BBox, GeoJSON, Position } from "geojson";

export function eachPosition(object: GeoJSON | null, visit: (position: Position) => void): void {
  if (object === null) return;
  if (object.type === "FeatureCollection") for (const feature of object.features) eachPosition(feature, visit);
  else if (object.type === "Feature") eachPosition(object.geometry, visit);
  else if (object.type === "GeometryCollection") for (const part of object.geometries) eachPosition(part, visit);
  else visitNested(object.coordinates, visit);
}

type Nested = Position | Nested[];

function visitNested(nested: Nested, visit: (position: Position) => void): void {
  if (typeof nested[0] === "number") visit(nested as Position);
  else for (const item of nested as Nested[]) visitNested(item, visit);
}

/** Recomputes the `bbox` of an object that has one. It keeps its Z if it had one and some position still does. */
export function withFreshBbox<T extends GeoJSON>(object: T): T {
  if (!object.bbox) return object;
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  eachPosition(object, (position) => {
    for (let k = 0; k < 3 && k < position.length; k++) {
      low[k] = Math.min(low[k], position[k]);
      high[k] = Math.max(high[k], position[k]);
    }
  });
  const axes = object.bbox.length === 6 && low[2] <= high[2] ? 3 : 2;
  if (low[0] <= high[0]) object.bbox = [...low.slice(0, axes), ...high.slice(0, axes)] as BBox;
  else delete object.bbox;
  return object;
}

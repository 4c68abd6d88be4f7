import { type Box, clipGeoJSON, clipPolygons, clipSegments, SegmentIndex, tileSegments } from "flatclip";
import { createPool, type Pool } from "flatclip/parallel";
import type { Feature, FeatureCollection, MultiPolygon, Polygon } from "geojson";

declare const country: Feature<Polygon, { name: string }>;
declare const collection: FeatureCollection;
const box: Box = [0, 0, 1, 1];
const pool: Pool = createPool({ threads: 2 });

export const segments: Float64Array = clipSegments([0, 0, 2, 2], box, { algorithm: "fc" }).segments;
export const rings: Uint32Array = clipPolygons({ coords: [], ringOffsets: [0] }, box, { split: false }).ringOffsets;
export const part: Feature<Polygon | MultiPolygon, { name: string }> | null = clipGeoJSON(country, box);
export const parts: FeatureCollection = clipGeoJSON(collection, box);
export const count: number = new SegmentIndex(segments).clip(box).count;
export const columns: number[] = [...tileSegments(segments, { box, columns: 2, rows: 2 })].map((tile) => tile.column);
export const later: Promise<{ count: number }> = pool.clipSegments(segments, box);

// @ts-expect-error: no such algorithm
clipSegments(segments, box, { algorithm: "bresenham" });
// @ts-expect-error: nothing may be left of a feature
export const always: Feature = clipGeoJSON(country, box);

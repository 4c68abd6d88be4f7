// Cuts a checked geometry into the cells of a grid. Each piece is what clipGeoJSON gives for its cell.
import type { Geometry, GeometryCollection, Position } from "geojson";
import { withFreshBbox } from "../geojson/bbox.js";
import { group, withParts } from "../geojson/coordinates.js";
import { flatten, offsetsOf, unflatten } from "../geojson/positions.js";
import type { PolygonOptions } from "../polygons/options.js";
import type { Grid } from "../tiles/grid.js";
import { tileCheckedPolygons } from "../tiles/tile-polygons.js";
import { tileCheckedLines } from "../tiles/tile-polylines.js";
import { tileSegments } from "../tiles/tile-segments.js";

export interface CellGeometry {
  readonly column: number;
  readonly row: number;
  readonly geometry: Geometry;
}

export function* gridGeometry(geometry: Geometry, grid: Grid, options: PolygonOptions): Generator<CellGeometry> {
  if (geometry.type === "GeometryCollection") {
    yield* gridCollection(geometry, grid, options);
    return;
  }
  if (geometry.coordinates.length === 0) return;
  const piece = ({ column, row }: { column: number; row: number }, parts: unknown[]): CellGeometry => ({
    column,
    row,
    geometry: withParts(geometry, parts),
  });

  if (geometry.type === "Point" || geometry.type === "MultiPoint") {
    const points: Position[] = geometry.type === "Point" ? [geometry.coordinates] : geometry.coordinates;
    for (const tile of tileSegments(
      points.flatMap(([x, y]) => [x, y, x, y]),
      grid,
    )) {
      yield piece(
        tile,
        Array.from(tile.index, (i) => points[i]),
      );
    }
  } else if (geometry.type === "LineString" || geometry.type === "MultiLineString") {
    const flat = flatten(geometry.type === "LineString" ? [geometry.coordinates] : geometry.coordinates);
    for (const tile of tileCheckedLines(flat, grid, {})) yield piece(tile, unflatten(tile.coords, tile.offsets, flat));
  } else {
    const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
    const flat = flatten(polygons.flat());
    for (const tile of tileCheckedPolygons({ ...flat, polygonOffsets: offsetsOf(polygons) }, grid, options)) {
      yield piece(tile, group(unflatten(tile.coords, tile.ringOffsets, flat), tile.polygonOffsets));
    }
  }
}

function* gridCollection(collection: GeometryCollection, grid: Grid, options: PolygonOptions): Generator<CellGeometry> {
  if (collection.geometries.length === 0) return;
  const pieces = byCell(collection.geometries.map((member) => gridGeometry(member, grid, options)));
  for (let next = pieces.next(); !next.done; ) {
    const cell = next.value;
    const geometries: Geometry[] = [];
    for (; !next.done && compareCells(next.value, cell) === 0; next = pieces.next())
      geometries.push(next.value.geometry);
    yield { ...cell, geometry: withFreshBbox({ ...collection, geometries }) };
  }
}

function compareCells(a: CellGeometry, b: CellGeometry): number {
  return a.row - b.row || a.column - b.column;
}

/** Merges sources that are each in order, holding one piece of each. Within a cell, the earlier source comes first. */
function* byCell(sources: Generator<CellGeometry>[]): Generator<CellGeometry> {
  if (sources.length === 1) return yield* sources[0];
  const half = sources.length >> 1;
  const [early, late] = [byCell(sources.slice(0, half)), byCell(sources.slice(half))];
  let waiting = late.next();
  for (const piece of early) {
    for (; !waiting.done && compareCells(waiting.value, piece) < 0; waiting = late.next()) yield waiting.value;
    yield piece;
  }
  for (; !waiting.done; waiting = late.next()) yield waiting.value;
}

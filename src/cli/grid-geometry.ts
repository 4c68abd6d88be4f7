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
  const pieces = collection.geometries.flatMap((member) => [...gridGeometry(member, grid, options)]);
  pieces.sort((a, b) => a.row - b.row || a.column - b.column);
  for (let first = 0, end = 0; first < pieces.length; first = end) {
    const { column, row } = pieces[first];
    while (pieces[end]?.column === column && pieces[end].row === row) end++;
    const geometries = pieces.slice(first, end).map(({ geometry }) => geometry);
    yield { column, row, geometry: withFreshBbox({ ...collection, geometries }) };
  }
}

// Writes a clipped piece as a feature, with all but its coordinates and bbox in the input's own text.
import type { Feature, Geometry } from "geojson";
import { withFreshBbox } from "../geojson/bbox.js";
import type { CellGeometry } from "./grid-geometry.js";
import { type Member, membersOf } from "./json/members.js";
import { cellNames } from "./plan.js";

export type Piece = CellGeometry | { readonly geometry: Geometry };

/** The members that a bare geometry is given to make it a feature. */
const WRAPPER: Member[] = [
  { name: "type", text: '"type":"Feature"' },
  { name: "properties", text: '"properties":{}' },
  { name: "geometry", text: "" },
];

export function geometryOf(object: Feature | Geometry): Geometry {
  return object.type === "Feature" ? object.geometry : object;
}

/** For the pieces of `source`, which was parsed from `record`. */
export function featureFormatter(record: Buffer, source: Feature | Geometry): (piece: Piece) => string {
  const members = source.type === "Feature" ? membersOf(record, 0, ["geometry", "bbox"]) : WRAPPER;
  const foreign = foreignMembers(record, geometryOf(source), members);
  return (piece) => featureText(members, source, piece, foreign);
}

const GEOMETRY_MEMBERS = ["type", "coordinates", "geometries", "bbox"];

/** The members of a feature's geometry, or of a bare one, that are none of GeoJSON's. */
function foreignMembers(record: Buffer, geometry: Geometry, featureMembers: Member[]): Member[] {
  if (Object.keys(geometry).every((name) => GEOMETRY_MEMBERS.includes(name))) return [];
  const start = featureMembers.findLast(({ name }) => name === "geometry")?.valueAt ?? 0;
  return membersOf(record, start, GEOMETRY_MEMBERS).filter(({ text }) => text !== "");
}

function geometryText(geometry: Geometry, foreign: Member[]): string {
  if (foreign.length === 0) return JSON.stringify(geometry);
  const own = Object.entries(geometry).filter(([name]) => GEOMETRY_MEMBERS.includes(name));
  return `${JSON.stringify(Object.fromEntries(own)).slice(0, -1)},${foreign.map(({ text }) => text)}}`;
}

function featureText(members: Member[], source: Feature | Geometry, piece: Piece, foreign: Member[]): string {
  const { geometry } = piece;
  const texts = members.flatMap(({ name, text }) => {
    if (name === "geometry") return `"geometry":${geometryText(geometry, foreign)}`;
    if (name === "properties" && "row" in piece) return [];
    if (name !== "bbox") return text;
    const { bbox } = withFreshBbox<Feature>({ type: "Feature", properties: null, geometry, bbox: source.bbox });
    return bbox ? `"bbox":[${bbox}]` : [];
  });
  if ("row" in piece) texts.push(markedProperties(members, source, piece));
  return `{${texts}}`;
}

function markedProperties(members: Member[], source: Feature | Geometry, { column, row }: CellGeometry): string {
  const own = Object.keys((source.type === "Feature" && source.properties) || {});
  const [columnName, rowName] = cellNames(own);
  const text = own.length > 0 && members.findLast(({ name }) => name === "properties")?.text;
  return `${text ? `${text.slice(0, -1)},` : '"properties":{'}"${columnName}":${column},"${rowName}":${row}}`;
}

import type { Geometry, Position } from "geojson";
import type { Box } from "../geometry/box.js";

const SIZE = 1000;

/** Draws in pixels, with y up: renderers keep too few digits for map coordinates. No text of the input is written. */
export class SvgPainter {
  private readonly half: number;

  constructor(private readonly box: Box) {
    // In halves, because the width itself may overflow.
    this.half = Math.max(box[2] / 2 - box[0] / 2, box[3] / 2 - box[1] / 2) || 1;
  }

  header(): string {
    const [width, height] = [
      Math.max(1, this.pixels(this.box[0], this.box[2])),
      Math.max(1, this.pixels(this.box[1], this.box[3])),
    ];
    return (
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width + 8}" height="${height + 8}" ` +
      `viewBox="-4 -4 ${width + 8} ${height + 8}">\n` +
      `<rect width="${width}" height="${height}" fill="#fff" stroke="#94a3b8"/>\n` +
      '<g fill="none" stroke="#1d4ed8" stroke-linecap="round" stroke-linejoin="round" fill-rule="evenodd">\n'
    );
  }

  footer(): string {
    return "</g>\n</svg>\n";
  }

  draw(geometry: Geometry, attributes = ""): string {
    const path = (lines: Position[][], more = "", end = ""): string =>
      `<path${attributes}${more} d="${lines.map((line) => `M${line.map((each) => this.point(each)).join(" ")}${end}`).join("")}"/>\n`;
    const dots = (points: Position[]): string =>
      path(
        points.map((point) => [point]),
        ' stroke-width="5"',
        "h0",
      );
    const areas = (rings: Position[][]): string => path(rings, ' fill="#bfdbfe"', "Z");
    switch (geometry.type) {
      case "Point":
        return dots([geometry.coordinates]);
      case "MultiPoint":
        return dots(geometry.coordinates);
      case "LineString":
        return path([geometry.coordinates]);
      case "MultiLineString":
        return path(geometry.coordinates);
      case "Polygon":
        return areas(geometry.coordinates);
      case "MultiPolygon":
        return areas(geometry.coordinates.flat());
      case "GeometryCollection":
        return geometry.geometries.map((part) => this.draw(part, attributes)).join("");
    }
  }

  private point([x, y]: Position): string {
    return `${this.pixels(this.box[0], x)},${this.pixels(y, this.box[3])}`;
  }

  private pixels(from: number, to: number): number {
    return Math.round(((to / 2 - from / 2) / this.half) * SIZE * 100) / 100;
  }
}

export function cellAttributes(column: number, row: number): string {
  return ` data-column="${column}" data-row="${row}"`;
}

import { countriesOf } from "../../bench/data/atlas.js";
import { polygonsOf } from "../../bench/data/flat.js";
import { readAtlas } from "../../bench/data/read-atlas.js";

export function countryPolygons(scale: "50m" | "110m") {
  return polygonsOf(countriesOf(readAtlas(scale)));
}

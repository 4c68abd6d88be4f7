import { expect, test } from "vitest";
import { countriesOf } from "../../bench/data/atlas.js";
import { readAtlas } from "../../bench/data/read-atlas.js";
import { clipGeoJSON } from "../../src/index.js";
import { featuresOf, scratch } from "../cli/command.js";

const { shell, clipped, write } = scratch();
const BOX = [-5, 36, 30, 60];
const countries = countriesOf(readAtlas("110m"));
const wanted = clipGeoJSON(countries, BOX).features;
write("world.geojson", JSON.stringify(countries));

function outputOf(script) {
  const { status, text, error } = shell(script);
  expect(status, error).toBe(0);
  return text;
}

test.each(["geojson", "geojsonl"])("ogrinfo reads our %s, and finds every polygon valid", (format) => {
  clipped(["world.geojson", "--box", `${BOX}`, "-o", `ours.${format}`]);
  const summary = outputOf(`ogrinfo -ro -al -so ours.${format}`);
  expect(summary).toContain(`Feature Count: ${wanted.length}\n`);
  expect(summary).toContain("Extent: (-5.000000, 36.000000) - (30.000000, 60.000000)");
  const query = "SELECT SUM(ST_IsValid(geometry)) AS valid FROM ours";
  expect(outputOf(`ogrinfo -ro -dialect sqlite -sql "${query}" ours.${format}`)).toContain(`= ${wanted.length}\n`);
});

test("ogrinfo reads an empty result", () => {
  clipped(["world.geojson", "--box", "500,500,501,501", "-o", "empty.geojson"]);
  expect(outputOf("ogrinfo -ro -al -so empty.geojson")).toContain("Feature Count: 0\n");
});

test.each(["GeoJSON", "GeoJSON -lco WRITE_BBOX=YES", "GeoJSONSeq", "GeoJSONSeq -lco RS=YES"])(
  "we read what ogr2ogr -f %s writes",
  (driver) => {
    const source = `ogr2ogr -f ${driver} -spat ${BOX.join(" ")} /vsistdout/ world.geojson`;
    const found = featuresOf(outputOf(`${source} | flatclip --box ${BOX} --to geojsonl`));
    expect(found.map((each) => each.properties.name)).toEqual(wanted.map((each) => each.properties.name));
  },
);

import { UsageError } from "./errors.js";

export const INPUT_FORMATS = ["csv", "f64", "geojson", "geojsonl"] as const;
export const OUTPUT_FORMATS = [...INPUT_FORMATS, "svg"] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

const EXTENSIONS = new Map<string, OutputFormat>([
  ["csv", "csv"],
  ["tsv", "csv"],
  ["f64", "f64"],
  ["geojson", "geojson"],
  ["geojsonl", "geojsonl"],
  ["geojsons", "geojsonl"],
  ["geojsonseq", "geojsonl"],
  ["jsonl", "geojsonl"],
  ["ndjson", "geojsonl"],
  ["svg", "svg"],
]);

function extensionOf(name: string | undefined): string {
  return /\.(\w+?)(\.gz)?$/.exec(name?.toLowerCase() ?? "")?.[1] ?? "";
}

/** `.json` does not tell, because files of both kinds are saved under it. */
export function inputFormatOf(name: string | undefined): InputFormat | undefined {
  const format = EXTENSIONS.get(extensionOf(name));
  if (format === "svg") throw new UsageError(`${name}: svg is for output only. Input is ${INPUT_FORMATS.join(", ")}`);
  return format;
}

export function outputFormatOf(name: string | undefined): OutputFormat | undefined {
  return extensionOf(name) === "json" ? "geojson" : EXTENSIONS.get(extensionOf(name));
}

export function holdsFeatures(format: OutputFormat): boolean {
  return format === "geojson" || format === "geojsonl";
}

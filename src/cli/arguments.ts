import { Command, InvalidArgumentError, Option } from "commander";
import { type Box, boxOf, checkBox } from "../geometry/box.js";
import { MOST_THREADS } from "../parallel/pool.js";
import { POLYGON_ALGORITHMS, type PolygonAlgorithm } from "../polygons/options.js";
import { ENGINES, type Engine, SEGMENT_ALGORITHMS, type SegmentAlgorithm } from "../segments/options.js";
import { MOST_CELLS_A_SIDE } from "../tiles/grid.js";
import type { CsvHints } from "./csv/layout.js";
import { reasonOf, UsageError } from "./errors.js";
import {
  holdsFeatures,
  INPUT_FORMATS,
  type InputFormat,
  inputFormatOf,
  OUTPUT_FORMATS,
  type OutputFormat,
  outputFormatOf,
} from "./formats.js";
import type { Plan } from "./plan.js";

/** Set by the build. */
declare const VERSION: string;

export interface Arguments extends CsvHints {
  /** Nothing stands for standard input and output. */
  input?: string;
  output?: string;
  box: Box;
  from?: InputFormat;
  to?: OutputFormat;
  algorithm?: SegmentAlgorithm | PolygonAlgorithm;
  engine?: Engine;
  invalid?: "throw" | "skip";
  grid?: Plan["grid"];
  threads?: number;
  encoding?: string;
  quiet?: boolean;
}

const EXAMPLES = `
Examples:
  flatclip roads.csv --box -25,34,45,72 -o europe.csv
  flatclip world.geojson --box -25,34,45,72 -o europe.svg
  flatclip huge.csv.gz --box 0,0,4096,4096 --grid 16x16 --threads 4 -o tiles.csv
  cat points.geojsonl | flatclip --box -inf,0,inf,inf > north.geojsonl

Exit status: 0 done, 1 bad data or an I/O failure, 2 wrong usage.`;

/** Commander prints help, the version and its own errors, and then throws. */
export function parseArguments(argv: string[]): Arguments {
  const command = new Command("flatclip")
    .description("Clips segments or GeoJSON features to a box, streaming files of any size.")
    .argument("[input]", "file to read, gzipped or not; - or nothing for standard input")
    .requiredOption("--box <xmin,ymin,xmax,ymax>", "the box to keep; longitude comes first", parseBox)
    .option("-o, --output <file>", "file to write, replaced only on success (default: standard output)")
    .addOption(new Option("--from <format>", "input format (default: by name, else by content)").choices(INPUT_FORMATS))
    .addOption(
      new Option("--to <format>", "output format (default: by name, else the input's)").choices(OUTPUT_FORMATS),
    )
    .addOption(
      new Option("--algorithm <name>", "default: the fastest").choices([...SEGMENT_ALGORITHMS, ...POLYGON_ALGORITHMS]),
    )
    .addOption(new Option("--engine <name>", "engine for segments").choices(ENGINES))
    .addOption(
      new Option("--invalid <action>", "stop at a bad row or feature, or skip and count it").choices(["throw", "skip"]),
    )
    .option("--grid <COLUMNSxROWS>", "cut the box into cells, and mark each piece with its column and row", parseGrid)
    .option("--threads <n>", "threads that parse, clip and format (default: 1)", (text) =>
      parseCount(text, MOST_THREADS),
    )
    .option("--columns <x1,y1,x2,y2>", "CSV: the four columns, by name or by number from 1", parseColumns)
    .option("--delimiter <character>", "CSV: the field separator, or tab or space (default: detected)", parseDelimiter)
    .addOption(new Option("--decimal <mark>", "CSV: the decimal mark (default: detected)").choices(["point", "comma"]))
    .option("--encoding <name>", "text encoding of the input, such as windows-1252", parseEncoding)
    .option("-q, --quiet", "no progress bar and no summary")
    .version(VERSION)
    .addHelpText("after", EXAMPLES)
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "flatclip:")) })
    .exitOverride()
    .parse(argv);

  const options = command.opts<Arguments>();
  const [input, output] = [command.args[0], options.output].map((name) => (name === "-" ? undefined : name));
  const parsed = {
    ...options,
    input,
    output,
    from: options.from ?? inputFormatOf(input),
    to: options.to ?? outputFormatOf(output),
  };
  checkCombination(parsed, parsed.from);
  return parsed;
}

/** Refuses what makes no sense, as soon as the formats are known. */
export function checkCombination({ to: given, box, grid, algorithm }: Arguments, from: InputFormat | undefined): void {
  const to = given ?? from;
  if ((grid || to === "svg") && !box.every(Number.isFinite)) {
    throw new UsageError(`${grid ? "--grid" : "svg"} needs a finite --box, got ${box}`);
  }
  if (grid && to === "f64") throw new UsageError("f64 has no place for the column and row of --grid. Use --to csv");
  if (!from) return;
  if (holdsFeatures(from) && (to === "csv" || to === "f64")) {
    throw new UsageError(`${from} cannot become ${to}, which holds only segments. Use --to geojson, geojsonl or svg`);
  }
  const algorithms: string[] = holdsFeatures(from) ? POLYGON_ALGORITHMS : SEGMENT_ALGORITHMS;
  if (algorithm && !algorithms.includes(algorithm)) {
    throw new UsageError(`--algorithm ${algorithm} does not clip ${from}. Choose from ${algorithms.join(", ")}`);
  }
}

export function parseBox(text: string): Box {
  const parts = text
    .replace(/^\s*[[(]|[\])]\s*$/g, "")
    .trim()
    .split(/\s*,\s*|\s+/);
  const sides = parts.map((part) => (part === "" ? NaN : Number(part.replace(/inf(inity)?$/i, "Infinity"))));
  try {
    return boxOf(checkBox(sides, "The box"));
  } catch (error) {
    throw new InvalidArgumentError(reasonOf(error));
  }
}

function parseCount(text: string, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
}

function parseGrid(text: string): Plan["grid"] {
  const counts = text.split(/[x×]/i);
  if (counts.length !== 2) throw new InvalidArgumentError("Give columns and rows, such as 16x8.");
  const [columns, rows] = counts.map((count) => parseCount(count, MOST_CELLS_A_SIDE));
  return { columns, rows };
}

function parseColumns(text: string): string[] {
  const columns = text.split(",").map((column) => column.trim());
  if (columns.length === 4 && new Set(columns).size === 4 && columns.every((column) => !/^0*$/.test(column)))
    return columns;
  throw new InvalidArgumentError("Give four different names, or numbers from 1, such as ax,ay,bx,by or 2,3,4,5.");
}

function parseDelimiter(text: string): string {
  const delimiter = text === "tab" || text === "\\t" ? "\t" : text === "space" ? " " : text;
  if (/^[\t -~]$/.test(delimiter) && !/[\w".+-]/.test(delimiter)) return delimiter;
  throw new InvalidArgumentError("Give one punctuation character, or tab or space.");
}

function parseEncoding(text: string): string {
  try {
    return new TextDecoder(text).encoding;
  } catch {
    throw new InvalidArgumentError("Give a name such as utf-8, utf-16le, windows-1252 or shift_jis.");
  }
}

import type { Box } from "../geometry/box.js";
import type { PolygonOptions } from "../polygons/options.js";
import type { SegmentOptions } from "../segments/options.js";
import type { CsvLayout } from "./csv/layout.js";
import type { InputFormat, OutputFormat } from "./formats.js";

/** All that it takes to clip any batch of the input. It is plain data, so that it can go to a worker. */
export interface Plan {
  readonly from: InputFormat;
  readonly to: OutputFormat;
  readonly box: Box;
  readonly grid?: { readonly columns: number; readonly rows: number };
  readonly skip: boolean;
  readonly segmentOptions: Pick<SegmentOptions, "algorithm" | "engine">;
  readonly polygonOptions: Pick<PolygonOptions, "algorithm">;
  readonly csv?: CsvLayout;
}

/** Whole rows or features of the input. */
export interface Batch<Bytes = Uint8Array> {
  readonly bytes: Bytes;
  /** For JSON, the start and end of each feature. */
  readonly spans?: number[];
}

/** Clipped segments in the order of their input rows. With a grid, `cells` holds the column and row of each. */
export interface Pieces {
  readonly count: number;
  readonly segments: Float64Array;
  readonly index: Uint32Array;
  readonly cells?: Uint32Array;
}

/** The names for a piece's column and row that none of the user's own has. */
export function cellNames(taken: readonly string[]): [column: string, row: string] {
  const names = new Set(taken.map((name) => name.toLowerCase()));
  let prefix = "";
  while (names.has(`${prefix}column`) || names.has(`${prefix}row`)) prefix += "grid_";
  return [`${prefix}column`, `${prefix}row`];
}

import type { Box } from "flatclip";

/** A clipper with its input already in the form that it likes best. */
export interface Prepared<Shape> {
  /** The timed work: every shape to one box, with the result left in the clipper's own form. */
  clipAll(box: Box): unknown;
  /** What is left of one shape, as nested arrays, for checking. */
  clipOne(row: number, box: Box): Shape[];
}

export type Prepare<Shape> = (shapes: Shape[]) => Prepared<Shape> | Promise<Prepared<Shape>>;

import { show } from "./checks.js";

/** `[xmin, ymin, xmax, ymax]`. Its border is inside. */
export type Box = [xmin: number, ymin: number, xmax: number, ymax: number];

/** A checked box. Hot loops read named fields faster than the elements of an array of unknown kind. */
export interface Rect {
  readonly xmin: number;
  readonly ymin: number;
  readonly xmax: number;
  readonly ymax: number;
}

export function rectOf(xmin: number, ymin: number, xmax: number, ymax: number): Rect {
  // Adding 0 turns -0 into 0, so that a corner has the same bits whichever side it is reached by.
  return { xmin: xmin + 0, ymin: ymin + 0, xmax: xmax + 0, ymax: ymax + 0 };
}

export function boxOf({ xmin, ymin, xmax, ymax }: Rect): Box {
  return [xmin, ymin, xmax, ymax];
}

export function checkBox(box: ArrayLike<number>, name = "box"): Rect {
  if (typeof box === "object" && box !== null && box.length === 4) {
    const xmin = box[0];
    const ymin = box[1];
    const xmax = box[2];
    const ymax = box[3];
    if (isRange(xmin, xmax) && isRange(ymin, ymax)) return rectOf(xmin, ymin, xmax, ymax);
  }
  throw boxError(box, name);
}

function isRange(min: unknown, max: unknown): boolean {
  return typeof min === "number" && typeof max === "number" && min <= max && min < Infinity && max > -Infinity;
}

function boxError(box: ArrayLike<number>, name: string): Error {
  const shape = `${name} must be four numbers [xmin, ymin, xmax, ymax], got ${show(box)}`;
  if (typeof box !== "object" || typeof box?.length !== "number") return new TypeError(shape);
  if (box.length !== 4) return new RangeError(shape);
  const sides = Array.from(box);
  if (sides.some((side) => typeof side !== "number")) return new TypeError(shape);
  if (sides.some(Number.isNaN)) return new RangeError(shape);

  const [xmin, ymin, xmax, ymax] = sides;
  const fault = (what: string): Error => new RangeError(`${name} ${show(sides)} ${what}`);
  if (xmin > xmax) {
    const halves = `${show([xmin, ymin, 180, ymax])} and ${show([-180, ymin, xmax, ymax])}`;
    return fault(`is reversed: xmin > xmax. To clip across the antimeridian, clip to two boxes: ${halves}`);
  }
  if (ymin > ymax) return fault("is reversed: ymin > ymax");
  return fault("lies at infinity: only a minimum may be -Infinity, and only a maximum Infinity");
}

/** The bounds of nothing, for `extendBounds` to grow. */
export function emptyBounds(): Box {
  return [Infinity, Infinity, -Infinity, -Infinity];
}

export function extendBounds(bounds: Box, x: number, y: number): void {
  if (x < bounds[0]) bounds[0] = x;
  if (y < bounds[1]) bounds[1] = y;
  if (x > bounds[2]) bounds[2] = x;
  if (y > bounds[3]) bounds[3] = y;
}

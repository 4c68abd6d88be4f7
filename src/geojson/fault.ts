import { show } from "../geometry/checks.js";

/** A fault in the input. Each level adds its step as the fault passes, so that sound input pays for no paths. */
export class Fault extends Error {
  path = "";

  constructor(
    readonly kind: "malformed" | "not finite" | "too deep",
    readonly value: unknown,
    readonly expected = "",
  ) {
    super(kind);
  }

  describe(): string {
    return `${this.path.replace(/^\./, "") || "geojson"} must be ${this.expected}, got ${show(this.value)}`;
  }
}

export function within(step: string, error: unknown): unknown {
  if (error instanceof Fault) error.path = step + error.path;
  return error;
}

export function eachOf<T>(list: unknown, expected: string, read: (item: unknown) => T): T[] {
  if (!Array.isArray(list)) throw new Fault("malformed", list, expected);
  const results: T[] = [];
  try {
    for (const item of list) results.push(read(item));
  } catch (error) {
    throw within(`[${results.length}]`, error);
  }
  return results;
}

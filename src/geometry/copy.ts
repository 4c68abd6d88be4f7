import { isTypedNumbers, type Numbers } from "./checks.js";

/** Below this many numbers a loop beats making a view to copy from. */
const SHORT = 32;

export function copyNumbers(source: Numbers, start: number, end: number, target: Float64Array, at: number): void {
  if (end - start > SHORT && isTypedNumbers(source)) target.set(source.subarray(start, end), at);
  else for (let i = start; i < end; i++) target[at + i - start] = source[i];
}

/** The array itself if it is one of doubles, else a copy. */
export function asDoubles(values: Numbers): Float64Array {
  return values instanceof Float64Array ? values : new Float64Array(values);
}

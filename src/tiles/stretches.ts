/** A list of numbers, as pairs: from the first of each pair up to the second. */
export type Stretches = number[];

export function addStretch(stretches: Stretches, start: number, end: number): void {
  const last = stretches.length - 1;
  if (last > 0 && stretches[last] === start) stretches[last] = end;
  else stretches.push(start, end);
}

export function sizeOf(stretches: Stretches): number {
  let size = 0;
  for (let i = 0; i < stretches.length; i += 2) size += stretches[i + 1] - stretches[i];
  return size;
}

export function filterStretches(stretches: Stretches, isWanted: (number: number) => boolean): Stretches {
  const kept: Stretches = [];
  for (let i = 0; i < stretches.length; i += 2) {
    for (let number = stretches[i]; number < stretches[i + 1]; number++) {
      if (isWanted(number)) addStretch(kept, number, number + 1);
    }
  }
  return kept;
}

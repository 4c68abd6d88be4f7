export type DecimalMark = "point" | "comma";

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Reads the common kind of number straight from bytes, and gives NaN for any other. Whole digits below 2^53 and a
 * power of ten up to 10^22 are both exact, so their quotient is correctly rounded.
 */
export function readShortNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const isNegative = bytes[start] === 0x2d;
  const first = isNegative ? start + 1 : start;
  let digits = 0;
  let markAt = -1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - 0x30;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === mark && markAt < 0) markAt = at;
    else return NaN;
  }
  const decimals = markAt < 0 ? 0 : end - markAt - 1;
  if (end - first <= (markAt < 0 ? 0 : 1) || digits > Number.MAX_SAFE_INTEGER || decimals > 22) return NaN;
  return (isNegative ? -digits : digits) / POWERS_OF_TEN[decimals];
}

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([,' \u00a0\u202f’]\d{3})+(\.\d*)?$/;

/**
 * Reads any number that a person or a spreadsheet writes, or gives NaN. "1,234" may be a number in the other
 * convention, so digits grouped like that need decimals after them, or a mark that the user has named.
 */
export function readNumber(field: string, mark: DecimalMark, isMarkGiven = false): number {
  if (mark === "point" && PLAIN.test(field)) return Number(field);
  let text = field.trim().replace(/^\u2212/, "-");
  if (mark === "comma") text = text.replace(/[.,]/g, (each) => (each === "." ? "," : "."));
  if (PLAIN.test(text)) return Number(text);
  if (!GROUPED.test(text) || (!isMarkGiven && /^[^,.]*,\d{3}$/.test(text))) return NaN;
  return Number(text.replace(/[^\d.+-]/g, ""));
}

export function looksLikeNumber(field: string): boolean {
  return !Number.isNaN(readNumber(field, "point")) || !Number.isNaN(readNumber(field, "comma"));
}

export type DecimalMark = "point" | "comma";

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** One more digit after these is still exact in a double. */
const MOST_HEAD = 9e14;

/** Reads a plain decimal straight from bytes, correctly rounded, with no string made. Gives NaN for any other kind. */
export function readDecimal(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const isNegative = bytes[start] === 0x2d;
  const first = isNegative ? start + 1 : start;
  // The digits make the whole number head × scale + tail.
  let head = 0;
  let scale = 1;
  let tail = 0;
  let markAt = -1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - 0x30;
    if (digit < 0 || digit > 9) {
      if (bytes[at] !== mark || markAt >= 0) return NaN;
      markAt = at;
    } else if (head < MOST_HEAD) head = head * 10 + digit;
    else {
      tail = tail * 10 + digit;
      scale *= 10;
    }
  }
  const decimals = markAt < 0 ? 0 : end - markAt - 1;
  if (end - first <= (markAt < 0 ? 0 : 1) || scale > 1e15 || decimals > 22) return NaN;
  // Powers of ten up to 10^22 are exact, so with no tail there is only one rounding.
  const divisor = POWERS_OF_TEN[decimals];
  const value = scale === 1 ? head / divisor : longQuotient(head, scale, tail, divisor);
  return isNegative ? -value : value;
}

/** (head × scale + tail) / divisor: a first quotient, corrected by its exact remainder. NaN if too near a tie to tell. */
function longQuotient(head: number, scale: number, tail: number, divisor: number): number {
  const dividend = head * scale;
  const quotient = dividend / divisor;
  const remainder = dividend - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(head, scale) + tail)) / divisor;
  const value = quotient + correction * (1 + 2 ** -48);
  return value === quotient + correction * (1 - 2 ** -48) ? value : NaN;
}

/** Exactly what rounding takes from a × b, by Dekker's splitting of each into halves. */
function productError(a: number, b: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function highHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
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

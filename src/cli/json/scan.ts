// Finds where JSON values end, in bytes. Checking what is inside them is left to JSON.parse.

export const RECORD_SEPARATOR = 0x1e;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
/** With this bit set, square brackets read as curly ones. */
const CURLY = 0x20;
const OPENING = 0x7b;
const CLOSING = 0x7d;

function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;
}

export function skipSpace(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && isSpace(bytes[at])) at++;
  return at;
}

function endOfString(bytes: Uint8Array, opening: number): number {
  for (let at = opening + 1; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) return at + 1;
    if (bytes[at] === BACKSLASH) at++;
  }
  return -1;
}

/** Where the value at `start` ends, or -1 if the bytes end first. */
export function endOfValue(bytes: Uint8Array, start: number): number {
  if (bytes[start] === QUOTE) return endOfString(bytes, start);
  if ((bytes[start] | CURLY) !== OPENING) {
    for (let at = start; at < bytes.length; at++) {
      if (bytes[at] === COMMA || (bytes[at] | CURLY) === CLOSING || isSpace(bytes[at])) return at;
    }
    return -1;
  }
  for (let at = start, depth = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) at = endOfString(bytes, at) - 1;
    else if ((byte | CURLY) === OPENING) depth++;
    else if ((byte | CURLY) === CLOSING && --depth === 0) return at + 1;
    if (at < 0) break;
  }
  return -1;
}

/** The text of sound JSON, without the white space between its tokens. */
export function compactText(bytes: Buffer, start: number, end: number): string {
  let text = "";
  let done = start;
  for (let at = start; at < end; ) {
    if (bytes[at] === QUOTE) at = endOfString(bytes, at);
    else if (isSpace(bytes[at])) {
      text += bytes.toString("utf8", done, at);
      at = done = Math.min(end, skipSpace(bytes, at));
    } else at++;
  }
  return text + bytes.toString("utf8", done, end);
}

import { compactText, endOfValue, skipSpace } from "./scan.js";

/** A member of an object as it was written: parsing and writing it again would round a 64-bit id and turn 1.0 into 1. */
export interface Member {
  readonly name: string;
  /** `"name":value` */
  readonly text: string;
  /** Where its value starts, if it was read from a feature. */
  readonly valueAt?: number;
}

/** The members of the sound JSON object at `start`. Those named in `replaced` come with no text. */
export function membersOf(bytes: Buffer, start: number, replaced: readonly string[]): Member[] {
  const members: Member[] = [];
  for (let at = skipSpace(bytes, start + 1); bytes[at] === 0x22; ) {
    const nameEnd = endOfValue(bytes, at);
    const name: string = JSON.parse(bytes.toString("utf8", at, nameEnd));
    const valueAt = skipSpace(bytes, skipSpace(bytes, nameEnd) + 1);
    const end = endOfValue(bytes, valueAt);
    members.push({ name, valueAt, text: replaced.includes(name) ? "" : compactText(bytes, at, end) });
    at = skipSpace(bytes, end);
    if (bytes[at] === 0x2c) at = skipSpace(bytes, at + 1);
  }
  return members;
}

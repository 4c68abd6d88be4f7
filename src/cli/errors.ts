import { getSystemErrorMap } from "node:util";

export const NOT_UTF8 = "the text is not UTF-8. Name its encoding with --encoding, such as --encoding windows-1252";

/** Wrong usage: exit status 2. */
export class UsageError extends Error {}

/** Bad data, in a message that does not yet name the file. */
export class DataError extends Error {}

/** A failure whose message is complete: exit status 1. */
export class Failure extends Error {}

/** A bad row or feature. `record` counts the lines or features before it in its batch. */
export class BadRecord extends Error {
  constructor(
    readonly record: number,
    message: string,
  ) {
    super(message);
  }
}

export function errorCodeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** What went wrong, without the error code, system call and temporary path that Node puts in a message. */
export function reasonOf(error: unknown): string {
  const { errno, syscall, code, message } = error as NodeJS.ErrnoException;
  if (code?.startsWith("Z_")) return `the gzip data is cut short or damaged (${message})`;
  return (syscall && errno && getSystemErrorMap().get(errno)?.[1]) || message || String(error);
}

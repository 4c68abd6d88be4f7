/**
 * Gathers bytes in shared memory that is used again and again: another thread reads them with no copy and no fresh
 * pages. Short pieces are copied in a loop, which beats a call into Node for each.
 */
export class ByteWriter {
  length = 0;
  private memory: Buffer = Buffer.from(new SharedArrayBuffer(1 << 16));

  copy(source: Uint8Array, start: number, end: number): void {
    const memory = this.reserve(end - start);
    let at = this.length;
    if (end - start > 128) memory.set(source.subarray(start, end), at);
    else for (let i = start; i < end; i++) memory[at++] = source[i];
    this.length += end - start;
  }

  ascii(text: string): void {
    const memory = this.reserve(text.length);
    const at = this.length;
    for (let i = 0; i < text.length; i++) memory[at + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  text(text: string): void {
    this.length += this.reserve(3 * text.length).write(text, this.length);
  }

  /** Empties it. What is taken holds only until the next write. */
  take(): Uint8Array {
    const taken = this.memory.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  private reserve(count: number): Buffer {
    if (this.length + count > this.memory.length) {
      const grown = Buffer.from(new SharedArrayBuffer(2 * (this.length + count)));
      this.memory.copy(grown, 0, 0, this.length);
      this.memory = grown;
    }
    return this.memory;
  }
}

/** The shortest text that reads back to the same double. */
export function numberText(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

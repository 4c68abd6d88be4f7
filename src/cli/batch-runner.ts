import { ByteWriter } from "./byte-writer.js";
import { BadRecord } from "./errors.js";
import { FeatureBatchClipper } from "./feature-batch.js";
import { holdsFeatures } from "./formats.js";
import type { Batch, Plan } from "./plan.js";
import { SegmentBatchClipper } from "./segment-batch.js";
import { emptyTally, type Tally } from "./tally.js";

/** Output of one batch. The last part of it has the batch's `tally`, or its `fault`. */
export interface Part {
  /** It holds only until the runner is next asked. */
  readonly output: Uint8Array;
  readonly tally?: Tally;
  readonly fault?: { readonly record: number; readonly message: string };
}

/** A batch gives its output in parts of about this size, because a fine grid can make any amount of it. */
const PART_BYTES = 4 << 20;

/** Turns a batch of input into output. The main thread and the workers run the very same. */
export class BatchRunner {
  private readonly clipper: SegmentBatchClipper | FeatureBatchClipper;
  private readonly writer = new ByteWriter();
  private tally = emptyTally();
  private steps: Iterator<void> | undefined;

  constructor(plan: Plan) {
    this.clipper = holdsFeatures(plan.from) ? new FeatureBatchClipper(plan) : new SegmentBatchClipper(plan);
  }

  /** The first part of `batch`, or without one the next part of the batch in hand. */
  nextPart(batch?: Batch): Part {
    const { writer } = this;
    if (batch) {
      const bytes = Buffer.from(batch.bytes.buffer, batch.bytes.byteOffset, batch.bytes.length);
      this.tally = emptyTally();
      this.steps = this.clipper.clip({ ...batch, bytes }, writer, this.tally);
    }
    try {
      while (this.steps?.next().done === false) if (writer.length >= PART_BYTES) return { output: writer.take() };
      return { output: writer.take(), tally: this.tally };
    } catch (error) {
      if (!(error instanceof BadRecord)) throw error;
      return { output: writer.take(), fault: { record: error.record, message: error.message } };
    }
  }
}

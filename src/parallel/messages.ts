import type { Box } from "../geometry/box.js";
import type { SegmentBuffers, SegmentOptions } from "../segments/options.js";

/** A worker clips a slice and keeps the result until it is told where that belongs. One request may ask for both. */
export interface Request {
  /** Copy the kept result into shared memory, from row `at` on. It has `count` rows. */
  place?: { target: SegmentBuffers; at: number; count: number };
  clip?: {
    segments: Float64Array;
    firstRow: number;
    box: Box;
    options: Omit<SegmentOptions, "out">;
    /** Send the result back instead of keeping it: there is no shared memory to place it in. */
    sendBack: boolean;
  };
}

export interface Reply {
  count: number;
  skipped: number;
  result?: SegmentBuffers;
  error?: { isRangeError: boolean; message: string };
}

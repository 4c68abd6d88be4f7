// The script of a pool's worker. It is bundled into a string, and whoever starts it provides `port`.
import { checkBox } from "../geometry/box.js";
import { clipRows } from "../segments/clip-segments.js";
import { allocateSegments, Collector } from "../segments/collector.js";
import { checkSegmentOptions } from "../segments/options.js";
import type { Reply, Request } from "./messages.js";

declare const port: MessagePort;

// Reused for every slice, because fresh memory costs more than clipping.
let scratch = allocateSegments(0);
let kept = scratch;

function answer({ place, clip }: Request): Reply {
  if (place) {
    // One that died between two requests is replaced unnoticed, and the replacement has kept nothing.
    if (kept.index.length !== place.count) throw new Error("a worker thread died, and its result with it");
    place.target.segments.set(kept.segments, 4 * place.at);
    place.target.index.set(kept.index, place.at);
  }
  if (!clip) return { count: 0, skipped: 0 };

  const rows = clip.segments.length / 4;
  if (scratch.index.length < rows) scratch = allocateSegments(rows);
  const collector = new Collector(scratch, rows, rows);
  const skipped = clipRows(
    clip.segments,
    clip.firstRow,
    checkBox(clip.box),
    checkSegmentOptions(clip.options),
    collector,
  );
  kept = collector.finish(skipped);
  const result = clip.sendBack ? { segments: kept.segments.slice(), index: kept.index.slice() } : undefined;
  return { count: collector.count, skipped, result };
}

function onRequest(request: Request): void {
  try {
    const reply = answer(request);
    port.postMessage(reply, reply.result ? [reply.result.segments.buffer, reply.result.index.buffer] : []);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    port.postMessage({ count: 0, skipped: 0, error: { isRangeError: error instanceof RangeError, message } });
  }
}

port.onmessage = ({ data }) => onRequest(data);

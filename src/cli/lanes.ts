// Runs batches on this thread or on several, and gives their output in the input's order.
import { Worker } from "node:worker_threads";
import { nodeThreads } from "../parallel/node-thread.js";
import { Responder } from "../parallel/threads.js";
import { BatchRunner, type Part } from "./batch-runner.js";
import { ByteWriter } from "./byte-writer.js";
import type { Batch, Plan } from "./plan.js";

export interface LaneRequest {
  readonly lane: number;
  readonly batch?: Batch;
}

/** Holds one batch at a time: `BatchRunner.nextPart`, wherever that runs. */
type Lane = (batch?: Batch) => Part | Promise<Part>;

/** Enough for a worker never to wait for the main thread, which competes with it for a core. */
const LANES_A_WORKER = 3;

function workerLanes(plan: Plan, threads: number): Lane[] {
  // A worker's garbage dies young, so a small nursery saves memory and costs no time.
  const options = { workerData: plan, resourceLimits: { maxYoungGenerationSizeMb: 12 } };
  const start = nodeThreads(() => new Worker(new URL("./cli-worker.js", import.meta.url), options));
  const workers = Array.from({ length: threads }, () => new Responder<LaneRequest, Part>(start));
  return Array.from({ length: LANES_A_WORKER * threads }, (_, lane) => workerLane(workers[lane % threads], lane));
}

function workerLane(worker: Responder<LaneRequest, Part>, lane: number): Lane {
  const input = new ByteWriter();
  return (batch) => {
    if (!batch) return worker.ask({ lane });
    // A copy, because the reader reuses its memory.
    input.copy(batch.bytes, 0, batch.bytes.length);
    const part = worker.ask({ lane, batch: { ...batch, bytes: input.take() } });
    // A failure is reported when this part's turn comes.
    part.catch(() => {});
    return part;
  };
}

export async function* runBatches(batches: AsyncIterator<Batch>, plan: Plan, threads: number): AsyncGenerator<Part> {
  const runner = new BatchRunner(plan);
  const idle: Lane[] = threads > 1 ? workerLanes(plan, threads) : [(batch) => runner.nextPart(batch)];
  const busy: { lane: Lane; first: Part | Promise<Part> }[] = [];
  // A fault in reading waits for the batches before it, which may hold an earlier one.
  let ending: { error?: unknown } | undefined;

  while (!ending || busy.length > 0) {
    while (!ending && idle.length > 0) {
      try {
        const { done, value } = await batches.next();
        if (done) ending = {};
        else busy.push({ lane: idle[0], first: idle.splice(0, 1)[0](value) });
      } catch (error) {
        ending = { error };
      }
    }
    for (const { lane, first } of busy.splice(0, 1)) {
      let part = await first;
      for (; !part.tally && !part.fault; part = await lane()) yield part;
      yield part;
      idle.push(lane);
    }
  }
  if (ending.error) throw ending.error;
}

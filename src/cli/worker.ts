// A worker of --threads. It has a runner for each of its lanes, so that one batch can wait while another is at work.
import { parentPort, workerData } from "node:worker_threads";
import { BatchRunner } from "./batch-runner.js";
import type { LaneRequest } from "./lanes.js";

const runners: BatchRunner[] = [];

parentPort?.on("message", ({ lane, batch }: LaneRequest) => {
  runners[lane] ??= new BatchRunner(workerData);
  parentPort?.postMessage(runners[lane].nextPart(batch));
});

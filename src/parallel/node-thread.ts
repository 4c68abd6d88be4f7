import type { Worker } from "node:worker_threads";
import type { StartThread } from "./threads.js";

export function nodeThreads(createWorker: () => Worker): StartThread {
  return (onReply, onDeath) => {
    const worker = createWorker();
    worker.on("message", onReply);
    worker.on("error", onDeath);
    worker.on("messageerror", onDeath);
    worker.on("exit", (code) => onDeath(`exit code ${code}`));
    return {
      post: (message, transfer) => worker.postMessage(message, transfer),
      hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
      stop: () => worker.terminate(),
    };
  };
}

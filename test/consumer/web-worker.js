// Import maps do not reach a worker, so these are paths.

import { job, poolJob } from "./job.js";
import * as library from "./node_modules/flatclip/dist/index.js";
import { createPool } from "./node_modules/flatclip/dist/parallel.js";

poolJob(createPool).then(
  (pool) => postMessage({ ...job(library), pool }),
  (error) => postMessage({ error: error.message }),
);

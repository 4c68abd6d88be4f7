const library = require("flatclip");
const { createPool } = require("flatclip/parallel");

import("./job.js").then(async ({ job, poolJob }) => {
  console.log(JSON.stringify({ ...job(library), pool: await poolJob(createPool) }));
});

import * as library from "flatclip";
import { createPool } from "flatclip/parallel";
import { job, poolJob } from "./job.js";

export async function answer() {
  return { ...job(library), pool: await poolJob(createPool) };
}

// Only reads standard input: the least that a command built on this parser would take.
import { parse } from "csv-parse";

process.stdin.pipe(parse()).resume();

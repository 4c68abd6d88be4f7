// Only reads standard input: the least that a command built on this parser would take.
import Pick from "stream-json/filters/Pick.js";
import StreamArray from "stream-json/streamers/StreamArray.js";

process.stdin
  .pipe(Pick.withParser({ filter: "features", streamValues: false }))
  .pipe(StreamArray.streamArray())
  .resume();

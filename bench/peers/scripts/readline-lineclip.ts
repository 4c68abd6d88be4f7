// The filter that a user would write: CSV from standard input, clipped to the unit square.
import { createInterface } from "node:readline";
import { clipPolyline } from "lineclip";

let pending = "";

createInterface({ input: process.stdin })
  .on("line", (line) => {
    const [x1, y1, x2, y2] = line.split(",").map(Number);
    for (const [a, b] of clipPolyline(
      [
        [x1, y1],
        [x2, y2],
      ],
      [0, 0, 1, 1],
    ))
      pending += `${a[0]},${a[1]},${b[0]},${b[1]}\n`;
    if (pending.length < 1 << 16) return;
    process.stdout.write(pending);
    pending = "";
  })
  .on("close", () => process.stdout.write(pending));

import { isSamePoint, type Path } from "../geometry/path.js";

const point = /* @__PURE__ */ new Float64Array(2);
const words = /* @__PURE__ */ (() => new Int32Array(point.buffer))();

function hash(x: number, y: number): number {
  // Adding 0 gives -0 the bits of 0.
  point[0] = x + 0;
  point[1] = y + 0;
  let mixed = 0;
  for (let i = 0; i < 4; i++) {
    mixed = Math.imul(mixed ^ words[i], 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  return Math.imul(mixed, 0x85ebca6b);
}

/** For each vertex of these closed rings, 1 if another lies at the same point. A Map would be many times slower. */
export function findSharedVertices(points: Path, rings: readonly { start: number; end: number }[]): Uint8Array {
  const { coords, dimensions } = points;
  const shared = new Uint8Array(points.length / dimensions);
  const shift = Math.clz32(2 * shared.length);
  const mask = -1 >>> shift;
  // Open addressing, at most half full. A slot holds a position, or 0: a ring's first vertex stands as its last.
  const table = new Uint32Array(mask + 1);
  for (const { start, end } of rings) {
    for (let at = start + dimensions; at < end; at += dimensions) {
      let slot = hash(coords[at], coords[at + 1]) >>> shift;
      while (table[slot] !== 0 && !isSamePoint(coords, table[slot], at)) slot = (slot + 1) & mask;
      if (table[slot] === 0) table[slot] = at;
      else shared[at / dimensions] = shared[table[slot] / dimensions] = 1;
    }
  }
  return shared;
}

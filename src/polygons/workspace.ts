import { Path } from "../geometry/path.js";
import { Outline } from "./outline.js";

/** A workspace with a longer path than this is let go after the call, so that at most some tens of MB stay held. */
const MOST_NUMBERS_KEPT = 1 << 19;

let idle: Workspace | undefined;

/** Scratch space for clipping polygons. It is kept from call to call, because growing it costs more than clipping. */
export class Workspace {
  readonly outline = new Outline();
  readonly spare = new Outline();
  /** The input ring in hand. */
  readonly ring: Path;
  /** The clipped rings of the polygon in hand, and the rings that stitching makes of them. */
  readonly points: Path;
  readonly loops: Path;
  /** The new vertices of the whole result. */
  readonly fresh: Path;

  private constructor(dimensions: number) {
    this.ring = new Path(dimensions);
    this.points = new Path(dimensions);
    this.loops = new Path(dimensions);
    this.fresh = new Path(dimensions);
  }

  static take(dimensions: number): Workspace {
    const workspace = idle?.ring.dimensions === dimensions ? idle : new Workspace(dimensions);
    idle = undefined;
    return workspace;
  }

  release(): void {
    this.fresh.length = 0;
    const paths = [this.ring, this.points, this.loops, this.fresh];
    if (paths.every((path) => path.coords.length <= MOST_NUMBERS_KEPT)) idle = this;
  }
}

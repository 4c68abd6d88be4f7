declare module "lineclip" {
  export function clipPolyline(points: number[][], bbox: ArrayLike<number>, result?: number[][][]): number[][][];
  export function clipPolygon(points: number[][], bbox: ArrayLike<number>): number[][];
}

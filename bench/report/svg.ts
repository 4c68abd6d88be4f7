// The little of SVG that the charts and pictures need. They have a white ground, so they read on a dark page too.
const INK = "#0f172a";
export const FAINT = "#cbd5e1";
export const GREY = "#64748b";
export const BLUE = "#1d4ed8";

export function text(x: number, y: number, words: string, attributes = ""): string {
  const escaped = words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escaped}</text>`;
}

export function path(lines: number[][][], attributes: string): string {
  const data = lines.map((line) => `M${line.map(([x, y]) => `${+x.toFixed(1)},${+y.toFixed(1)}`).join(" ")}`);
  return `<path d="${data.join("")}" ${attributes}/>`;
}

export function picture(width: number, height: number, elements: string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="13" fill="${INK}" stroke-linejoin="round">`,
    `<rect width="${width}" height="${height}" rx="8" fill="#fff"/>`,
    ...elements,
    "</svg>\n",
  ].join("\n");
}

// What an output format has before, between and after its records.
import { bboxOf } from "../geojson/bbox.js";
import type { OutputFormat } from "./formats.js";
import type { Member } from "./json/members.js";
import { cellNames, type Plan } from "./plan.js";
import { SvgPainter } from "./svg.js";
import type { Tally } from "./tally.js";

/** In a collection every feature has a comma before it, and the very first is taken off as it is written. */
export function framed(to: OutputFormat, feature: string): string {
  return to === "geojson" ? `,\n${feature}` : `${feature}\n`;
}

/** The members of an input collection other than its type and features. They come to light as it is read. */
export interface CollectionMembers {
  readonly before: Member[];
  readonly after: Member[];
}

function foreignText(members: Member[]): string {
  return members.flatMap(({ name, text }) => (name === "bbox" ? [] : [`,${text}`])).join("");
}

export function openingOf(plan: Plan, members: CollectionMembers, hadByteOrderMark: boolean): Buffer {
  const header = plan.csv?.header;
  if (plan.to === "geojson")
    return Buffer.from(`{"type":"FeatureCollection"${foreignText(members.before)},"features":[`);
  if (plan.to === "svg") return Buffer.from(new SvgPainter(plan.box).header());
  if (plan.to !== "csv") return Buffer.alloc(0);

  const added = plan.grid ? ["", ...cellNames(header?.names ?? [])].join(plan.csv?.delimiter) : "";
  if (!plan.csv) return Buffer.from(`x1,y1,x2,y2${added}\n`);
  // The mark is what tells a spreadsheet that the text is UTF-8.
  const mark = Buffer.from(hadByteOrderMark ? "\ufeff" : "");
  return header ? Buffer.concat([mark, header.bytes, Buffer.from(added + plan.csv.newline)]) : mark;
}

export function closingOf(plan: Plan, members: CollectionMembers, tally: Tally): Buffer {
  if (plan.to !== "geojson") return Buffer.from(plan.to === "svg" ? new SvgPainter(plan.box).footer() : "");
  const given = [...members.before, ...members.after].find(({ name }) => name === "bbox");
  const bbox = given && bboxOf(tally.kept, given.text.split(",").length === 6);
  return Buffer.from(`\n]${foreignText(members.after)}${bbox ? `,"bbox":[${bbox}]` : ""}}\n`);
}

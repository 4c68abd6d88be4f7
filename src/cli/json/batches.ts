// Cuts a GeoJSON document, or a sequence of features, into batches of whole features.
import { isUtf8 } from "node:buffer";
import { show } from "../../geometry/checks.js";
import type { ByteReader } from "../byte-reader.js";
import { LINE_FEED, RETURN } from "../csv/scanner.js";
import type { CollectionMembers } from "../envelope.js";
import { DataError, NOT_UTF8, reasonOf } from "../errors.js";
import type { Batch } from "../plan.js";
import type { Member } from "./members.js";
import { compactText, endOfValue, RECORD_SEPARATOR, skipSpace } from "./scan.js";

export const MOST_FEATURE_MB = 64;

async function findSeparator(reader: ByteReader): Promise<number> {
  if (reader.bytes[skipSpace(reader.bytes, 0)] === RECORD_SEPARATOR) return RECORD_SEPARATOR;
  // A return at the very end may be the first half of a line break.
  const hasReturn = (): boolean => reader.bytes.subarray(0, -1).includes(RETURN);
  while (!reader.ended && !reader.bytes.includes(LINE_FEED) && !hasReturn())
    await reader.extend(MOST_FEATURE_MB, "this feature");
  const firstReturn = reader.bytes.indexOf(RETURN);
  const firstFeed = reader.bytes.indexOf(LINE_FEED);
  return hasReturn() && (firstFeed < 0 || firstFeed > firstReturn + 2) ? RETURN : LINE_FEED;
}

/** One feature a line, or, as in RFC 8142, one after each record separator. */
export async function* sequenceBatches(reader: ByteReader): AsyncGenerator<Batch> {
  const separator = await findSeparator(reader);
  while (reader.bytes.length > 0 || !reader.ended) {
    const { bytes } = reader;
    const spans: number[] = [];
    let start = 0;
    for (let end = bytes.indexOf(separator); end >= 0; end = bytes.indexOf(separator, start)) {
      spans.push(start, end);
      start = end + 1;
    }
    if (reader.ended) spans.push(start, bytes.length);
    if (spans.length > 0) yield { bytes: reader.take(reader.ended ? bytes.length : start), spans };
    await reader.extend(MOST_FEATURE_MB, "this feature");
  }
}

/** Streams the features of a FeatureCollection. A lone feature or geometry, or an array of features, is read as one. */
export class DocumentReader {
  /** The text of the members that are not features, which is held until the end. */
  private heldBytes = 0;
  private stage: "before" | "features" | "after" = "before";

  constructor(
    private readonly reader: ByteReader,
    private readonly members: CollectionMembers,
  ) {}

  async *batches(): AsyncGenerator<Batch> {
    if ((await this.expect("{[", "a GeoJSON object")) === "[") yield* this.features();
    else yield* this.object();
    if ((await this.peek()) !== "") {
      throw new DataError(`${this.excerpt()} follows the end of the JSON. For one feature a line, use --from geojsonl`);
    }
  }

  /** Where a fault is: in feature number `feature` if it came from a batch, else where the reading stands. */
  placeOf(feature: number, isFromBatch: boolean): string | undefined {
    if (this.stage === "before") return undefined;
    return isFromBatch || this.stage === "features" ? `features[${feature}]` : "after the features";
  }

  private async *object(): AsyncGenerator<Batch> {
    const { before, after } = this.members;
    let type: Member | undefined;
    let isCollection = false;
    do {
      if ((await this.peek()) !== '"') throw this.unexpected("the name of a member");
      const nameText = await this.value();
      const name: string = JSON.parse(nameText);
      await this.expect(":", "a colon");
      if (name === "features" && (type?.text.endsWith(':"FeatureCollection"') ?? true)) {
        await this.expect("[", "an array of features");
        isCollection = true;
        yield* this.features();
      } else {
        const member = { name, text: `${nameText}:${await this.value()}` };
        if (name === "type") type = member;
        else (isCollection ? after : before).push(member);
      }
    } while ((await this.expect(",}", "a comma or the end of the object")) === ",");

    if (isCollection && type?.text.endsWith(':"FeatureCollection"')) return;
    if (isCollection)
      throw new DataError(`an object with features must have "type":"FeatureCollection", not ${type?.text ?? "none"}`);
    const bytes = Buffer.from(`{${[...(type ? [type] : []), ...before.splice(0)].map(({ text }) => text)}}`);
    yield { bytes, spans: [0, bytes.length] };
  }

  private async *features(): AsyncGenerator<Batch> {
    this.stage = "features";
    if ((await this.peek()) === "]") this.reader.take(1);
    else yield* this.someFeatures();
    this.stage = "after";
  }

  private async *someFeatures(): AsyncGenerator<Batch> {
    do {
      const spans = [0, await this.endOfNextValue()];
      // Those that have been read with it join the batch.
      const { bytes } = this.reader;
      for (let comma = skipSpace(bytes, spans[1]); bytes[comma] === 0x2c; ) {
        const start = skipSpace(bytes, comma + 1);
        const end = endOfValue(bytes, start);
        if (end <= start) break;
        spans.push(start, end);
        comma = skipSpace(bytes, end);
      }
      yield { bytes: this.reader.take(spans[spans.length - 1]), spans };
    } while ((await this.expect(",]", "a comma or the end of the features")) === ",");
  }

  /** The next character that is not white space, or "" at the end. */
  private async peek(): Promise<string> {
    const { reader } = this;
    do {
      await reader.fill(1);
      reader.take(skipSpace(reader.bytes, 0));
    } while (reader.bytes.length === 0 && !reader.ended);
    return reader.bytes.toString("latin1", 0, 1);
  }

  private async expect(characters: string, description: string): Promise<string> {
    const found = await this.peek();
    if (found === "" || !characters.includes(found)) throw this.unexpected(description);
    this.reader.take(1);
    return found;
  }

  private async endOfNextValue(): Promise<number> {
    const { reader } = this;
    await this.peek();
    let end = endOfValue(reader.bytes, 0);
    for (; end < 0 && !reader.ended; end = endOfValue(reader.bytes, 0))
      await reader.extend(MOST_FEATURE_MB, "this feature");
    if (end < 0) throw new DataError("the JSON is cut short");
    if (end === 0) throw this.unexpected("a value");
    return end;
  }

  private async value(): Promise<string> {
    const bytes = this.reader.take(await this.endOfNextValue());
    this.heldBytes += bytes.length;
    if (this.heldBytes > MOST_FEATURE_MB * 2 ** 20)
      throw new DataError(`this object is longer than the limit of ${MOST_FEATURE_MB} MB`);
    if (!isUtf8(bytes)) throw new DataError(NOT_UTF8);
    try {
      JSON.parse(bytes.toString());
    } catch (error) {
      throw new DataError(`not JSON: ${reasonOf(error)}`);
    }
    return compactText(bytes, 0, bytes.length);
  }

  private excerpt(): string {
    return show(this.reader.bytes.toString("utf8", 0, 20));
  }

  private unexpected(description: string): DataError {
    return new DataError(
      this.reader.bytes.length ? `expected ${description}, but found ${this.excerpt()}` : "the JSON is cut short",
    );
  }
}

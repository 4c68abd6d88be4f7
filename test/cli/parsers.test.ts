// Our own parsers, against well-known ones on seeded input.
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../bench/data/generated.js";
import { ByteReader } from "../../src/cli/byte-reader.js";
import { csvBatches } from "../../src/cli/csv/batches.js";
import { readDecimal, readNumber } from "../../src/cli/csv/numbers.js";
import { CsvScanner } from "../../src/cli/csv/scanner.js";
import { DocumentReader } from "../../src/cli/json/batches.js";
import { membersOf } from "../../src/cli/json/members.js";
import { SEED } from "../support/seed.js";

const RUNS = { seed: SEED, numRuns: 1000 };
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
const chunkSize = fc.integer({ min: 1, max: 40 });

function inChunks(text, size) {
  const bytes = Buffer.from(text);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  return new ByteReader(chunks());
}

test("CSV, in chunks of any size, has the fields that csv-parse finds", async () => {
  const quoted = textOf("a", "é", ",", ";", "\t", " ", '""', "\n", "\r\n").map((text) => `"${text}"`);
  const bare = textOf("a", "é", "1", " ", 'b"');
  const rows = fc.array(fc.array(fc.oneof(quoted, bare), { minLength: 1, maxLength: 5 }), { maxLength: 6 });
  const dialect = [fc.constantFrom(",", ";", "\t"), fc.constantFrom("\n", "\r\n", "\r"), fc.boolean()];
  const property = fc.asyncProperty(rows, ...dialect, chunkSize, async (table, delimiter, newline, isEnded, size) => {
    const text = table.map((row) => row.join(delimiter)).join(newline) + (isEnded ? newline : "");
    const found = [];
    for await (const { bytes } of csvBatches(inChunks(text, size), { delimiter })) {
      const scanner = new CsvScanner(bytes, delimiter.charCodeAt(0));
      while (scanner.next()) found.push(scanner.texts());
    }
    expect(found).toEqual(parse(text, { delimiter, relax_column_count: true, relax_quotes: true }));
  });
  await fc.assert(property, RUNS);
});

test("a number is what Number makes of it, or is declined", () => {
  const digits = fc.string({ unit: fc.constantFrom(..."0123456789"), maxLength: 24 });
  const decimal = fc.tuple(fc.constantFrom("", "-"), digits, digits).map(([sign, a, b]) => `${sign}${a}.${b}`);
  const texts = fc.oneof(decimal, fc.double().map(String), textOf(..."019.-+e"));
  const property = fc.property(texts, (text) => {
    const wanted = /\d/.test(text) ? Number(text) : NaN;
    expect(readNumber(text, "point")).toBe(wanted);
    expect(readNumber(text.replaceAll(".", ","), "comma")).toBe(wanted);
    expect(readDecimal(Buffer.from(text), 0, text.length, 0x2e)).toBeOneOf([wanted, NaN]);
  });
  fc.assert(property, { ...RUNS, numRuns: 5000 });
  expect(readDecimal(Buffer.from("-12.375"), 0, 7, 0x2e)).toBe(-12.375);
});

test("a long decimal is rounded as Number rounds it, at a tie and next to one too", () => {
  const random = seededRandom(SEED);
  const texts = Array.from({ length: 50_000 }, () => {
    const value = random(1, 10) * 10 ** Math.floor(random(-4, 12));
    // Doubles from 2^43 to 2^44 are 2^-9 apart, so an odd number of 1,024ths lies half way between two.
    const tie = `${Math.floor(random(2 ** 43, 2 ** 44))}${((2 * Math.floor(random(0, 512)) + 1) / 1024).toFixed(10).slice(1)}`;
    return [String(value), value.toPrecision(19), tie, `${tie}1`, tie.replace(/5$/, "49")];
  }).flat();
  const read = texts.map((text) => readDecimal(Buffer.from(text), 0, text.length, 0x2e));
  expect(texts.filter((text, i) => !Number.isNaN(read[i]) && read[i] !== Number(text))).toEqual([]);
  expect(read.filter(Number.isNaN).length).toBeLessThan(0.21 * texts.length);
});

const json = fc.oneof(fc.jsonValue({ maxDepth: 2 }), textOf('"', "\\", "{", "]", ",", " ", "é"));
const object = fc.dictionary(textOf("a", '"', "\\", "}"), json, { maxKeys: 3 });
const indent = fc.constantFrom("", " ", "\r\n\t");
const document = fc
  .tuple(object, fc.array(object, { maxLength: 5 }), json, indent)
  .map(([before, features, after, space]) =>
    JSON.stringify({ ...before, type: "FeatureCollection", features, after }, null, space),
  );

async function streamed(text, size) {
  const members = { before: [], after: [] };
  const features = [];
  for await (const { bytes, spans } of new DocumentReader(inChunks(text, size), members).batches()) {
    for (let i = 0; i < spans.length; i += 2) features.push(JSON.parse(bytes.toString("utf8", spans[i], spans[i + 1])));
  }
  const others = JSON.parse(`{${[...members.before, ...members.after].map((member) => member.text)}}`);
  return { ...others, type: "FeatureCollection", features };
}

test("a collection, in chunks of any size, is what JSON.parse makes of it", async () => {
  const property = fc.asyncProperty(document, chunkSize, async (text, size) => {
    expect(await streamed(text, size)).toEqual(JSON.parse(text));
  });
  await fc.assert(property, RUNS);
});

test("a damaged collection that JSON.parse refuses is refused", async () => {
  const damage = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, Infinity), fc.constantFrom("", ...'{}[],:"\\x'));
  const property = fc.asyncProperty(document, damage, chunkSize, async (sound, [place, lost, added], size) => {
    const at = place % sound.length;
    const text = sound.slice(0, at) + added + sound.slice(at + lost);
    fc.pre(
      await (async () => JSON.parse(text))().then(
        () => false,
        () => true,
      ),
    );
    await expect(streamed(text, size)).rejects.toThrow();
  });
  await fc.assert(property, RUNS);
});

test("the members of an object, put together again, are its compact text", () => {
  const property = fc.property(object, indent, (value, space) => {
    const members = membersOf(Buffer.from(JSON.stringify(value, null, space)), 0, []);
    expect(`{${members.map((member) => member.text)}}`).toBe(JSON.stringify(value));
  });
  fc.assert(property, RUNS);
});

// One run of the command: input → batches → clipped parts → output.
import { isUtf8 } from "node:buffer";
import type { PolygonAlgorithm } from "../polygons/options.js";
import type { SegmentAlgorithm } from "../segments/options.js";
import { type Arguments, checkCombination } from "./arguments.js";
import type { ByteReader } from "./byte-reader.js";
import { csvBatches, readLayout } from "./csv/batches.js";
import { type CollectionMembers, closingOf, openingOf } from "./envelope.js";
import { BadRecord, DataError, errorCodeOf, Failure, NOT_UTF8, reasonOf, UsageError } from "./errors.js";
import { f64Batches } from "./f64.js";
import { holdsFeatures } from "./formats.js";
import { type Input, openSource, unwrap } from "./input.js";
import { DocumentReader, sequenceBatches } from "./json/batches.js";
import { runBatches } from "./lanes.js";
import { writeOutput } from "./output.js";
import type { Batch, Plan } from "./plan.js";
import { Progress, summary } from "./report.js";
import { addTally, emptyTally } from "./tally.js";

export class Run {
  private readonly tally = emptyTally();
  private readonly members: CollectionMembers = { before: [], after: [] };
  private format: Input["format"] | undefined;
  private document: DocumentReader | undefined;
  private progress: Progress | undefined;

  constructor(private readonly args: Arguments) {}

  /** Returns the summary, or nothing if the reader of the output went away. */
  async complete(): Promise<string | undefined> {
    const { output } = this.args;
    const started = performance.now();
    try {
      const { input, plan } = await this.open().catch((error) => Promise.reject(this.inputFailure(error)));
      await writeOutput(output, this.chunks(input, plan));
      return summary(this.tally, plan, (performance.now() - started) / 1000);
    } catch (error) {
      if (error instanceof Failure || error instanceof UsageError) throw error;
      if (errorCodeOf(error) === "EPIPE") return undefined;
      throw new Failure(`cannot write ${output ?? "to standard output"}: ${reasonOf(error)}`);
    } finally {
      this.progress?.stop();
    }
  }

  private async open(): Promise<{ input: Input; plan: Plan }> {
    const { args } = this;
    const source = await openSource(args.input);
    const usesTerminal =
      (args.input === undefined && process.stdin.isTTY) || (args.output === undefined && process.stdout.isTTY);
    this.progress = new Progress(source.size, !args.quiet && !usesTerminal);
    const input = await unwrap(this.progress.watch(source.chunks), args.from, args.encoding);
    const from = input.format;
    checkCombination(args, from);
    this.format = from;
    const csv = from === "csv" ? await readLayout(input.reader, args) : undefined;
    this.tally.records = csv?.startLine ?? 0;
    // The header is the line before the first row.
    if (csv?.header && holdsFeatures(args.to ?? from) && !isUtf8(csv.header.bytes)) throw new BadRecord(-1, NOT_UTF8);
    const plan: Plan = {
      from,
      to: args.to ?? from,
      box: args.box,
      grid: args.grid,
      skip: args.invalid === "skip",
      segmentOptions: holdsFeatures(from) ? {} : { algorithm: args.algorithm as SegmentAlgorithm, engine: args.engine },
      polygonOptions: holdsFeatures(from) ? { algorithm: args.algorithm as PolygonAlgorithm } : {},
      csv,
    };
    return { input, plan };
  }

  private batches(reader: ByteReader, { from, csv }: Plan): AsyncIterator<Batch> {
    if (csv) return csvBatches(reader, csv);
    if (from === "f64") return f64Batches(reader);
    if (from === "geojsonl") return sequenceBatches(reader);
    this.document = new DocumentReader(reader, this.members);
    return this.document.batches();
  }

  private async *chunks({ reader, hadByteOrderMark }: Input, plan: Plan): AsyncGenerator<Uint8Array> {
    // The opening waits for the first record: by then the members before a collection's features have been read.
    let isOpen = false;
    try {
      for await (const { output, tally, fault } of runBatches(
        this.batches(reader, plan),
        plan,
        this.args.threads ?? 1,
      )) {
        if (output.length > 0) {
          if (!isOpen) yield openingOf(plan, this.members, hadByteOrderMark);
          yield !isOpen && plan.to === "geojson" ? output.subarray(1) : output;
          isOpen = true;
        }
        if (fault) throw new BadRecord(fault.record, fault.message);
        if (tally) addTally(this.tally, tally);
      }
      if (!isOpen) yield openingOf(plan, this.members, hadByteOrderMark);
    } catch (error) {
      throw this.inputFailure(error);
    }
    yield closingOf(plan, this.members, this.tally);
  }

  /** Adds the file's name and the place in it. */
  private inputFailure(error: unknown): Error {
    if (error instanceof UsageError) return error;
    const name = this.args.input ?? "standard input";
    if (!(error instanceof BadRecord || error instanceof DataError))
      return new Failure(`cannot read ${name}: ${reasonOf(error)}`);
    const record = this.tally.records + (error instanceof BadRecord ? error.record : 0);
    const places = {
      csv: `line ${record + 1}`,
      geojsonl: `line ${record + 1}`,
      f64: `segment ${record}`,
      geojson: this.document?.placeOf(record, error instanceof BadRecord),
    };
    const place = this.format && places[this.format];
    return new Failure(`${name}${place ? `, ${place}` : ""}: ${error.message}`);
  }
}

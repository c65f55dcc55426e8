/** Times each kernel inside the window queries, in this process, with and without SIMD. */
import { mkdirSync, readFileSync } from "node:fs";
import { compileModule } from "../../scripts/compile-kernels.js";
import { inProcessSession } from "../../scripts/in-process-session.ts";
import type { Session } from "../../src/api/session.ts";
import { type Kernels, Scratch } from "../../src/engine/wasm/scratch.ts";
import { tableOf } from "../data.ts";
import { fromRoot } from "../paths.ts";
import { type Query, WINDOW_QUERIES } from "../queries.ts";
import type { Section } from "../report.ts";
import { elapsed, medianTime } from "../timing.ts";
import { rowsText, type SuiteContext } from "./suite.ts";

/** A kernel that takes fewer nanoseconds a row than this does no work for each row. */
const LEAST_NANOSECONDS = 0.03;
const WARM_UP_RUNS = 3;

/** The bytes that a pass of a kernel reads or writes for a row, whichever is more, where that is not 8. */
const BYTES_A_ROW: ReadonlyMap<string, number> = new Map([
  ...["countBreaks", "listBreaks", "listTies", "packBitmap"].map((name) => [name, 1] as const),
  ...["compareKeys", "rowsEdge", "peersEdge", "flagSizes", "sizeGroups", "rankPartitions"].map(
    (name) => [name, 4] as const,
  ),
]);

/** These do different work in different queries. Any other is shown for the first query that calls it. */
const SHOWN_FOR_EACH_QUERY = new Set([
  "floatSum",
  "floatMin",
  "floatMax",
  "smallSum",
  "sortAndUnpackWords",
]);

/** Adds the time of each kernel call to `milliseconds`. */
class TimedScratch extends Scratch {
  readonly milliseconds = new Map<string, number>();

  override get kernels(): Kernels {
    return new Proxy({} as Kernels, {
      get:
        (_, name: string) =>
        (...args: unknown[]) => {
          const kernel = Reflect.get(super.kernels, name);
          const started = performance.now();
          const result = kernel(...args);
          const taken = performance.now() - started;
          this.milliseconds.set(name, taken + (this.milliseconds.get(name) ?? 0));
          return result;
        },
    });
  }
}

interface Profile {
  /** The least milliseconds of any run, by kernel. */
  readonly kernels: ReadonlyMap<string, number>;
  readonly answer: Buffer;
}

async function profile(
  sql: string,
  session: Session,
  scratch: TimedScratch,
  runs: number,
): Promise<Profile> {
  const samples: Map<string, number>[] = [];
  for (let run = 0; run < WARM_UP_RUNS + runs; run++) {
    scratch.milliseconds.clear();
    await session.sql(sql).toArrow();
    samples.push(new Map(scratch.milliseconds));
  }
  const leastOf = (name: string): number =>
    Math.min(...samples.map((sample) => sample.get(name) ?? 0));
  const kernels = new Map([...samples[0].keys()].map((name) => [name, leastOf(name)]));
  const cells = (await session.sql(sql).toArrow()).getChildAt(0) ?? [];
  const answer = Float32Array.from(cells, (cell) => Number(cell ?? Number.NaN));
  return { kernels, answer: Buffer.from(answer.buffer) };
}

async function profileBuild(
  simd: boolean,
  queries: readonly Query[],
  context: SuiteContext,
): Promise<Profile[]> {
  mkdirSync(fromRoot("build/bench"), { recursive: true });
  const binary = fromRoot(`build/bench/kernels-${simd ? "simd" : "scalar"}.wasm`);
  await compileModule("kernels.ts", binary, { simd });
  const scratch = new TimedScratch(await WebAssembly.compile(readFileSync(binary)));
  const session = await inProcessSession({}, scratch);
  session.fromArrow(tableOf({ rows: context.rows, shape: "plain" })).createOrReplaceTempView("d");
  const profiles = [];
  for (const { sql } of queries) {
    profiles.push(await profile(sql, session, scratch, context.runs));
  }
  await session.close();
  return profiles;
}

function timeCopy(bytes: number, runs: number): Promise<number> {
  const memory = new Uint8Array(2 * bytes).fill(1);
  return medianTime(() => elapsed(() => memory.copyWithin(bytes, 0, bytes)), runs);
}

export async function kernels(context: SuiteContext): Promise<Section> {
  const queries = context.chosen(WINDOW_QUERIES);
  const simd = await profileBuild(true, queries, context);
  const scalar = await profileBuild(false, queries, context);
  const perRow = (milliseconds: number): number => (milliseconds * 1e6) / context.rows;
  const copies = new Map<number, number>();
  const shown = new Set<string>();
  const rows = [];
  for (const [index, query] of queries.entries()) {
    if (!simd[index].answer.equals(scalar[index].answer)) {
      throw new Error(`${query.name}: the SIMD and scalar builds disagree.`);
    }
    for (const [name, milliseconds] of simd[index].kernels) {
      const isNew = !shown.has(name) || SHOWN_FOR_EACH_QUERY.has(name);
      if (isNew && perRow(milliseconds) >= LEAST_NANOSECONDS) {
        shown.add(name);
        const bytes = BYTES_A_ROW.get(name) ?? 8;
        const copy = copies.get(bytes) ?? (await timeCopy(bytes * context.rows, context.runs));
        copies.set(bytes, copy);
        const timings = [milliseconds, scalar[index].kernels.get(name) ?? 0, copy];
        rows.push([
          `\`${name}\``,
          query.name,
          String(bytes),
          ...timings.map((each) => perRow(each).toFixed(2)),
        ]);
      }
    }
  }
  return {
    title: `Kernels in Node, nanoseconds a row, ${rowsText(context.rows)}`,
    header: ["Kernel", "Query", "Bytes a row", "SIMD", "Scalar", "Plain copy"],
    rows,
    verdicts: [],
  };
}

/**
 * Runs every TPC-H and TPC-DS query here and in DuckDB, and compares rows and times:
 * `npm run test:tpc -- [--scale 0.1] [--explain] ["tpch" | "tpcds 14" …]`.
 * DuckDB makes the data and the queries, under build/. They are kept for the next run at that scale.
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { inProcessSession } from "../../../scripts/in-process-session.ts";
import type { Session } from "../../../src/api/session.ts";
import { messageOf } from "../../../src/plan/errors.ts";
import { exactRows } from "../../sql/results.ts";
import { pythonWith, run } from "../python.ts";
import { compare, type Row } from "./compare.ts";

interface Answer {
  readonly sql: string;
  readonly rows: readonly Row[];
}

interface RecordedQuery {
  readonly name: string;
  readonly milliseconds: number;
  readonly limited: Answer;
  /** Without the query's last LIMIT. */
  readonly whole: Answer;
}

/** A query that takes this many times as long as in DuckDB probably has a poor plan. */
const SUSPECT_RATIO = 10;

const here = fileURLToPath(new URL(".", import.meta.url));
const { values: options, positionals: wanted } = parseArgs({
  options: { scale: { type: "string", default: "0.1" }, explain: { type: "boolean" } },
  allowPositionals: true,
});

function recordingOf(
  suite: string,
  folder: string,
): { tables: string[]; queries: RecordedQuery[] } {
  const path = join(folder, "recording.json");
  if (!existsSync(path)) {
    run(
      pythonWith("tpc", join(here, "requirements.txt")),
      join(here, "record.py"),
      suite,
      options.scale,
      folder,
    );
  }
  return JSON.parse(readFileSync(path, "utf8"));
}

/** The CPU time of the best of three runs, from the text to the rows. Other processes hardly disturb it. */
async function timeOf(session: Session, sql: string): Promise<number> {
  const times: number[] = [];
  while (times.length < 3) {
    const started = process.cpuUsage();
    await exactRows(session.sql(sql));
    const { user, system } = process.cpuUsage(started);
    times.push((user + system) / 1000);
  }
  return Math.min(...times);
}

/** Throws the first difference. Gives a remark where the rows agree but for the order of ties. */
async function check(session: Session, { limited, whole }: RecordedQuery): Promise<string> {
  const ofWhole = await compare(session.sql(whole.sql), whole.rows);
  if (ofWhole !== "same" && ofWhole !== "reordered") {
    throw new Error(ofWhole);
  }
  const ofLimited = await compare(session.sql(limited.sql), limited.rows);
  if (ofWhole === "same" && ofLimited !== "same" && ofLimited !== "reordered") {
    throw new Error(ofLimited);
  }
  return ofLimited === "same" ? "" : "the same rows, in another order";
}

const ratios = new Map<string, number>();
const failed: string[] = [];

async function runQuery(session: Session, query: RecordedQuery): Promise<void> {
  const { name, milliseconds: theirs, limited } = query;
  try {
    const remark = await check(session, query);
    const ours = await timeOf(session, limited.sql);
    ratios.set(name, ours / theirs);
    const cells = [
      limited.rows.length,
      ours.toFixed(1),
      theirs.toFixed(1),
      (ours / theirs).toFixed(1),
    ];
    console.log(name.padEnd(9), ...cells.map((cell) => String(cell).padStart(10)), remark);
    if (options.explain) {
      const frame = await session.sql(limited.sql).cache();
      console.log(frame.explain("extended"));
    }
  } catch (error) {
    failed.push(name);
    console.log(`${name.padEnd(9)} FAILED: ${messageOf(error)}`);
  }
}

console.log(
  "query".padEnd(9),
  ...["rows", "ours, ms", "DuckDB, ms", "ratio"].map((title) => title.padStart(10)),
);
for (const suite of ["tpch", "tpcds"]) {
  if (wanted.length > 0 && !wanted.some((name) => name.split(" ")[0] === suite)) {
    continue;
  }
  const folder = join(here, `../../../build/tpc/${suite}-${options.scale}`);
  const { tables, queries } = recordingOf(suite, folder);
  const session = await inProcessSession({ doubleQuotes: "identifier" });
  for (const table of tables) {
    (await session.read.parquet(join(folder, `${table}.parquet`))).createOrReplaceTempView(table);
  }
  for (const query of queries) {
    if (wanted.length === 0 || wanted.includes(suite) || wanted.includes(query.name)) {
      await runQuery(session, query);
    }
  }
  await session.close();
}

const meanLog = [...ratios.values()].reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.size;
const suspects = [...ratios].filter(([, ratio]) => ratio >= SUSPECT_RATIO).map(([name]) => name);
console.log(`${ratios.size} of ${ratios.size + failed.length} queries give DuckDB's rows.`);
console.log(
  `Our time over DuckDB's on one thread, geometric mean: ${Math.exp(meanLog).toFixed(1)}.`,
);
console.log(`At ${SUSPECT_RATIO} times or more: ${suspects.join(", ") || "none"}.`);
process.exitCode = failed.length === 0 && ratios.size > 0 ? 0 : 1;

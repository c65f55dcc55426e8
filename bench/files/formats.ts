/** Reading and writing files in Node, against native DuckDB on one thread. */
import { mkdirSync, rmSync } from "node:fs";
import type { DataFrame, Session } from "../../src/index.ts";
import { fromRoot } from "../paths.ts";
import { pythonWith } from "../python.ts";
import { atMost, figure, lossesTo, type Section, times } from "../report.ts";
import { rowsText, type SuiteContext } from "../suites/suite.ts";
import { elapsed, medianTime } from "../timing.ts";
import { tableFile } from "../whole/files.ts";
import { SCHEMAS } from "../whole/schemas.ts";
import { askDuckDb, checkSame, sqlText } from "./duckdb.ts";
import { createSession } from "./library.ts";

const FOLDER = fromRoot("build/bench/formats");

/** DuckDB writes the files that both read. `target` is the most that our time may be of its time. */
const READS = [
  { name: "Read Parquet", file: "snappy.parquet", copy: "FORMAT parquet", target: 2 },
  {
    name: "Read zstd Parquet",
    file: "zstd.parquet",
    copy: "FORMAT parquet, COMPRESSION zstd",
    target: 2.5,
  },
  { name: "Read JSON Lines", file: "lines.jsonl", copy: "FORMAT json", target: 2.5 },
];
const WRITES = [
  { name: "Write Parquet", format: "parquet", target: 2 },
  { name: "Write CSV", format: "csv", target: 2 },
] as const;

/** A number from every column, in SQL that both engines take. */
const CHECKSUMS = [
  ...["id", "store", "amount", "rating", "hour(placed) + dayofyear(placed)"],
  ...["reference", "customer", "status", "url"].map(
    (name) => `length(${name}) + ascii(right(${name}, 1))`,
  ),
].map((term, index) => `CAST(sum(${term}) AS DOUBLE) AS sum${index}`);

const theirFile = (name: string): string => sqlText(`${FOLDER}/${name}`);

/** From a path to a table with every column decoded. */
async function timeReading(
  session: Session,
  file: string,
  runs: number,
): Promise<[number, number[]]> {
  let table: DataFrame | undefined;
  const read = async (): Promise<void> => {
    table = await (await session.read.auto(`${FOLDER}/${file}`)).cache();
  };
  const milliseconds = await medianTime(async () => {
    await table?.unpersist();
    return elapsed(read);
  }, runs);
  return [
    milliseconds,
    Object.values((await table?.selectExpr(CHECKSUMS).first()) ?? {}).map(Number),
  ];
}

export async function files({ rows, runs }: SuiteContext): Promise<Section> {
  const header = ["Work", "Sashframe, ms", "DuckDB, ms", "Times as long"];
  const python = pythonWith("duckdb");
  if (!python) {
    return { title: "Files", header, rows: [], verdicts: [] };
  }
  mkdirSync(FOLDER, { recursive: true });
  const load = [
    { sql: `CREATE TABLE orders (${SCHEMAS.orders})` },
    { sql: `COPY orders FROM ${sqlText(await tableFile("orders", rows))}` },
    ...READS.map(({ file, copy }) => ({ sql: `COPY orders TO ${theirFile(file)} (${copy})` })),
  ];
  const { version, answers } = askDuckDb(python, [
    ...load,
    ...READS.map(({ file }) => ({
      sql: `CREATE OR REPLACE TABLE copied AS FROM ${theirFile(file)}`,
      runs,
    })),
    ...WRITES.map(({ format }) => ({
      sql: `COPY orders TO ${theirFile(`theirs.${format}`)}`,
      runs,
    })),
    { sql: `SELECT ${CHECKSUMS} FROM orders` },
  ]);
  const theirs = answers.slice(load.length) as number[];
  const [expected] = answers.at(-1) as number[][];

  const session = await createSession();
  const ours: number[] = [];
  for (const { name, file } of READS) {
    const [milliseconds, checksums] = await timeReading(session, file, runs);
    checkSame(name, checksums, expected);
    ours.push(milliseconds);
  }
  const orders = await (await session.read.parquet(`${FOLDER}/${READS[0].file}`)).cache();
  for (const { name, format } of WRITES) {
    const write = (): Promise<unknown> =>
      orders.write[format](`${FOLDER}/ours.${format}`, { overwrite: true });
    ours.push(await medianTime(() => elapsed(write), runs));
    const check = askDuckDb(python, [
      { sql: `SELECT ${CHECKSUMS} FROM ${theirFile(`ours.${format}`)}` },
    ]);
    checkSame(name, (check.answers[0] as number[][])[0], expected);
  }
  await session.close();
  rmSync(FOLDER, { recursive: true });

  const works = [...READS, ...WRITES].map((work, at) => ({
    ...work,
    ours: ours[at],
    theirs: theirs[at],
  }));
  return {
    title: `Files in Node, against native DuckDB ${version} on one thread, ${rowsText(rows)}`,
    header,
    rows: works.map((work) => [
      work.name,
      figure(work.ours),
      figure(work.theirs),
      times(work.ours / work.theirs),
    ]),
    losses: lossesTo("Native DuckDB", works),
    verdicts: works.map((work) =>
      atMost(`${work.name}, over native DuckDB's time`, work.ours / work.theirs, work.target),
    ),
  };
}

/** A window over three columns of one month of a large Parquet file: how much is read, and in how much memory. */
import { execFile } from "node:child_process";
import { once } from "node:events";
import { createReadStream, mkdirSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { promisify } from "node:util";
import { fromRoot } from "../paths.ts";
import { pythonWith } from "../python.ts";
import { atMost, figure, type Section } from "../report.ts";
import { rowsText, type SuiteContext } from "../suites/suite.ts";
import { askDuckDb, checkSame, sqlText } from "./duckdb.ts";
import type { MonthReport } from "./one-month.ts";

const FILE = fromRoot("build/bench/months.parquet");
const QUERY = `SELECT CAST(count(*) AS INT) AS n, sum(moving) AS total FROM (
  SELECT avg(amount) OVER (PARTITION BY store ORDER BY placed ROWS 29 PRECEDING) AS moving
  FROM sales WHERE placed >= '2023-03-01' AND placed < '2023-04-01')`;
/** The three columns of that month are 0.4% of the file. */
const MOST_PERCENT_READ = 1;

const run = promisify(execFile);

/** In a new process, so that its peak is this query's. */
async function measure(source: string): Promise<MonthReport> {
  const script = fromRoot("bench/files/one-month.ts");
  return JSON.parse(
    (await run(process.execPath, ["--import", "tsx", script, source, QUERY])).stdout,
  );
}

async function measureServed(
  size: number,
): Promise<MonthReport & { sent: number; requests: number }> {
  const counts = { sent: 0, requests: 0 };
  const server = createServer(({ headers }, response) => {
    const [start = 0, end = size - 1] = headers.range?.match(/\d+/g)?.map(Number) ?? [];
    counts.sent += end - start + 1;
    counts.requests++;
    response.writeHead(206, { "content-range": `bytes ${start}-${end}/${size}`, etag: '"1"' });
    createReadStream(FILE, { start, end }).pipe(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    const report = await measure(
      `http://127.0.0.1:${(server.address() as AddressInfo).port}/months.parquet`,
    );
    return { ...report, ...counts };
  } finally {
    server.close();
  }
}

export async function ranges({ rows }: SuiteContext): Promise<Section> {
  const header = ["Source", "Time, ms", "Peak memory, MB", "Read, MB", "Requests"];
  const python = pythonWith("duckdb", "numpy", "pyarrow");
  if (!python) {
    return { title: "Ranges", header, rows: [], verdicts: [] };
  }
  mkdirSync(fromRoot("build/bench"), { recursive: true });
  try {
    await run(python, [fromRoot("bench/files/write_months.py"), FILE, String(rows)]);
    const { size } = statSync(FILE);
    const { answers } = askDuckDb(python, [
      { sql: `CREATE VIEW sales AS FROM ${sqlText(FILE)}` },
      { sql: QUERY },
    ]);
    const [onDisk, served] = [await measure(FILE), await measureServed(size)];
    for (const { answer } of [onDisk, served]) {
      checkSame("One month", answer, (answers[1] as number[][])[0]);
    }
    const cells = (report: MonthReport): string[] => [
      figure(report.milliseconds),
      figure(report.peakBytes / 1e6),
    ];
    return {
      title: `A window over one month (${rowsText(onDisk.answer[0])}) of a Parquet file of ${figure(size / 1e6)} MB`,
      header,
      rows: [
        ["A path", ...cells(onDisk), "", ""],
        ["A URL", ...cells(served), figure(served.sent / 1e6), String(served.requests)],
      ],
      verdicts: [
        atMost(
          "Share of a large Parquet file read for one month",
          (100 * served.sent) / size,
          MOST_PERCENT_READ,
          "%",
        ),
      ],
    };
  } finally {
    rmSync(FILE, { force: true });
  }
}

/**
 * Exchanges files with pyarrow, pandas, Polars, fastavro and two Excel writers. It uses the Python in
 * $PYTHON, or else sets one up under build/. With --fixtures it also renews test/io/fixtures.
 */

import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tableToIPC } from "apache-arrow";
import { writeTable } from "../../../src/io/index.ts";
import { exactContent, randomResults } from "../../io/binary/random-results.ts";
import { everyType } from "../../io/every-type.ts";
import { checkForeignFile } from "../../io/foreign-files.ts";
import { idleTask } from "../../io/reading.ts";
import { session } from "../../support/session.ts";
import { pythonWith, run } from "../python.ts";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../../..");
const output = join(root, "build/pyarrow");
const folders = ["theirs", "ours", "results", "large"].map((name) => join(output, name));
const [theirs, ours, results, large] = folders;

async function writeOurs(): Promise<void> {
  const frame = await session.read.parquet(join(theirs, "pyarrow-none.parquet"));
  for (const compression of ["none", "snappy", "gzip"] as const) {
    await frame.write.parquet(join(ours, `ours-${compression}.parquet`), { compression });
  }
  for (const compression of ["none", "deflate", "snappy"] as const) {
    await frame.write.avro(join(ours, `ours-${compression}.avro`), { compression });
  }
  await frame.write.arrow(join(ours, "ours.arrow"));
  await frame.write.arrow(join(ours, "ours.arrows"), { stream: true });
  await frame.write.json(join(ours, "ours.json"));
  await frame.select(...frame.columns.slice(0, 7)).write.csv(join(ours, "ours.csv"));
  for (const format of ["parquet", "arrow", "avro"] as const) {
    writeFileSync(
      join(output, `every-type.${format}`),
      await writeTable(everyType(37), { format }, idleTask),
    );
  }
}

/** The values that check_workbook.py expects. */
async function writeWorkbook(): Promise<void> {
  const frame = session.sql(String.raw`
    SELECT * FROM VALUES
      ('=1+1', 1, 0.1D, 12.50, 9007199254740993, DATE '2024-02-29', TIMESTAMP '2024-02-29 10:15:30.25', true, INTERVAL 36 HOURS, array(1, 2)),
      ('00501', -2, 1e300, -0.05, 1, DATE '1900-03-01', TIMESTAMP '1969-12-31 23:59:59', false, INTERVAL 1 HOUR, array()),
      (' <a> & "b"\n😀', NULL, double('NaN'), NULL, NULL, DATE '1899-12-31', NULL, NULL, NULL, NULL)
    AS t(text, whole, real, money, long, day, moment, flag, took, list)`);
  await frame.write.xlsx(join(output, "ours.xlsx"), { sheet: "R&D" });
}

/** Each query's result through each writer, beside its values with every whole number as text. */
async function writeResults(): Promise<void> {
  for (const [index, query] of randomResults(150, 2, 3).entries()) {
    const frame = session.sql(query);
    const path = join(results, String(index));
    const { columns } = await exactContent(frame);
    const values = JSON.stringify(columns, (_, value) =>
      typeof value === "bigint" || Number.isInteger(value) ? String(value) : value,
    );
    writeFileSync(`${path}.json`, values);
    writeFileSync(`${path}.arrows`, tableToIPC(await frame.toArrow()));
    for (const format of ["parquet", "arrow", "avro"] as const) {
      await frame.write[format](`${path}.${format}`);
    }
  }
}

async function checkLarge(path: string): Promise<void> {
  const rows = await (await session.read.auto(path)).collect();
  assert.equal(rows.length, 300_000);
  rows.forEach((row, id) => {
    const half = id % 7 === 0 ? null : id / 2;
    const expected = {
      id,
      half,
      label: `label number ${id % 100_000}`,
      parts: Array(id % 3).fill(id),
    };
    assert.equal(JSON.stringify(row), JSON.stringify(expected));
  });
}

async function checkEach(folder: string, check: (path: string) => Promise<void>): Promise<void> {
  for (const name of readdirSync(folder)) {
    await check(join(folder, name));
    console.log(`ok ${name} in Sashframe`);
  }
}

const python = pythonWith("pyarrow", join(here, "requirements.txt"));
rmSync(output, { recursive: true, force: true });
for (const folder of folders) {
  mkdirSync(folder, { recursive: true });
}
run(python, join(here, "write_files.py"), theirs);
if (process.argv.includes("--fixtures")) {
  cpSync(theirs, join(root, "test/io/fixtures"), { recursive: true });
}
await checkEach(theirs, checkForeignFile);
await writeOurs();
await writeResults();
run(python, join(here, "check_files.py"), output);
await writeWorkbook();
run(python, join(here, "check_workbook.py"), join(output, "ours.xlsx"));
await checkEach(large, checkLarge);
await session.close();

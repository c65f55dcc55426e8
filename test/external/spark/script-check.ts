/** Runs the script that `toPySpark` writes, with real Python, on awkward names and values. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { lit, sum, Window } from "sashframe";
import { toPySpark } from "../../../src/tooling/spark.ts";
import { AWKWARD_TEXTS } from "../../sql/generate/programs.ts";

const LOOPBACK = "--conf spark.driver.bindAddress=127.0.0.1 --conf spark.driver.host=127.0.0.1";

export async function checkScript(local, python: string): Promise<void> {
  const directory = mkdtempSync(join(tmpdir(), "sashframe-script-"));
  try {
    const path = join(directory, "it's a table.csv");
    writeFileSync(path, "day,the `amount`\n2024-01-31,1\n2024-02-01,2\n");
    const frame = (await local.read.csv(path))
      .select(
        sum("`the ``amount```").over(Window.orderBy("day")).as("total"),
        ...AWKWARD_TEXTS.map((text) => lit(text).as(text)),
      )
      .orderBy("total");
    const report = "import json; print(json.dumps([row.asDict() for row in result.collect()]))";
    writeFileSync(join(directory, "script.py"), `${toPySpark(frame)}${report}\n`);
    const printed = execFileSync(python, ["script.py"], {
      cwd: directory,
      encoding: "utf8",
      stdio: "pipe",
      env: {
        ...process.env,
        SPARK_LOCAL_IP: "127.0.0.1",
        PYSPARK_SUBMIT_ARGS: `--master local[1] --conf spark.ui.enabled=false ${LOOPBACK} pyspark-shell`,
      },
    });
    const texts = AWKWARD_TEXTS.map((text) => [text, text]);
    const rows = JSON.parse(printed.trim().split("\n").at(-1)).map(Object.entries);
    assert.deepEqual(
      rows,
      [1, 3].map((total) => [["total", total], ...texts]),
    );
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Field, Int, Schema, Table, tableToIPC } from "apache-arrow";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, it } from "vitest";
import { session } from "../support/session.ts";
import { checkForeignFile } from "./foreign-files.ts";
import { failure } from "./reading.ts";

const folder = fileURLToPath(new URL("fixtures/", import.meta.url));

describe("what only its writer understands", () => {
  const period =
    '{"columns": [{"name": "p", "field_name": "p", "pandas_type": "object", "numpy_type": "period[M]"}]}';

  it.each([
    ["pandas", period, "`p` holds pandas periods"],
    ["org.apache.spark.legacyDateTime", "", "legacy calendar"],
  ])("is noted from the metadata %s", async (key, value, note) => {
    const columnData = [{ name: "p", data: [648], type: "INT32" }];
    const bytes = parquetWriteBuffer({ columnData, kvMetadata: [{ key, value }] });
    const { report } = await session.read.auto(bytes);
    expect(report.notes).toEqual([expect.stringContaining(note)]);
  });

  it("is not taken for damage, as Polars' 128-bit integers might be", async () => {
    const type = new Int(true, 64);
    const table = new Table(new Schema([new Field("n", type)]));
    type.bitWidth = 128;
    table.batches.length = 0;
    expect((await failure(session.read.auto(tableToIPC(table)))).code).toBe("UNSUPPORTED");
  });
});

describe("files that other tools wrote", () => {
  it.each(readdirSync(folder))("%s holds the values that went in", (name) =>
    checkForeignFile(folder + name),
  );

  it.each(["pyarrow-snappy.parquet", "pyarrow-lz4.feather"])(
    "%s notes each type that changed",
    async (name) => {
      const { notes } = (await session.read.auto(folder + name)).report;
      expect(notes.map((note) => note.split("`")[1])).toEqual(
        expect.arrayContaining(["nanos", "time", "binary", "huge"]),
      );
    },
  );
});

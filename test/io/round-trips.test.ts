import { describe, expect, it } from "vitest";
import { slice } from "../../src/columns/select.ts";
import { valuesOf } from "../../src/columns/values.ts";
import { readTable, writeTable } from "../../src/io/index.ts";
import { SashframeError } from "../../src/plan/errors.ts";
import { session } from "../support/session.ts";
import { EVERY_TYPE, everyType } from "./every-type.ts";
import { contentOf, failure, idleTask } from "./reading.ts";

const BINARY = [
  { format: "parquet", compression: "none" },
  { format: "parquet", compression: "snappy" },
  { format: "parquet", compression: "gzip" },
  { format: "arrow" },
  { format: "arrow", stream: true },
  { format: "avro", compression: "none" },
  { format: "avro", compression: "deflate" },
  { format: "avro", compression: "snappy" },
];

async function readBack(content, options = {}) {
  const { table } = await readTable(
    { name: "", content },
    { format: "auto", ...options },
    idleTask,
  );
  const vectors = await Promise.all(table.fields.map((_, index) => table.vector(index, idleTask)));
  return { fields: table.fields, columns: vectors.map(valuesOf) };
}

describe.each(BINARY)("%j", (request) => {
  it.each([0, 4, 37])("keeps every type over %i rows", async (rowCount) => {
    const table = everyType(rowCount);
    const { fields, columns } = table;
    expect(await readBack(await writeTable(table, request, idleTask))).toEqual({ fields, columns });
  });

  it("writes a slice of a table", async () => {
    const { fields, vectors, columns } = everyType(20);
    const table = { fields, rowCount: 10, vectors: vectors.map((vector) => slice(vector, 3, 13)) };
    const back = await readBack(await writeTable(table, request, idleTask));
    expect(back.columns).toEqual(columns.map((values) => values.slice(3, 13)));
  });

  it("gives a clear error for a file that is cut short", async () => {
    const bytes = await writeTable(everyType(), request, idleTask);
    for (const length of [10, 100, bytes.length >> 1, bytes.length - 20]) {
      expect((await failure(readBack(bytes.slice(0, length)))).code).toBe("INVALID_FILE");
    }
  });

  it("raises only its own errors, whichever byte is damaged", async () => {
    const bytes = await writeTable(
      everyType(4, ["int", "string", "array<int>"]),
      request,
      idleTask,
    );
    for (let position = 0; position < bytes.length; position += 3) {
      const damaged = bytes.with(position, bytes[position] ^ (1 << (position % 8)));
      await readBack(damaged).catch((error) => expect(error).toBeInstanceOf(SashframeError));
    }
  });
});

describe("across row groups and blocks", () => {
  it.each(["parquet", "avro"])("%s keeps its rows", async (format) => {
    const table = everyType(140_001, ["int", "string", "array<int>"]);
    const back = await readBack(await writeTable(table, { format }, idleTask));
    expect(JSON.stringify(back.columns) === JSON.stringify(table.columns)).toBe(true);
  });
});

describe("text formats, given the schema,", () => {
  const names = Object.keys(EVERY_TYPE);
  it.each([
    ["json", names],
    ["csv", names.filter((name) => !name.includes("<"))],
  ])("keep every value through %s", async (format, kept) => {
    const table = everyType(4, kept);
    const { fields, columns } = table;
    const options = { schema: { fields, ordered: false } };
    expect(await readBack(await writeTable(table, { format }, idleTask), options)).toEqual({
      fields,
      columns,
    });
  });
});

describe("a wide decimal keeps its digits", () => {
  it.each(["csv", "tsv", "json", "parquet", "arrow", "avro"])(
    "through %s and collect",
    async (format) => {
      const bytes = await session.sql("SELECT -123456789012345678.91 AS d").write[format]();
      expect(await contentOf(await session.read[format](bytes))).toEqual({
        types: "d decimal(20,2)",
        rows: [["-123456789012345678.91"]],
      });
    },
  );
});

describe("Parquet", () => {
  it("keeps a column that it has decoded and delivered", async () => {
    const frame = await session.read.parquet(await session.range(2).write.parquet());
    await frame.toArrow();
    await frame.collect();
    expect(await frame.collect()).toEqual([{ id: 0 }, { id: 1 }]);
  });

  it("decodes only the columns that a query uses, and notices damage in those", async () => {
    const frame = session.sql("SELECT id, 'needle' AS text FROM range(3)");
    const bytes = Buffer.from(await frame.write.parquet({ compression: "none" }));
    bytes[bytes.indexOf("needle")] ^= 1;
    const back = await session.read.parquet(bytes);
    expect((await contentOf(back.select("id"))).rows).toEqual([[0], [1], [2]]);
    expect((await failure(back.collect())).message).toMatch(/damaged.*checksum/);
  });
});

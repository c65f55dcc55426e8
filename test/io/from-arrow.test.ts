import { createRequire } from "node:module";
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { arrowTableOf, tableFromArrow, toArrowBuffers } from "../../src/columns/arrow/index.ts";
import { valuesOf } from "../../src/columns/values.ts";
import { session } from "../support/session.ts";
import { everyType } from "./every-type.ts";
import { contentOf } from "./reading.ts";

const tableOf = (values, type, library = arrow) =>
  new library.Table({ x: library.vectorFromArray(values, type) });
const columnOf = (table) => valuesOf(tableFromArrow(table).vectors[0]);

describe("fromArrow", () => {
  it("leaves NULL out of an average", async () => {
    const frame = session.fromArrow(tableOf([2, null, 4], new arrow.Int32()));
    expect((await contentOf(frame.selectExpr("avg(x)"))).rows).toEqual([[3]]);
  });

  it.each([
    new arrow.Utf8(),
    new arrow.LargeUtf8(),
    new arrow.Utf8View(),
    new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8()),
  ])("takes a slice of %s", (type) => {
    expect(columnOf(tableOf([null, "a", "b", null, "c"], type).slice(1, 4))).toEqual([
      "a",
      "b",
      null,
    ]);
  });

  it("takes slices and chunks of every type", async () => {
    const table = everyType(20);
    const whole = await arrowTableOf(toArrowBuffers(table));
    const pieces = new arrow.Table(whole.schema, [
      ...whole.slice(3, 14).batches,
      ...whole.slice(1, 2).batches,
    ]);
    const { fields, vectors } = tableFromArrow(pieces);
    expect(fields).toEqual(table.fields);
    expect(vectors.map(valuesOf)).toEqual(
      table.columns.map((values) => [...values.slice(3, 14), values[1]]),
    );
  });

  it("takes chunks with different dictionaries", () => {
    const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32(), 1);
    expect(columnOf(tableOf(["a", "b"], type).concat(tableOf(["b", null], type)))).toEqual([
      "a",
      "b",
      "b",
      null,
    ]);
  });

  it.each([
    [new arrow.TimestampSecond(), -1_500_000_000n],
    [new arrow.TimestampMillisecond("Asia/Tokyo"), -1_500_000n],
    [new arrow.TimestampMicrosecond(), -1500n],
    [new arrow.TimestampNanosecond(), -2n],
  ])("takes %s", (type, micros) => {
    const data = arrow.makeData({ type, data: BigInt64Array.of(-1500n) });
    expect(columnOf(new arrow.Table({ x: new arrow.Vector([data]) }))).toEqual([micros]);
  });

  it("takes a table from another copy of the library", async () => {
    const other = createRequire(import.meta.url)("apache-arrow/Arrow.es2015.min");
    expect(other.Table).not.toBe(arrow.Table);
    const frame = session.fromArrow(tableOf([1, null], new other.Float64(), other));
    expect((await contentOf(frame)).rows).toEqual([[1], [null]]);
  });

  it("leaves the caller's buffers alone", async () => {
    const values = Int32Array.of(1, 2);
    const frame = session.fromArrow(arrow.tableFromArrays({ values }));
    values[0] = 9;
    expect((await contentOf(frame)).rows).toEqual([[1], [2]]);
    expect([...values]).toEqual([9, 2]);
  });
});

describe("two columns of one name", () => {
  it("keep their own types in a table and in a file", async () => {
    const frame = session.sql("SELECT 1Y AS a, 'x' AS a");
    const types = [
      ["a", "tinyint"],
      ["a", "string"],
    ];
    expect(session.fromArrow(await frame.toArrow()).dtypes).toEqual(types);
    expect((await session.read.arrow(await frame.write.arrow())).dtypes).toEqual(types);
  });
});

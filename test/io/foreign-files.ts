/** What the files that test/external/pyarrow/write_files.py writes must read as. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { valuesOf } from "../../src/columns/values.ts";
import { readTable } from "../../src/io/index.ts";
import { typeName } from "../../src/plan/types/data-type.ts";
import { idleTask } from "./reading.ts";

const UUID = "00112233-4455-6677-8899-aabbccddeeff";
const MARCH_FIRST = Date.UTC(2024, 2, 1) / 86_400_000;
const MOMENT = BigInt(Date.UTC(2024, 2, 1, 12, 30, 45)) * 1000n + 123_456n;

/** Each column's type, then its three values. */
const COLUMNS = {
  int: ["int", 1, null, -3],
  bigint: ["bigint", 9007199254740993n, null, -1n],
  double: ["double", 0.1, null, -2.5],
  boolean: ["boolean", true, null, false],
  string: ["string", "Zoë", null, "a text longer than twelve bytes"],
  date: ["date", MARCH_FIRST, null, -1],
  micros: ["timestamp", MOMENT, null, -86_400_000_000n],
  wide: ["decimal(20,2)", -12345678901234567891n, null, 1n],
  list: ["array<int>", [1, null], null, []],
  struct: ["struct<a:bigint,b:array<string>>", [1n, ["x"]], null, [null, null]],
  category: ["string", "b", null, "b"],
  duration: ["interval day to second", 90_000_000n, null, -1_000_000n],
  uint32: ["bigint", 2n ** 32n - 1n, null, 0n],
  uint64: ["decimal(20,0)", 2n ** 64n - 1n, null, 0n],
  nanos: ["timestamp", 1n, null, -1n],
  time: ["string", "12:30:45.123456", null, "00:00:00"],
  binary: ["string", "6162", null, "ff00"],
  map: [
    "map<int,string>",
    [
      [1, "a"],
      [2, null],
    ],
    null,
    [],
  ],
  seconds: ["timestamp", 1_000_000n, null, -1_000_000n],
  uint8: ["smallint", 255, null, 0],
  half: ["float", 1.5, null, -2],
  narrow: ["decimal(4,1)", 15n, null, -1n],
  huge: ["string", `${"1".repeat(40)}.5`, null, "-0.5"],
  pairs: ["array<int>", [1, 2], [3, 4], [5, null]],
  uuid: ["string", UUID, null, UUID],
  nothing: ["void", null, null, null],
};

/** Every file has these, and some have more. */
const ALWAYS = ["int", "double", "boolean", "string", "date"];

export async function checkForeignFile(path) {
  const source = { name: "", content: new Uint8Array(readFileSync(path)) };
  const { table } = await readTable(source, { format: "auto", emptyRows: "keep" }, idleTask);
  const names = table.fields.map(({ name }) => name);
  assert.deepEqual(
    names.filter((name) => ALWAYS.includes(name)),
    ALWAYS,
    path,
  );
  for (const [index, { name, type }] of table.fields.entries()) {
    const values = valuesOf(await table.vector(index, idleTask));
    assert.deepEqual([path, name, typeName(type), ...values], [path, name, ...COLUMNS[name]]);
  }
}

import * as arrow from "apache-arrow";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, it } from "vitest";
import { AvroWriter } from "../../../src/io/avro/binary.ts";
import { microsOfInt96 } from "../../../src/io/parquet/read/plain.ts";
import { newSession, session } from "../../support/session.ts";
import { contentOf, failure } from "../reading.ts";

/** One optional column `x`, of the Parquet type that `element` describes. */
function parquetColumn(element, data, options = {}) {
  const schema = [
    { name: "root", num_children: 1 },
    { name: "x", repetition_type: "OPTIONAL", ...element },
  ];
  return parquetWriteBuffer({ schema, columnData: [{ name: "x", data }], ...options });
}

/** One column `x` of the Avro type given, each of whose values `write` encodes. */
function avroColumn(type, values, write) {
  const [file, block] = [new AvroWriter(), new AvroWriter()];
  file.appendText("Obj\x01");
  file.number(1);
  file.string("avro.schema");
  file.string(JSON.stringify({ type: "record", name: "row", fields: [{ name: "x", type }] }));
  file.number(0);
  file.append(new Uint8Array(16));
  for (const value of values) {
    write(block, value);
  }
  file.number(values.length);
  file.sized(block.bytes());
  file.append(new Uint8Array(16));
  return file.bytes();
}

function arrowColumn(type, data) {
  return new arrow.Table({ x: arrow.makeVector(arrow.makeData({ type, ...data })) });
}

async function textsOf(source, reader = session) {
  const frame = await reader.read.auto(source);
  return [frame.dtypes[0][1], ...(await contentOf(frame.selectExpr("string(x)"))).rows.flat()];
}

describe("intervals of months, days and milliseconds", () => {
  const packed = (parts) => new Uint8Array(Int32Array.from(parts).buffer);
  const FILES = {
    Parquet: (rows) =>
      parquetColumn(
        { type: "FIXED_LEN_BYTE_ARRAY", type_length: 12, converted_type: "INTERVAL" },
        rows.map(packed),
        { rowGroupSize: 1 },
      ),
    Avro: (rows) =>
      avroColumn(
        { type: "fixed", name: "d", size: 12, logicalType: "duration" },
        rows,
        (block, row) => block.append(packed(row)),
      ),
    Arrow: (rows) => {
      const data = Int32Array.from(
        rows.flatMap(([months, days, millis]) => [months, days, millis * 1e6, 0]),
      );
      return arrow.tableToIPC(
        arrowColumn(new arrow.IntervalMonthDayNano(), { length: rows.length, data }),
      );
    },
  };

  it.each(Object.keys(FILES))("in %s take the type that holds them all", async (format) => {
    const file = FILES[format];
    expect(
      await textsOf(
        file([
          [0, 0, 0],
          [0, 2, 1500],
        ]),
      ),
    ).toEqual([
      "interval day to second",
      "INTERVAL '0 00:00:00' DAY TO SECOND",
      "INTERVAL '2 00:00:01.5' DAY TO SECOND",
    ]);
    expect(await textsOf(file([[14, 0, 0]]))).toEqual([
      "interval year to month",
      "INTERVAL '1-2' YEAR TO MONTH",
    ]);
    const mixed = await session.read.auto(
      file([
        [0, 1, 0],
        [1, 0, 0],
      ]),
    );
    expect(mixed.dtypes).toEqual([
      ["x", "struct<months:interval year to month,time:interval day to second>"],
    ]);
    expect(mixed.report.notes).toEqual([expect.stringContaining("`months` and `time`")]);
  });
});

describe("a time with no zone", () => {
  const NOON = BigInt(Date.UTC(2024, 6, 1, 12)) * 1000n;
  const parquet = (isAdjustedToUTC) =>
    parquetColumn(
      { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC, unit: "MICROS" } },
      [NOON],
    );
  const table = (zone) =>
    arrowColumn(new arrow.TimestampMicrosecond(zone), { length: 1, data: BigInt64Array.of(NOON) });
  const avro = (logicalType) =>
    avroColumn({ type: "long", logicalType }, [NOON], (block, time) => block.long(time));

  it("is a wall-clock time in the session's, where one with a zone is an instant", async () => {
    const tokyo = await newSession({ timeZone: "Asia/Tokyo" });
    for (const file of [
      parquet(false),
      arrow.tableToIPC(table(null)),
      avro("local-timestamp-micros"),
    ]) {
      expect(await textsOf(file, tokyo)).toEqual(["timestamp", "2024-07-01 12:00:00"]);
    }
    for (const file of [parquet(true), arrow.tableToIPC(table("UTC")), avro("timestamp-micros")]) {
      expect(await textsOf(file, tokyo)).toEqual(["timestamp", "2024-07-01 21:00:00"]);
    }
    expect(await tokyo.fromArrow(table(null)).first()).toEqual({
      x: new Date("2024-07-01T03:00Z"),
    });
    expect(
      await (await tokyo.read.parquet(parquet(false))).filter("x = '2024-07-01 12:00:00'").count(),
    ).toBe(1);
  });
});

describe("pandas' range index", () => {
  const metadata = (range) =>
    JSON.stringify({ index_columns: [{ kind: "range", ...range }], columns: [] });
  const YEARS = { name: "year", start: 2024, stop: 2018, step: -2 };
  const parquet = (range) =>
    parquetColumn({ type: "INT32" }, [7, 8, 9], {
      rowGroupSize: 2,
      kvMetadata: [{ key: "pandas", value: metadata(range) }],
    });

  it("comes along from Parquet and Feather, whichever row groups are read", async () => {
    const table = arrowColumn(new arrow.Int32(), { length: 3, data: Int32Array.of(7, 8, 9) });
    table.schema.metadata.set("pandas", metadata(YEARS));
    for (const file of [parquet(YEARS), arrow.tableToIPC(table, "file")]) {
      const frame = await session.read.auto(file);
      expect(await frame.filter("x = 9").collect()).toEqual([{ x: 9, year: 2020 }]);
      expect(await contentOf(frame)).toEqual({
        types: "x int, year bigint",
        rows: [
          [7, 2024],
          [8, 2022],
          [9, 2020],
        ],
      });
    }
  });

  it.each([
    ["only numbers the rows", { name: null, start: 0, stop: 3, step: 1 }, 0],
    ["has no name", { ...YEARS, name: null }, 1],
    ["is of other rows", { ...YEARS, stop: 2000 }, 0],
    ["has a column's name", { ...YEARS, name: "x" }, 0],
  ])("is left out if it %s", async (_, range, noteCount) => {
    const { columns, report } = await session.read.auto(parquet(range));
    expect([columns, report.notes.length]).toEqual([["x"], noteCount]);
  });
});

describe("Avro's invalid logical types", () => {
  it("are ignored", async () => {
    const number = (block, value) => block.number(value);
    const text = (block, value) => block.string(value);
    expect(
      await textsOf(avroColumn({ type: "int", logicalType: "timestamp-millis" }, [5], number)),
    ).toEqual(["int", "5"]);
    for (const attributes of [{}, { precision: 2, scale: 3 }]) {
      const type = { type: "bytes", logicalType: "decimal", ...attributes };
      expect(await textsOf(avroColumn(type, ["ab"], text))).toEqual(["string", "ab"]);
    }
  });
});

describe("Spark's INT96", () => {
  it.each([0n, -1n, 1709251200123456n, 9089380393200000000n])(
    "gives back %i microseconds",
    (micros) => {
      // Spark adds the Julian epoch in 64 bits, and divides as Java does.
      const day = 86_400_000_000n;
      const julian = BigInt.asIntN(64, micros + 2_440_588n * day);
      const view = new DataView(new ArrayBuffer(12));
      view.setBigInt64(0, (julian % day) * 1000n, true);
      view.setInt32(8, Number(julian / day), true);
      expect([...microsOfInt96(new Uint8Array(view.buffer), 1)]).toEqual([micros]);
    },
  );
});

describe("Arrow's streams", () => {
  const table = arrowColumn(new arrow.Int32(), { length: 2, data: Int32Array.of(1, 2) });

  it("are read in the layout from before version 0.15", async () => {
    const writer = new arrow.RecordBatchStreamWriter({ writeLegacyIpcFormat: true });
    const frame = await session.read.auto(writer.writeAll(table).toUint8Array(true));
    expect([(await contentOf(frame)).rows, frame.report.notes]).toEqual([[[1], [2]], []]);
  });
});

describe("a valid file that is not read", () => {
  const bytes = (text) => Buffer.from(text, "latin1");

  it.each([
    ["ORC", bytes("ORC\x11\0\0\n\x06\x12\x04\x08\x03P\0\x82\xf4\x03\x03ORC\x17")],
    ["SQLite", bytes("SQLite format 3\0\x10\0")],
    ["DuckDB", bytes("\x01\x02\x03\x04\x05\x06\x07\x08DUCK@\0\0\0")],
    ["Stata", bytes("<stata_dta><header><release>118</release>")],
    ["bzip2", bytes("BZh51AY&SY")],
    ["tar", bytes(`a.csv${"\0".repeat(252)}ustar\0`)],
    // Two Arrow streams that end after their schemas.
    [
      "big-endian",
      Buffer.from(
        "/////zgAAAAQAAAAAAAKAAwACgAJAAQACgAAABAAAAAAAQQACAAMAAoABAAIAAAACAAAAAAAAQAAAAAAAAAAAA==",
        "base64",
      ),
    ],
    [
      "run-end-encoded",
      Buffer.from(
        "//////AAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAEAAAAEAAAA0P///wAAARYYAAAAIAAAAAQAAAACAAAAaAAAACQAAAABAAAAeAAAAAQABAAEAAAAEAAUAAgABgAHAAwAAAAQABAAAAAAAAECEAAAABgAAAAEAAAAAAAAAAYAAAB2YWx1ZXMAALz///8AAAABIAAAABAAFAAIAAAABwAMAAAAEAAQAAAAAAAAAhAAAAAkAAAABAAAAAAAAAAIAAAAcnVuX2VuZHMAAAAACAAMAAgABwAIAAAAAAAAASAAAAA=",
        "base64",
      ),
    ],
  ])("is called unsupported, and %s", async (name, file) => {
    const { code, message } = await failure(session.read.auto(file));
    expect([code, message]).toEqual(["UNSUPPORTED", expect.stringContaining(name)]);
  });

  it("is not a text that happens to start like one", async () => {
    expect((await session.read.auto(bytes("ORCID,kind\n1,ORC\n"))).columns).toEqual([
      "ORCID",
      "kind",
    ]);
  });
});

import { col, expr, lit, sum, udf, Window, when } from "sashframe";
import { describe, expect, it } from "vitest";
import { failureOf } from "../support/errors.ts";
import { newSession, session } from "../support/session.ts";

describe("collect", () => {
  it("gives a number wherever one is exact, and otherwise a bigint or the digits", async () => {
    const [row] = await session
      .sql(`SELECT 9007199254740991L AS a, 9007199254740993L AS b, 12.50 AS c,
            -123456789012345678.91 AS d, 0.0000001 AS e`)
      .collect();
    expect(row).toEqual({
      a: 9007199254740991,
      b: 9007199254740993n,
      c: 12.5,
      d: "-123456789012345678.91",
      e: 1e-7,
    });
  });

  it("gives dates as text, timestamps as Dates, and nested values as plain ones", async () => {
    const [row] = await session
      .sql(`SELECT DATE '2024-03-01' AS day, TIMESTAMP '1969-12-31 23:59:59.9995' AS time, NULL AS nothing,
            array(named_struct('x', 1L)) AS list, map('k', DATE '2024-01-01') AS lookup`)
      .collect();
    expect(row).toEqual({
      day: "2024-03-01",
      time: new Date(-1),
      nothing: null,
      list: [{ x: 1 }],
      lookup: new Map([["k", "2024-01-01"]]),
    });
  });

  it("loses no column that repeats a name", async () => {
    expect(await session.sql("SELECT 1 AS a, 2 AS a, 3 AS a_2").collect()).toEqual([
      { a: 1, a_3: 2, a_2: 3 },
    ]);
  });

  it("treats __proto__ as an ordinary column", async () => {
    const frame = session.createDataFrame(JSON.parse('[{"__proto__": 1, "constructor": 2}, {}]'));
    const rows = await frame.withColumn("__proto__", frame.col("__proto__").plus(1)).collect();
    expect(JSON.stringify(rows)).toBe(
      '[{"__proto__":2,"constructor":2},{"__proto__":null,"constructor":null}]',
    );
    expect(Object.getPrototypeOf(rows[0])).toBe(Object.prototype);
  });
});

describe("createDataFrame", () => {
  it("decides a type from the whole column, and fills missing keys with NULL", async () => {
    const frame = session.createDataFrame([{ x: 1 }, { x: 2.5, when: new Date(0) }]);
    expect(frame.dtypes).toEqual([
      ["x", "double"],
      ["when", "timestamp"],
    ]);
    expect(await frame.collect()).toEqual([
      { x: 1, when: null },
      { x: 2.5, when: new Date(0) },
    ]);
  });

  it("fills declared dates, timestamps and decimals from text", async () => {
    const rows = [{ day: "2024-02-29", time: "2024-01-01T01:00:00+01:00", price: "0.10" }];
    const frame = session.createDataFrame(rows, "day date, time timestamp, price decimal(5,2)");
    expect(await frame.collect()).toEqual([
      { day: "2024-02-29", time: new Date("2024-01-01T00:00:00Z"), price: 0.1 },
    ]);
  });

  it("takes another DataFrame's schema", () => {
    expect(session.createDataFrame([], session.range(1).schema).dtypes).toEqual([["id", "bigint"]]);
  });

  it.each([
    [[[1], [1.5]], "x int", /INVALID_VALUE: Row 2, column `x`: 1.5 is not a value of type int/],
    [[[300]], "x tinyint", /INVALID_VALUE: .*300/],
    [[["2023-02-29"]], "x date", /INVALID_VALUE: .*"2023-02-29"/],
    [[{ x: 1 }, { x: "a" }], undefined, /TYPE_MISMATCH: Column `x` mixes 1 and "a"/],
    [[[1, 2], [3]], undefined, /Row 2 has 1 values, and there are 2 columns/],
    [[{ price: 1 }], "prise int", /Did you mean `price`/],
    [[], undefined, /needs a schema/],
    [[1, 2], undefined, /all objects or all arrays/],
  ])("refuses %j with the schema %s", async (rows, schema, message) => {
    expect(await failureOf(() => session.createDataFrame(rows, schema))).toMatch(message);
  });
});

describe("a Column", () => {
  it("says to use .plus where JavaScript's + is used", async () => {
    expect(await failureOf(() => col("a") + 1)).toContain(".plus()");
    expect(await failureOf(() => session.range(1).filter(col("id") === 1))).toContain("equalTo");
  });

  it("prints as SQL that gives the same values", async () => {
    const column = when(col("my id").gt(0), "it's").otherwise(
      sum("my id").over(Window.rowsBetween(-1, 0)).cast("string"),
    );
    const frame = session.range(2).toDF("my id");
    expect(`${col("my id").plus(1)}`).toBe("(`my id` + 1)");
    expect(await frame.selectExpr(`${column} AS x`).collect()).toEqual([{ x: "0" }, { x: "it's" }]);
  });

  it("names the closest column, and lists the candidates of an ambiguous name", async () => {
    const frame = session.createDataFrame([{ revenue: 1 }]);
    expect(await failureOf(() => frame.select("revnue"))).toContain("Did you mean `revenue`?");
    const joined = frame.as("a").crossJoin(frame.as("b"));
    expect(await failureOf(() => joined.select("revenue"))).toContain("`a.revenue` or `b.revenue`");
  });

  it("warns of a column's name in double quotes, wherever the SQL is used", () => {
    const numbers = session.range(1);
    const quoted = expr('"id"');
    const frames = [
      numbers.select(quoted),
      numbers.withColumn("x", quoted),
      numbers.orderBy(quoted),
      numbers.groupBy(quoted).count(),
    ];
    expect(frames.map(({ warnings }) => warnings.length)).toEqual([1, 1, 1, 1]);
  });

  it("stays with its own side of a self-join", async () => {
    const all = session.range(3);
    const late = all.filter("id > 1");
    const pairs = all
      .join(late, all.$.id.lt(late.$.id))
      .select(all.$.id.as("early"), late.$.id.as("late"));
    expect(await pairs.collect()).toEqual([
      { early: 0, late: 2 },
      { early: 1, late: 2 },
    ]);
  });

  it("is refused past the limit on nesting, without overflowing the stack", async () => {
    let deep = col("id");
    for (let level = 0; level < 50_000; level++) {
      deep = deep.plus(1).multiply(2);
    }
    expect(await failureOf(() => session.range(1).select(deep))).toMatch(/^LIMIT_EXCEEDED/);
  });
});

describe("udf", () => {
  it("sees its closure, several columns and NULL, over many batches", async () => {
    const offset = 10;
    const add = udf((left, right) => (right === null ? null : left + right + offset), "bigint");
    const frame = session.range(40_000).select(add("id", when(col("id").gt(0), lit(1))).as("x"));
    const rows = await frame.collect();
    expect([rows[0].x, rows[1].x, rows[39_999].x]).toEqual([null, 12, 40_010]);
  });

  it("can be a group's key", async () => {
    const parity = udf((id) => (id % 2 ? "odd" : "even"));
    const rows = await session.range(3).groupBy(parity("id").as("parity")).count().collect();
    expect(rows).toEqual([
      { parity: "even", count: 2 },
      { parity: "odd", count: 1 },
    ]);
  });

  it("names the arguments where it throws or gives the wrong type, and the session goes on", async () => {
    const fail = udf(function inverse(id) {
      throw new Error(`no inverse of ${id}`);
    }, "double");
    const numbers = session.range(1);
    expect(await failureOf(() => numbers.select(fail("id")).collect())).toBe(
      "UDF_FAILED: The UDF inverse(0) threw: no inverse of 0",
    );
    expect(await failureOf(() => numbers.select(udf(() => "x", "int")("id")).collect())).toMatch(
      /"x" is not a value of type int/,
    );
    expect(await numbers.count()).toBe(1);
  });
});

it("numbers, decimals and times come back as they went in, at the edges of each quick path", async () => {
  const wholes = [
    0,
    -1,
    2 ** 31,
    -(2 ** 31) - 1,
    2 ** 32,
    -(2 ** 32),
    2 ** 53 - 1,
    1 - 2 ** 53,
    -(2n ** 63n),
  ];
  const money = [
    0,
    -0.01,
    0.07,
    1.1,
    -4294967296.5,
    9999999999999.99,
    "99999999999999999.99",
    10000000000000.25,
    null,
  ];
  const times = [0, -1, 1, 1.7e12 + 999, -1e13 - 1, 4.6e12, 9.1e12 + 1, 2.5e14, -6e13];
  const rows = wholes.map((whole, row) => ({
    whole,
    money: money[row],
    time: new Date(times[row]),
  }));
  const frame = session.createDataFrame(rows, "whole bigint, money decimal(20,2), time timestamp");
  expect(await frame.collect()).toEqual(rows);
  const texts = await frame
    .selectExpr("CAST(whole AS string) AS w", "CAST(unix_millis(time) AS string) AS t")
    .collect();
  expect(texts).toEqual(wholes.map((whole, row) => ({ w: String(whole), t: String(times[row]) })));
});

it("many texts, some not ASCII, and records whose keys vary, come back as they went in", async () => {
  const textOf = (row) => (row % 997 === 0 ? `é😀${row}` : `text ${row % 15_000}`);
  const rows = Array.from({ length: 40_000 }, (_, row) =>
    row % 3 ? { row, text: textOf(row) } : { text: textOf(row), odd: true, row },
  );
  const collected = await session.createDataFrame(rows).collect();
  const isSame = ({ row, text, odd }, at) =>
    row === at && text === textOf(at) && odd === (at % 3 ? null : true);
  expect(collected.filter(isSame)).toHaveLength(rows.length);
});

it("collect() lets other work in while it makes rows, and can be aborted then", async () => {
  const other = await newSession();
  const { backend } = other.context;
  const controller = new AbortController();
  const collect = backend.collect.bind(backend);
  backend.collect = async (...args) => {
    const table = await collect(...args);
    setTimeout(() => controller.abort());
    return table;
  };
  const collecting = other.range(5_000_000).collect({ signal: controller.signal });
  await expect(collecting).rejects.toMatchObject({ code: "ABORTED" });
  await other.close();
});

import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, it } from "vitest";
import { Dice } from "../../sql/generate/random/dice.ts";
import { newSession } from "../../support/session.ts";

const session = await newSession({ timeZone: "America/New_York" });
const GROUPS = 8;
const GROUP_ROWS = 6;

const ROWS = `SELECT CAST(id AS INT) AS id, CAST(id DIV 12 AS INT) AS k,
  IF(id DIV 6 = 2 OR id = 40, NULL, id * 1000000000 - 9000000000) AS big,
  CASE id WHEN 3 THEN double('NaN') WHEN 9 THEN -0D ELSE id - 9 END AS x,
  CAST(id - 20 AS DECIMAL(25, 2)) * 0.25 AS m,
  IF(id = 7, NULL, concat(element_at(array('a', 'b', 'é', '😀'), CAST(id DIV 12 + 1 AS INT)), id)) AS s,
  date_add(DATE'2023-10-20', CAST(id * 9 AS INT)) AS d,
  TIMESTAMP'2023-10-20 22:00:00' + INTERVAL 217 HOURS * id AS t
  FROM range(${GROUPS * GROUP_ROWS})`;

/** The same rows as `whole`, which has no parts, and as `parted`, which has a file for every few. */
const whole = await session.sql(ROWS).cache();
const files = [];
for (let group = 0; group < GROUPS; group++) {
  files.push(await whole.filter(`id DIV ${GROUP_ROWS} = ${group}`).write.parquet());
}
whole.createOrReplaceTempView("whole");
(await session.read.parquet(files)).createOrReplaceTempView("parted");

/** How many parts a query reads, by what its profile says. */
async function partsRead(query) {
  const { context, relation } = session.sql(query);
  const { profile } = await context.backend.store(query, context.queryOf(relation), {});
  const notes = profile.flatMap(({ algorithms }) => algorithms);
  return Number(notes.map((note) => /^reads (\d+) of/.exec(note)?.[1]).find(Boolean));
}

const TESTS = {
  test: [
    ...[
      "id <op> <n>",
      "<n> <op> id",
      "k <op> 2",
      "id BETWEEN <n> AND <n>",
      "id IN (<n>, <n>, NULL)",
      "id IN (<n>, <n>)",
    ],
    ...[
      "big <op> <n> * 1000000000L",
      "big IS NULL",
      "big IS NOT NULL",
      "big <=> NULL",
      "id <op> NULL",
      "id <op> k",
    ],
    ...[
      "x <op> <n>",
      "x <op> 0",
      "x <op> double('NaN')",
      "isnan(x)",
      "m <op> -1.25",
      "m <op> <n> / 7",
      "id <op> 17.5",
    ],
    ...[
      "s <op> 'b2'",
      "s <op> 'é'",
      "s <op> '￿'",
      "s IS NULL",
      "k % 2 = 0",
      "-id <op> -<n>",
      "CAST(id AS STRING) <op> '3'",
    ],
    ...[
      "d <op> '2024-03-01'",
      "t <op> DATE'2024-01-01'",
      "to_date(t) <op> '2024-02-15'",
      "year(t) <op> 2024",
    ],
    ...[
      "month(d) <op> 11",
      "month(t) IN (1, 12)",
      "quarter(d) <op> 1",
      "date_trunc('month', t) <op> '2024-04-01'",
    ],
    ...[
      "date_format(t, 'yyyy-MM') <op> '2024-01'",
      "dayofyear(d) BETWEEN 5 AND 40",
      "true",
      "coalesce(big, 0) = 0",
    ],
  ],
  op: ["=", "<", "<=", ">", ">=", "<>"],
  n: ["0", "5", "6", "11", "12", "30", "47", "99"],
};
const COMBINATIONS = { test: ["(<test> AND <test>)", "(<test> OR <test>)", "NOT (<test>)"] };
const QUERIES = [
  "SELECT id FROM $ WHERE <test>",
  "SELECT id FROM $ WHERE <test>",
  "SELECT id FROM (SELECT * FROM $ LIMIT 20 OFFSET 3) WHERE <test>",
  "SELECT id FROM $ WHERE <test> LIMIT 7",
  "SELECT id FROM $ WHERE <test> UNION ALL SELECT id FROM $ WHERE <test> UNION ALL (SELECT id FROM $ LIMIT 1)",
  "SELECT id, total FROM (SELECT *, sum(id) OVER (PARTITION BY k) AS total FROM $) WHERE <test>",
  "SELECT id, r FROM (SELECT *, row_number() OVER (ORDER BY id DESC) AS r FROM $) WHERE <test> ORDER BY id",
  "SELECT id FROM (SELECT * FROM $ ORDER BY id DESC LIMIT 9) WHERE <test>",
  "SELECT * FROM (SELECT k, min(id) AS id FROM $ GROUP BY k) WHERE k <op> 2 AND id <op> <n>",
  "SELECT id, other FROM $ <side> JOIN (SELECT id + 7 AS other FROM $) ON id = other WHERE <test> ORDER BY 1, 2",
  "SELECT id, (SELECT count(*) FROM $) AS n FROM $ WHERE <test>",
];

describe("skipping by statistics", () => {
  it("never changes an answer", async () => {
    const dice = new Dice(5);
    const words = { ...TESTS, side: ["", "LEFT", "RIGHT", "FULL"] };
    for (let round = 0; round < 400; round++) {
      const query = dice.expand(dice.pick(QUERIES), words, COMBINATIONS, dice.below(3));
      const [found, expected] = ["parted", "whole"].map((name) =>
        session.sql(query.replaceAll("$", name)).collect(),
      );
      expect(await found, query).toEqual(await expected);
    }
  });

  it.each([
    ["id = 7", 1],
    ["id IN (1, 47) OR id BETWEEN 13 AND 14", 3],
    ["NOT (id < 42)", 1],
    ["id > 99", 0],
    ["big IS NULL", 2],
    ["m < -4", 1],
    ["s >= '😀'", 2],
    ["x < -5", 1],
    ["year(d) = 2023", 2],
    ["year(t) = 2024 AND month(t) = 7", 3],
    ["t >= '2024-07-01' AND t < '2024-08-01'", 2],
    ["k * k = 4", 2],
  ])("reads for %s only %i of the parts", async (filter, count) => {
    expect(await partsRead(`SELECT id FROM parted WHERE ${filter}`)).toBe(count);
  });

  it.each([
    ["SELECT * FROM parted LIMIT 7", 2],
    ["SELECT * FROM (SELECT id, year(d) AS y FROM parted ORDER BY x) WHERE y = 2023", 2],
    ["SELECT * FROM (SELECT k, sum(id) OVER (PARTITION BY k) FROM parted) WHERE k = 1", 2],
    ["SELECT k, count(*) FROM parted GROUP BY k HAVING k = 1", 2],
    ["SELECT id FROM parted WHERE id = 1 UNION ALL SELECT id FROM parted WHERE id = 40", 2],
  ])("sees through the steps of %s", async (query, count) => {
    expect(await partsRead(query)).toBe(count);
  });

  it("takes another writer's shortened bounds for no more than bounds", async () => {
    const data = ["a", "b", "c", "d"].map((letter) => `${"é".repeat(99)}${letter}`);
    const bytes = parquetWriteBuffer({
      columnData: [{ name: "s", type: "STRING", data }],
      rowGroupSize: 2,
    });
    const frame = await session.read.parquet(bytes);
    for (const text of data) {
      expect(await frame.filter(`s = '${text}'`).count()).toBe(1);
    }
  });
});

describe("files with more rows than a table can hold", () => {
  it("can be counted, and read in part", async () => {
    const bytes = await session.range(1_000_000).selectExpr("'x' AS s").write.parquet();
    const days = Array.from(
      { length: 201 },
      (_, day) => new File([bytes], `t/day=${day}/a.parquet`),
    );
    const frame = await session.read.parquet(days);
    expect(await frame.count()).toBe(201_000_000);
    expect(await frame.selectExpr("count(*) AS n").collect()).toEqual([{ n: 201_000_000 }]);
    expect(await frame.filter("day = 7").selectExpr("count(s) AS n").collect()).toEqual([
      { n: 1_000_000 },
    ]);
    expect(await frame.first()).toEqual({ s: "x", day: 0 });
    for (const tooMany of [frame, frame.selectExpr("1")]) {
      await expect(tooMany.collect()).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
    }
  });
});

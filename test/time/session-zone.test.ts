/** How a session's time zone is set, and what it governs. Expected values are Spark's unless a test says otherwise. */
import { PGlite } from "@electric-sql/pglite";
import { afterAll, describe, expect, it, vi } from "vitest";
import { createSession } from "../../src/api/create-session.ts";
import { sparkSqlOf } from "../../src/api/frame/spark-sql.ts";
import { col, expr, hour, lit } from "../../src/api/index.ts";
import { emptySession, lines, linesOf, refusal } from "../sql/results.ts";

const NEW_YORK = "SET TIME ZONE 'America/New_York';";

describe("setting the zone", () => {
  it.each([
    ["SET TIME ZONE 'Europe/Oslo'", "Europe/Oslo"],
    ["SET TIME ZONE 'europe/oslo'", "Europe/Oslo"],
    ["SET TIME ZONE 'Asia/Kathmandu'", "Asia/Kathmandu"],
    ["SET TIME ZONE '+05:30'", "+05:30"],
    ["SET TIME ZONE INTERVAL '-08:00' HOUR TO MINUTE", "-08:00"],
    ["SET TIME ZONE INTERVAL 1 HOUR 30 MINUTES", "+01:30"],
    ["SET TIME ZONE -7", "-07:00"],
    ["SET spark.sql.session.timeZone = America/Port-au-Prince", "America/Port-au-Prince"],
    ["SET timezone TO 'Asia/Tokyo'", "Asia/Tokyo"],
    ["SET SESSION TIME ZONE 'Asia/Tokyo'", "Asia/Tokyo"],
    ["SET TIME ZONE 'Asia/Tokyo'; SET TIME ZONE DEFAULT", "UTC"],
    ["SET TIME ZONE LOCAL", new Intl.DateTimeFormat().resolvedOptions().timeZone],
  ])("%s", async (statement, zone) => {
    const session = emptySession();
    expect(session.sql(statement).warnings).toEqual([]);
    expect(await linesOf(session.sql("SELECT current_timezone()"))).toEqual([zone]);
  });

  it("refuses an unknown zone, wherever it is named", async () => {
    for (const sql of ["SET TIME ZONE 'Mars/Olympus'", "SELECT timezone('Mars/Olympus', now())"]) {
      expect(refusal(sql).message).toContain("no time zone 'Mars/Olympus'");
    }
    await expect(
      lines("SELECT timezone(z, now()) FROM VALUES ('UTC'), ('+19') t(z)"),
    ).rejects.toThrow("'+19'");
    await expect(createSession({ timeZone: "Mars/Olympus" })).rejects.toThrow("timeZone");
  });

  it("is left as it was by a script that fails", async () => {
    const session = emptySession();
    refusal(`${NEW_YORK} SELECT nothing`, session);
    expect(await linesOf(session.sql("SELECT current_timezone()"))).toEqual(["UTC"]);
  });
});

describe("when the zone changes", () => {
  it("keeps the instants that a table holds", async () => {
    const sql = `
      CREATE TABLE t (at timestamp);
      INSERT INTO t VALUES ('2025-01-01 12:00:00');
      ${NEW_YORK}
      INSERT INTO t VALUES ('2025-01-01 12:00:00'), (DATE '2025-01-01');
      CREATE TABLE copy AS SELECT at, hour(at) AS h FROM t;
      SET TIME ZONE 'Asia/Tokyo';
      SELECT string(at), h FROM copy`;
    expect(await lines(sql)).toEqual([
      "2025-01-01 21:00:00 7",
      "2025-01-02 02:00:00 12",
      "2025-01-01 14:00:00 0",
    ]);
  });

  it("keeps a view in the zone that it was made in, though it sees new rows", async () => {
    const sql = `
      CREATE TABLE t (at timestamp);
      ${NEW_YORK}
      CREATE VIEW hours AS SELECT hour(at) FROM t;
      SET TIME ZONE 'UTC';
      INSERT INTO t VALUES ('2025-01-01 12:00:00');
      SELECT * FROM hours`;
    expect(await lines(sql)).toEqual(["7"]);
  });

  it("keeps a DataFrame's columns, and gives new ones the new zone", async () => {
    const session = emptySession({ timeZone: "Europe/Oslo", writeSql: sparkSqlOf });
    const frame = session
      .createDataFrame([["2025-07-01 12:00:00"]], "at timestamp")
      .withColumn("oslo", hour("at"));
    session.sql("SET TIME ZONE 'UTC'");
    const both = frame.withColumn("utc", hour("at"));
    expect(await both.first()).toEqual({ at: new Date("2025-07-01T10:00Z"), oslo: 12, utc: 10 });
    expect(() => both.toSql()).toThrow("partly in the time zone");
  });
});

it.each([
  ["unix_seconds(TIMESTAMP '2025-03-09 02:30:00')", "1741505400"],
  ["unix_seconds(TIMESTAMP '2025-11-02 01:30:00')", "1762061400"],
  ["string(TIMESTAMP '2025-07-01 12:00:00Z')", "2025-07-01 08:00:00"],
  ["string(array(named_struct('at', timestamp_seconds(0))))", "[{1969-12-31 19:00:00}]"],
  ["unix_timestamp('01.07.2025 12:00', 'dd.MM.yyyy HH:mm')", "1751385600"],
  ["to_date('2025-07-01 02:00 +00:00', 'yyyy-MM-dd HH:mm XXX')", "2025-06-30"],
  ["from_unixtime(0)", "1969-12-31 19:00:00"],
  ["DATE '2025-07-01' = TIMESTAMP '2025-07-01 04:00:00Z'", "true"],
  [
    "TIMESTAMP '2025-03-09 12:00' - TIMESTAMP '2025-03-08 12:00'",
    "INTERVAL '1 00:00:00' DAY TO SECOND",
  ],
  ["timestampdiff(HOUR, '2025-03-08 12:00', '2025-03-09 12:00')", "24"],
  ["string(TIMESTAMP '2025-03-08 12:00' + make_interval(0, 0, 0, 0, 24))", "2025-03-09 13:00:00"],
  ["string(TIMESTAMP '2025-03-08 12:00' + make_interval(days => 1))", "2025-03-09 12:00:00"],
  ["string(make_timestamp(2025, 1, 1, 1, 1, 1, 'CET'))", "2024-12-31 19:01:01"],
  ["unix_seconds(make_timestamp(2025, 3, 9, 2, 30, 0))", "1741505400"],
  ["string(time_bucket(INTERVAL 6 HOURS, TIMESTAMP '2025-07-02 01:30'))", "2025-07-02 01:00:00"],
  ["string(time_bucket(INTERVAL 25 HOURS, TIMESTAMP '1950-07-02 01:30'))", "1950-07-01 01:00:00"],
  ["months_between('2025-03-09 12:00', '2025-02-08 12:00')", "1.03091398"],
  ["string(convert_timezone('Asia/Tokyo', '2025-07-02'))", "2025-07-02 13:00:00"],
  ["string(convert_timezone('UTC', 'Asia/Tokyo', '2025-07-02'))", "2025-07-02 09:00:00"],
  // PostgreSQL's answer, for the second of the two times at which New York's clocks showed 01:30.
  ["string(timestamp_seconds(1762065000) AT TIME ZONE 'UTC')", "2025-11-02 06:30:00"],
  ["string(to_utc_timestamp('2025-07-02', 'Asia/Tokyo'))", "2025-07-01 15:00:00"],
  [
    "string(sequence(TIMESTAMP '2025-03-08 12:00', TIMESTAMP '2025-03-11 00:00', INTERVAL 25 HOURS))",
    "[2025-03-08 12:00:00, 2025-03-09 13:00:00, 2025-03-10 14:00:00]",
  ],
  [
    "string(sequence(TIMESTAMP '2025-03-08 02:30', TIMESTAMP '2025-03-10 02:30'))",
    "[2025-03-08 02:30:00, 2025-03-09 03:30:00, 2025-03-10 02:30:00]",
  ],
  [
    "date_format('2025-07-02', 'VV|z|zzzz|O|OOOO|X|XX|XXX|x|Z|ZZZZ|ZZZZZ')",
    "America/New_York|EDT|Eastern Daylight Time|GMT-4|GMT-04:00|-04|-0400|-04:00|-04|-0400|GMT-04:00|-04:00",
  ],
  ["date_format('1800-07-02', 'O|X|XXX|XXXX|XXXXX')", "GMT-4:56:02|-0456|-04:56|-045602|-04:56:02"],
])("in New York, %s", async (expression, expected) => {
  expect(await lines(`${NEW_YORK} SELECT ${expression}`)).toEqual([expected]);
});

describe("the API", () => {
  const session = emptySession({ timeZone: "Asia/Kathmandu", writeSql: sparkSqlOf });
  const frame = session.createDataFrame([{ at: new Date("2025-01-01T18:30Z") }]);

  it("shows local times", async () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
    await frame.show();
    expect(log.mock.calls[0][0]).toContain("|2025-01-02 00:15:00|");
    log.mockRestore();
  });

  it("reads texts and literals as local times", async () => {
    for (const time of [lit("2025-01-02 00:15"), expr("TIMESTAMP '2025-01-02 00:15'")]) {
      expect(await frame.filter(col("at").equalTo(time)).count()).toBe(1);
    }
    const given = session.sql("SELECT ? AS at", [expr("TIMESTAMP '2025-01-02 00:15'")]);
    expect(await given.collect()).toEqual(await frame.collect());
  });

  it("writes SQL that sets the zone, and gives each time its offset", async () => {
    const query = session.sql("SELECT hour(TIMESTAMP '2025-01-02 00:15' + INTERVAL 1 DAY) AS h");
    expect(query.explain("extended")).toContain("2025-01-02 00:15:00+05:45");
    expect(query.toSql()).toMatch(/^SET TIME ZONE 'Asia\/Kathmandu';\n/);
    expect(await lines(query.toSql())).toEqual(["0"]);
  });
});

describe("AT TIME ZONE, against PostgreSQL", () => {
  const postgres = new PGlite();
  afterAll(() => postgres.close());
  const from = `FROM (VALUES (TIMESTAMPTZ '2025-03-09 06:30:00Z', TIMESTAMP '2025-03-09 06:30:00', 'Asia/Tokyo')) AS t(instant, clock, place)`;

  it.each([
    "instant AT TIME ZONE 'America/Chicago'",
    "instant AT TIME ZONE place",
    "timezone('Asia/Kathmandu', instant)",
    "clock AT TIME ZONE 'UTC' AT TIME ZONE 'America/New_York'",
    "clock::timestamp AT TIME ZONE 'America/New_York'",
    "TIMESTAMP '2025-07-01 12:00' AT TIME ZONE 'America/New_York'",
    "TIMESTAMP WITH TIME ZONE '2025-07-01 12:00' AT TIME ZONE 'America/New_York'",
    "date_trunc('day', instant AT TIME ZONE 'America/Denver') AT TIME ZONE 'America/Denver'",
  ])(
    "%s",
    async (item) => {
      const sql = `SELECT to_char(${item}, 'YYYY-MM-DD HH24:MI') AS answer ${from}`;
      await postgres.exec("SET TIME ZONE 'Europe/Oslo'");
      const { rows } = await postgres.query(sql);
      expect(await lines(`SET TIME ZONE 'Europe/Oslo'; ${sql}`)).toEqual([rows[0].answer]);
    },
    60_000,
  );

  it("leaves a column at UTC its name", () => {
    expect(emptySession().sql(`SELECT clock AT TIME ZONE 'UTC' ${from}`).columns).toEqual([
      "clock",
    ]);
  });
});

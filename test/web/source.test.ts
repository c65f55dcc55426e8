/** Finding a window call in its program, and writing another frame there. */
import * as sashframe from "sashframe";
import { traceWindows, windowCode, withWindowFrame } from "sashframe/tooling";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { edited } from "../../web/components/text-edit.ts";
import { examples } from "../../web/examples/index.ts";
import { notePlaces } from "../../web/runner/sandbox/places.ts";
import { findWindow } from "../../web/source/find-window.ts";
import { withOverPlaces } from "../../web/source/over-places.ts";
import { session } from "../support/session.ts";

const TABLE = "VALUES (1, 1, 3), (1, 2, 5), (1, 2, 10), (1, 4, 20), (2, 1, 7) t(k, range, v)";

const PAIR = {
  unit: "rows",
  start: { kind: "preceding", offset: "1" },
  end: { kind: "currentRow" },
  exclude: "none",
};
const PAIR_SQL = "ROWS BETWEEN 1 PRECEDING AND CURRENT ROW";
const NEIGHBOURS = {
  unit: "groups",
  start: { kind: "unboundedPreceding" },
  end: { kind: "following", offset: "1" },
  exclude: "ties",
};

const { over } = sashframe.Column.prototype;
beforeAll(() => notePlaces(sashframe.lit(0)));
afterAll(() => Object.assign(sashframe.Column.prototype, { over }));

/** A TypeScript program here is JavaScript that returns its result, and has the table as `t`. */
function run({ language, code }) {
  if (language === "sql") {
    return session.sql(code);
  }
  const given = { ...sashframe, session, t: session.sql(`SELECT * FROM ${TABLE}`) };
  const body = withOverPlaces(code).replace(/^import.*/, "");
  return new Function(...Object.keys(given), body)(...Object.values(given));
}

/** The program with a frame applied, which must then give the rows that trying the frame gave. */
async function applied(program, frame, column = 0) {
  const [window] = traceWindows(run(program), column);
  const code = edited(program.code, findWindow(program, window).reframe(frame));
  const tried = await withWindowFrame(window, frame).collect();
  const rows = await run({ ...program, code }).collect();
  expect(rows.map(Object.values)).toEqual(tried.map(Object.values));
  return code;
}

describe("in SQL", () => {
  test.each([
    ["sum(v) OVER () FROM T", "sum(v) OVER (F) FROM T"],
    [
      "sum(v) OVER (ORDER BY range -- why\n) FROM T",
      "sum(v) OVER (ORDER BY range F -- why\n) FROM T",
    ],
    [
      "sum(v) OVER (ORDER BY v, range RANGE CURRENT ROW EXCLUDE TIES) FROM T",
      "sum(v) OVER (ORDER BY v, range F) FROM T",
    ],
    [
      "sum(v) OVER w FROM T WINDOW w AS (ORDER BY v ROWS 3 PRECEDING)",
      "sum(v) OVER w FROM T WINDOW w AS (ORDER BY v F)",
    ],
    [
      "sum(v) OVER (`W`) FROM T WINDOW p AS (PARTITION BY k), w AS (p ORDER BY v)",
      "sum(v) OVER (`W`) FROM T WINDOW p AS (PARTITION BY k), w AS (p ORDER BY v F)",
    ],
    [
      "sum(v) OVER w, min(v) OVER w FROM T WINDOW w AS (ORDER BY v)",
      "sum(v) OVER (w F), min(v) OVER w FROM T WINDOW w AS (ORDER BY v)",
    ],
    [
      "sum(v) OVER w, min(v) OVER w FROM T WINDOW p AS (PARTITION BY k), w AS (p ORDER BY v ROWS 3 PRECEDING)",
      "sum(v) OVER (PARTITION BY k ORDER BY v F), min(v) OVER w FROM T WINDOW p AS (PARTITION BY k), w AS (p ORDER BY v ROWS 3 PRECEDING)",
    ],
    [
      "sum(s) OVER w FROM (SELECT v, max(v) OVER w AS s FROM T WINDOW w AS ()) WINDOW w AS (ORDER BY v)",
      "sum(s) OVER w FROM (SELECT v, max(v) OVER w AS s FROM T WINDOW w AS ()) WINDOW w AS (ORDER BY v F)",
    ],
    [
      "sum(v) OVER (ORDER BY v) FROM T QUALIFY sum(v) OVER (ORDER BY v) < 16",
      "sum(v) OVER (ORDER BY v F) FROM T QUALIFY sum(v) OVER (ORDER BY v F) < 16",
    ],
  ])("%s", async (before, after) => {
    const whole = (sql) => `SELECT ${sql.replace(/\bT\b/, TABLE).replace(/\bF\b/g, PAIR_SQL)}`;
    expect(await applied({ language: "sql", code: whole(before) }, PAIR)).toBe(whole(after));
  });

  test("a call in QUALIFY alone gets its frame in the author's case", async () => {
    const code = `select v from ${TABLE} qualify sum(v) over (order by v) > 14`;
    expect(await applied({ language: "sql", code }, PAIR, null)).toContain(
      "(order by v rows between 1 preceding and current row) > 14",
    );
  });

  test.each([
    [
      "sum(count(*)) OVER (ORDER BY year(date_from_unix_date(v))) FROM T GROUP BY year(date_from_unix_date(v))",
    ],
    [
      "sum(b.v) OVER (PARTITION BY a.k ORDER BY a.v) FROM (SELECT * FROM T) a JOIN (SELECT * FROM T) b ON a.k = b.k",
    ],
    ["sum(v) OVER (ORDER BY unix_timestamp(timestamp_seconds(v)) RANGE 5 PRECEDING) FROM T"],
  ])("the code shown for %s has the author's keys, and runs", async (rest) => {
    const code = `SELECT ${rest.replaceAll(/\bT\b/g, TABLE)}`;
    const [window] = traceWindows(session.sql(code), 0);
    const [written, keys] = code.match(/OVER \((.*?)(?: RANGE.*)?\)(?= FROM)/);
    const expected = (await session.sql(code).collect()).map(Object.values);
    for (const source of [findWindow({ language: "sql", code }, window), undefined]) {
      const shown = windowCode(window, "sql", source);
      expect(shown).toContain(keys);
      const rows = await session.sql(code.replace(written, shown)).collect();
      expect(rows.map(Object.values)).toEqual(expected);
    }
    expect(keys).toContain(window.orderBy[0].text);
  });
});

describe("in TypeScript", () => {
  const ORDER = 'Window.orderBy("v")';
  const PAIR_CALL = ".rowsBetween(-1, Window.currentRow)";

  test.each([
    [`return t.select(sum("v").over(${ORDER}))`, `over(${ORDER}${PAIR_CALL}))`],
    [
      'return t.select(sum("v").over())',
      'from "sashframe";\nreturn t.select(sum("v").over(Window.rowsBetween(-1, 0)))',
    ],
    [
      `const n = 0, m = 1;\nconst w = ${ORDER}\n  .rangeBetween(-9, n);\nreturn t.select(sum("v").over(w))`,
      "\n  .rowsBetween(-1, n);",
    ],
    [
      `const w = ${ORDER}.rowsBetween(-9, 0).exclude("ties");\nreturn t.select(sum("v").over(w), min("v").over(w))`,
      `over(w${PAIR_CALL}.exclude("none")), min("v").over(w)`,
    ],
    [
      `return t.select(sum("v").over(${ORDER}.rangeBetween(-2, 0, { closed: "right" })))`,
      ".rowsBetween(-1, 0))",
    ],
    [
      `const by = (key) => Window.orderBy(key);\nreturn t.select(sum("v").over(by("v"),))`,
      `over(by("v")${PAIR_CALL},)`,
    ],
    [
      `const w = ${ORDER};\nreturn t.select(sum("v").over(t ? w : w))`,
      `over((t ? w : w)${PAIR_CALL})`,
    ],
    [
      `const w = t ? ${ORDER} : null; // .over(\nreturn t.select(sum("v").over(w))`,
      `over(w${PAIR_CALL})`,
    ],
    [
      'return t.selectExpr("sum(v) OVER (ORDER BY v)", "sum(k) OVER (ORDER BY v)")',
      `(ORDER BY v ${PAIR_SQL})", "sum(k) OVER (ORDER BY v)"`,
    ],
    [
      `return session.sql(\`\n  SELECT sum(v) OVER w FROM ${TABLE}\n  WINDOW w AS (ORDER BY v)\`)`,
      `(ORDER BY v ${PAIR_SQL})\``,
    ],
  ])("%s", async (code, part) => {
    expect(await applied({ language: "typescript", code }, PAIR)).toContain(part);
  });

  test("a unit, both bounds and an exclusion change together", async () => {
    const code = `return t.select(sum("v").over(Window.orderBy("range").rowsBetween(-1, 0)))`;
    expect(await applied({ language: "typescript", code }, NEIGHBOURS)).toContain(
      '.groupsBetween(Window.unboundedPreceding, 1).exclude("ties"))',
    );
  });

  test("an operator's options are edited, as far as they can say it", async () => {
    const code = 'return t.windowAggregate({ orderBy: "v", start: -3, sum: ["v"] }).output';
    const program = { language: "typescript", code };
    expect(await applied(program, PAIR, 3)).toContain(
      'start: -1, sum: ["v"], frame: "rows", end: 0 }',
    );
    await expect(applied(program, NEIGHBOURS, 3)).rejects.toThrow(/neither GROUPS nor EXCLUDE/);
  });

  test("the call is marked, and its code has the author's constants written out", () => {
    const code = `const p = Window.partitionBy(abs("k"));
const w = p
  .orderBy(desc("v")) // largest first
  .rowsBetween(-(1 + 1), 0);
return t.select(round(first("v").ignoreNulls().over(w), 1))`;
    const program = { language: "typescript", code };
    const [window] = traceWindows(run(program), 0);
    const source = findWindow(program, window);
    expect(code.slice(source.places[0].start, source.places[0].end)).toBe(
      'first("v").ignoreNulls().over(w)',
    );
    expect(windowCode(window, "typescript", source)).toBe(
      'Window.partitionBy(abs("k")).orderBy(desc("v"))\n  .rowsBetween(-(1 + 1), 0)',
    );
  });

  test("the code shown has only the frame that counts", () => {
    const code = `const w = ${ORDER}.rowsBetween(-9, 0).exclude("ties");
return t.select(sum("v").over(w.groupsBetween(-1, 1)))`;
    const program = { language: "typescript", code };
    const [window] = traceWindows(run(program), 0);
    expect(windowCode(window, "typescript", findWindow(program, window))).toBe(
      `${ORDER}\n  .groupsBetween(-1, 1).exclude("ties")`,
    );
  });

  test("SQL that is put together as the program runs is not found", () => {
    const program = { language: "typescript", code: 'return t.selectExpr("sum(v) " + "OVER ()")' };
    expect(findWindow(program, traceWindows(run(program), 0)[0])).toBeUndefined();
  });

  test("marking the places keeps every example's lines", () => {
    for (const { typescript } of examples) {
      expect(withOverPlaces(typescript).split("\n")).toHaveLength(typescript.split("\n").length);
    }
  });
});

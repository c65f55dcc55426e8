/** Tables long enough that kernels stop and resume, checked against closed forms. */
import { expect, test } from "vitest";
import { session } from "../../support/session.ts";

const COUNT = 150_001;

/** `n` takes each value below COUNT once, in a scattered order. */
const SHUFFLED = `(SELECT CAST(id * 7919 % ${COUNT} AS int) AS n FROM range(${COUNT}))`;

async function mismatches(actual, expected) {
  const query = `SELECT count_if(NOT coalesce(abs(actual - expected) <= 1e-9 * abs(expected), false)) AS wrong
    FROM (SELECT ${actual} AS actual, ${expected} AS expected FROM ${SHUFFLED})`;
  return (await session.sql(query).collect())[0].wrong;
}

const low = (width) => `greatest(n - ${width}, 0)`;
const high = (width) => `least(n + ${width}, ${COUNT - 1})`;

test.each([
  ["ROWS", 3],
  ["ROWS", 9_000],
  ["RANGE", 70_000],
  ["GROUPS", 140_000],
])("%s frames that reach %i to each side", async (unit, width) => {
  const over = `OVER (ORDER BY n ${unit} BETWEEN ${width} PRECEDING AND ${width} FOLLOWING)`;
  const size = `CAST(${high(width)} - ${low(width)} + 1 AS double)`;
  const middle = `(${low(width)} + ${high(width)}) / 2`;
  const closedForms = {
    "sum(n)": `${middle} * ${size}`,
    "sum(CAST(n AS bigint))": `${middle} * ${size}`,
    "avg(n)": middle,
    "min(CAST(n AS double))": low(width),
    "max(n)": high(width),
    "var_pop(n)": `(${size} * ${size} - 1) / 12`,
    "median(n)": middle,
    "mode(n)": low(width),
    "count(DISTINCT n)": size,
    "avg(DISTINCT n)": middle,
  };
  for (const [call, expected] of Object.entries(closedForms)) {
    expect(await mismatches(`${call} ${over}`, expected), call).toBe(0);
  }
});

test("a frame of all other rows has two pieces, each up to the whole table", async () => {
  const over = `OVER (ORDER BY n ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW)`;
  expect(await mismatches(`sum(n) ${over}`, `${(COUNT * (COUNT - 1)) / 2} - n`)).toBe(0);
  const half = (COUNT - 1) / 2;
  expect(await mismatches(`median(n) ${over}`, `${half} + sign(${half} - n) / 2`)).toBe(0);
});

test("ranks that are found a stretch at a time serve groups, exclusions and filters", async () => {
  const inTens = "OVER (PARTITION BY n div 10 ORDER BY n ROWS UNBOUNDED PRECEDING)";
  expect(await mismatches(`percentile_approx(n, 0) ${inTens}`, "n - n % 10")).toBe(0);
  const around = "OVER (ORDER BY n ROWS BETWEEN 3 PRECEDING AND 3 FOLLOWING EXCLUDE CURRENT ROW)";
  const evenBefore = "CASE WHEN n = 0 THEN 2 WHEN n = 1 THEN 0 ELSE n - 2 - n % 2 END";
  expect(await mismatches(`mode(n) FILTER (WHERE n % 2 = 0) ${around}`, evenBefore)).toBe(0);
  const medians = `SELECT median(n) - (min(n) + max(n)) / 2 AS gap FROM ${SHUFFLED} GROUP BY n % 100`;
  expect(await session.sql(medians).collect()).toEqual(Array(100).fill({ gap: 0 }));
});

test("kernels that stop after about a million rows carry on where they were", async () => {
  const rows = 2_300_001;
  const checks = {
    "var_pop(id) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)": `(pow(${rows} - id, 2) - 1) / 12`,
    "count(*) OVER (ORDER BY nullif(greatest(id, 9), 9) RANGE 5 PRECEDING)":
      "if(id < 10, 10, least(id - 9, 6))",
    // With a half-life of one step, a ramp's mean settles one step behind it.
    "if(id < 99, 0, ewm_mean(id, half_life => INTERVAL 1 SECOND) OVER (ORDER BY timestamp_seconds(id)))":
      "if(id < 99, 0, id - 1)",
  };
  for (const [actual, expected] of Object.entries(checks)) {
    const query = `SELECT * FROM (SELECT ${actual} AS actual, ${expected} AS expected FROM range(${rows}))
      WHERE NOT coalesce(abs(actual - expected) <= 1e-9 * abs(expected), false) LIMIT 1`;
    expect(await session.sql(query).collect(), actual).toEqual([]);
  }
});

test.each(["collect_list", "collect_set"])("%s over huge frames is refused", async (name) => {
  const lists = session.sql(`SELECT ${name}(n) OVER (ORDER BY n) FROM ${SHUFFLED}`);
  await expect(lists.collect()).rejects.toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringContaining("200,000,000"),
  });
  expect(await session.range(3).count()).toBe(3);
});

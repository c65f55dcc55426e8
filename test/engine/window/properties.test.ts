import fc from "fast-check";
import { describe, test } from "vitest";
import { naiveWindows } from "./naive-frames.ts";
import { aggregates, frameFunctions, windowFunctions } from "./naive-functions.ts";
import { seriesByKey, seriesByRows, seriesByTime } from "./naive-series.ts";
import {
  columnsOf,
  expectAgreement,
  furtherWindows,
  keyOn,
  register,
  specSql,
  tables,
  windowSql,
  windowsByUnit,
} from "./random-windows.ts";

const seed = Number(process.env.SEED ?? 20240229);
const scale = Number(process.env.RUNS_TIMES ?? 1);

function check(runs, ...parts) {
  return fc.assert(fc.asyncProperty(...parts), { seed, numRuns: runs * scale });
}

async function expectAll(functions, subjects, suffix, rest) {
  const calls = Object.keys(functions).map((call) => `${call}${suffix}`);
  const columns = await columnsOf(calls, rest);
  for (const [index, compute] of Object.values(functions).entries()) {
    expectAgreement(columns[index], subjects.map(compute), `${calls[index]} ${rest}`);
  }
}

const overFrames = Object.fromEntries(
  Object.entries(aggregates).map(([call, compute]) => [call, ({ frame }) => compute(frame)]),
);

describe.each(Object.entries({ ...windowsByUnit, ...furtherWindows }))(
  "over random %s frames",
  (_unit, windows) => {
    test("every aggregate agrees with its definition", () =>
      check(60, tables, windows, async (rows, window) => {
        register(rows);
        const functions = { ...overFrames, ...frameFunctions };
        const rest = `FROM sample WINDOW w AS (${windowSql(window)})`;
        await expectAll(functions, naiveWindows(rows, window), " OVER w", rest);
      }));

    test("each frame holds the rows that its bounds admit", () =>
      check(250, tables, windows, async (rows, window) => {
        register(rows);
        const calls = ["collect_list(id)", "sum(k)", "min(y)", "count(x)"];
        const functions = Object.fromEntries(calls.map((call) => [call, overFrames[call]]));
        const rest = `FROM sample WINDOW w AS (${windowSql(window)})`;
        await expectAll(functions, naiveWindows(rows, window), " OVER w", rest);
      }));
  },
);

test("ranks, lag and lead agree with their definitions", () =>
  check(150, tables, windowsByUnit.ROWS, async (rows, window) => {
    register(rows);
    const rest = `FROM sample WINDOW w AS (${specSql(window)})`;
    await expectAll(windowFunctions, naiveWindows(rows, window), " OVER w", rest);
  }));

const orderedBy = (...columns) =>
  fc
    .tuple(windowsByUnit.ROWS, keyOn(...columns))
    .map(([window, key]) => ({ ...window, orderBy: [key] }));

test.each([
  ["by rows", seriesByRows, windowsByUnit.ROWS],
  ["by time", seriesByTime, orderedBy("at", "day")],
  ["along a key", seriesByKey, orderedBy("id", "k", "x", "d", "at", "day")],
])("the functions of a series agree with their definitions %s", (_, functions, windows) =>
  check(100, tables, windows, async (rows, window) => {
    register(rows);
    const rest = `FROM sample WINDOW w AS (${specSql(window)})`;
    await expectAll(functions, naiveWindows(rows, window), " OVER w", rest);
  }),
);

test("every aggregate gives the same in GROUP BY, over a whole partition and over a table", () =>
  check(40, tables, async (rows) => {
    register(rows);
    const groupOf = (key) => rows.filter(({ g }) => g === key);
    const keys = rows.map(({ g }) => g);
    await expectAll(aggregates, [...new Set(keys)].map(groupOf), "", "FROM sample GROUP BY g");
    await expectAll(aggregates, keys.map(groupOf), " OVER (PARTITION BY g)", "FROM sample");
    await expectAll(aggregates, [rows], "", "FROM sample");
    await expectAll(aggregates, Array(rows.length).fill(rows), " OVER ()", "FROM sample");
  }));

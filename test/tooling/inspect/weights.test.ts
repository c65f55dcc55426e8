/** The weights and the neighbours that the inspector draws. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { FrameInspector, traceWindows } from "../../../src/tooling/inspect/index.ts";
import { session } from "../../support/session.ts";
import { inspect } from "./inspecting.ts";

const GAPS = "VALUES (1, NULL), (2, 10), (3, NULL), (5, 20), (6, NULL) t(day, x)";

it("halves the weights at each row, and writes the mean out with them", async () => {
  const sql = "SELECT ewm_mean(x, alpha => 0.5) OVER (ORDER BY x) FROM VALUES 10, 20, 40 t(x)";
  const { weights, arithmetic } = await (await inspect(session.sql(sql))).explain(2);
  expect(weights.shares).toEqual([1, 2, 4].map((weight) => expect.closeTo(weight / 7, 12)));
  expect(arithmetic.working).toBe("0.5714 × 40 + 0.2857 × 20 + 0.1429 × 10");
});

it("has weights that give the engine's own result", async () => {
  const flags = fc.tuple(fc.boolean(), fc.boolean());
  const rate = fc.constantFrom(
    "alpha => 0.3",
    "alpha => 1",
    "span => 9",
    "half_life => INTERVAL 2 DAYS",
  );
  const decaying = fc
    .tuple(rate, flags, fc.constantFrom("day", "day DESC", "timestamp(day)"))
    .map(
      ([by, [adjust, skip], order]) =>
        `ewm_mean(x, ${by}, adjust => ${adjust}, ignore_nulls => ${skip}) OVER (ORDER BY ${order})`,
    );
  const framed = fc
    .tuple(
      fc.constantFrom(
        "weighted_avg(x, w)",
        "weighted_avg(x, 2)",
        "time_weighted_avg(x, day)",
        "time_weighted_avg(x, w)",
      ),
      fc.constantFrom("", "FILTER (WHERE x > 2)"),
      fc.constantFrom(
        "ROWS 3 PRECEDING",
        "GROUPS BETWEEN 2 PRECEDING AND 2 FOLLOWING EXCLUDE TIES",
      ),
    )
    .map(([call, filter, frame]) => `${call} ${filter} OVER (ORDER BY day ${frame})`);
  const cell = fc.option(fc.nat(9), { freq: 4 });
  const rows = fc.array(fc.tuple(fc.nat(12), cell, cell), { minLength: 1, maxLength: 8 });

  const property = fc.asyncProperty(fc.oneof(decaying, framed), rows, async (call, data) => {
    const values = data.map(
      ([day, x, w]) => `(date_add(DATE '2024-01-01', ${day}), int(${x}), int(${w}))`,
    );
    const frame = session.sql(`SELECT ${call} FROM VALUES ${values} t(day, x, w)`);
    const inspector = await FrameInspector.open(traceWindows(frame, 0)[0]);
    const all = await inspector.rows(0, data.length);
    for (const { position, value } of all.filter((row) => row.value !== null)) {
      const { start, shares } = (await inspector.explain(position)).weights;
      const terms = shares.map((share, at) => share * Number(all[start + at].args[0]));
      expect(terms.reduce((sum, part) => sum + part)).toBeCloseTo(Number(value), 9);
    }
    inspector.close();
  });
  await fc.assert(property, { seed: 3, numRuns: 120 });
});

it.each([
  ["alpha => 0.5", 0.5],
  ["span => 1000000", undefined],
])(
  "far down a long series with %s, gives weights only if the rows it passes over have none",
  async (rate, last) => {
    const sql = `SELECT ewm_mean(id, ${rate}) OVER (ORDER BY id) FROM range(30000)`;
    const { weights } = await (await inspect(session.sql(sql))).explain(29_999);
    expect(weights?.shares.at(-1)).toBe(last);
  },
);

it.each([
  ["interpolate", 2, [1, 3], "10 + (20 − 10) × 0.3333"],
  ["interpolate", 0, [], "interpolate(x)"],
  ["interpolate", 1, [], "interpolate(x)"],
  ["fill", 0, [1, 3], "10 + (20 − 10) × -0.3333"],
  ["fill", 4, [1, 3], "10 + (20 − 10) × 1.3333"],
])("%s at position %i goes through the rows %j", async (name, position, sources, working) => {
  const inspector = await inspect(
    session.sql(`SELECT ${name}(x) OVER (ORDER BY day) FROM ${GAPS}`),
  );
  expect(await inspector.explain(position)).toMatchObject({ sources, arithmetic: { working } });
});

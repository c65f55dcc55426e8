import { expect, test } from "vitest";
import { sqlFor } from "../../web/builder/as-sql.ts";
import { defaultForm } from "../../web/builder/form.ts";
import { applyForm, typescriptFor } from "../../web/builder/operator.ts";
import { shownBy } from "../support/examples.ts";
import { session } from "../support/session.ts";

const awkward = 'net "price"';
const rows = [
  ["a", "2024-01-01", 1],
  ["a", "2024-01-02", 2],
  ["a", null, 100],
  ["a", "2024-01-05", 4],
  ["b", "2024-01-01", 8],
];
const prices = session.createDataFrame(rows, `shop string, day date, \`${awkward}\` int`);
prices.createOrReplaceTempView("builder_prices");
const start = { ...defaultForm("builder_prices", prices), notes: "One line \\\nand another */" };
const sum = { mean: [], sum: [awkward] };

test.each([
  ["as it opens", {}, [1, 1.5, 7 / 3, 8]],
  ["a span of days", { ...sum, frame: "range", start: "-1 day" }, [1, 3, 4, 8]],
  ["to the partition's end", { ...sum, start: "0", end: "" }, [7, 6, 4, 8]],
  ["without an order", { ...sum, orderBy: "" }, [107, 107, 107, 107, 8]],
  ["ranks", { operator: "windowRank", descending: true, suffix: "_x" }, [3, 2, 1, 1]],
  ["a lag with a default of 0", { operator: "windowLagLead", lagDefault: "0" }, [0, 1, 2, 0]],
  [
    "two order keys",
    { ...sum, partitionBy: [], start: "-1", thenBy: ["shop"], thenDescending: ["shop"] },
    [9, 3, 6, 8],
  ],
  ["the median", { mean: [], median: [awkward] }, [1, 1.5, 2, 8]],
  [
    "the standard deviation",
    { mean: [], stddev: [awkward], start: "-1" },
    [null, Math.sqrt(0.5), Math.SQRT2, null],
  ],
  ["a weighted mean", { mean: [], weightedMean: [awkward], weights: awkward }, [1, 5 / 3, 3, 8]],
  ["a time-weighted mean", { mean: [], timeWeightedMean: [awkward] }, [null, 1, 1.75, null]],
  [
    "an exponential mean",
    { operator: "windowSmooth", decayBy: "alpha", rate: "0.5" },
    [1, 5 / 3, 3, 8],
  ],
])("the form, its TypeScript and its SQL agree: %s", async (_, changes, expected) => {
  const form = { ...start, ...changes };
  const output = await applyForm(form, session).output.collect();
  expect(output.map((row) => Object.values(row).at(-1))).toEqual(
    expected.map((value) => value && expect.closeTo(value, 12)),
  );
  expect(await (await shownBy(typescriptFor(form), session)).collect()).toEqual(output);
  expect(await session.sql(sqlFor(form, session)).collect()).toEqual(output);
});

test("text that is no number is refused, by the option's name", () => {
  const form = { ...start, operator: "windowRank", ntile: "four" };
  expect(() => applyForm(form, session)).toThrow(/ntile.*whole number/);
});

/** The functions that tell a subtotal's NULL from a key that is NULL. The binder answers them itself. */
import { SashframeError } from "../errors.ts";
import type { ScalarDefinition } from "./definition.ts";

function refuseWithoutSets(): never {
  const message =
    "`grouping` and `grouping_id` need rows that are grouped by ROLLUP, CUBE or GROUPING SETS.";
  throw new SashframeError("INVALID_GROUPING", message);
}

export const groupingDefinitions: readonly ScalarDefinition[] = [
  {
    kind: "scalar",
    name: "grouping",
    category: "Aggregates",
    signature: "grouping(key, ...)",
    summary:
      "1 in a row that totals over the key, and 0 in the others. With several keys, as grouping_id.",
    example: {
      sql: "SELECT grouping(x) FROM VALUES (7) AS t(x) GROUP BY ROLLUP (x) ORDER BY 1",
      result: ["0", "1"],
    },
    arity: [1, 63],
    bind: refuseWithoutSets,
  },
  {
    kind: "scalar",
    name: "grouping_id",
    category: "Aggregates",
    signature: "grouping_id([key, ...])",
    summary:
      "The `grouping` of each key, or of all of them, as the bits of one number, the first highest.",
    example: {
      sql: "SELECT grouping_id() FROM VALUES (7, 8) AS t(x, y) GROUP BY ROLLUP (x, y) ORDER BY 1",
      result: ["0", "1", "3"],
    },
    arity: [0, 63],
    bind: refuseWithoutSets,
  },
];

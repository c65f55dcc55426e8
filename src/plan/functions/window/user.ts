/** What stands in a plan for a user's own aggregate or running state. The call holds the function and its type. */
import type { Bound } from "../../expression/bound.ts";
import { VOID } from "../../types/data-type.ts";
import type { AggregateDefinition, WindowFunctionDefinition } from "../definition.ts";
import { OVER_PARTITION } from "./positional.ts";

const OF_USER = {
  category: "Internal",
  signature: "yourFunction(column, ...)",
  summary: "A JavaScript function.",
  example: { sql: "SELECT 'SQL cannot call it'", result: [] },
  arity: [1, Number.POSITIVE_INFINITY],
  resolve: (args: readonly Bound[]) => ({ args, type: VOID }),
  followsOrder: true,
  keepsNulls: true,
  spark: { lacks: "JavaScript cannot run on a cluster. Run this step locally." },
} as const;

export const userDefinitions: readonly (AggregateDefinition | WindowFunctionDefinition)[] = [
  {
    ...OF_USER,
    kind: "aggregate",
    name: "frame_udf",
    takesDistinct: false,
    takesIgnoreNulls: true,
    method: { kind: "user" },
  },
  { ...OVER_PARTITION, ...OF_USER, name: "running_udf", method: { kind: "running" } },
];

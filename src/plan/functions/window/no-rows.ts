/** For steps that must give a group a row although it has none. */
import type { Bound } from "../../expression/bound.ts";
import type { AggregateCall } from "../../operator.ts";
import { literal } from "../../types/value.ts";

/** What an aggregate gives for no rows, where that is not NULL. */
export function valueOfNoRows({ name, column }: AggregateCall): Bound | undefined {
  if (name.split("_").includes("count")) {
    return literal(column.type, 0n);
  }
  return name.startsWith("collect_") ? literal(column.type, []) : undefined;
}

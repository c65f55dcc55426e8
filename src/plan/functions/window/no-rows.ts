/** For steps that must give a group a row although it has none. */
import type { Bound } from "../../expression/bound.ts";
import type { AggregateCall } from "../../operator.ts";
import { literal } from "../../types/value.ts";
import { definitionOf } from "./index.ts";

/** What an aggregate gives for no rows, where that is not NULL. */
export function valueOfNoRows(call: AggregateCall): Bound | undefined {
  const { method } = definitionOf(call);
  if (method.kind === "count") {
    return literal(call.column.type, 0n);
  }
  return method.kind === "list" && method.as !== "text" ? literal(call.column.type, []) : undefined;
}

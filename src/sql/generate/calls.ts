/** Writes the call of an aggregate or window function. */
import type { Bound } from "../../plan/expression/bound.ts";
import type { AggregateCall } from "../../plan/operator.ts";
import { unwrap } from "./names.ts";
import type { Select } from "./select.ts";
import { refuse } from "./statement.ts";

/** Functions that give the value of one row of their frame. */
export const PICKS_A_ROW = new Set(["first", "last", "nth_value", "any_value"]);

/** Whether an aggregate's result depends on the order of its rows. */
export function followsOrder({ name }: AggregateCall): boolean {
  return PICKS_A_ROW.has(name) || ["collect_list", "string_agg", "min_by", "max_by"].includes(name);
}

export function expressionsOf({ args, filter }: AggregateCall): readonly Bound[] {
  return filter ? [...args, filter] : args;
}

export function stableCall<Call extends AggregateCall>(select: Select, call: Call): Call {
  const args = call.args.map((arg) => select.stabilize(arg));
  return { ...call, args, filter: call.filter && select.stabilize(call.filter) };
}

export function callSql(select: Select, call: AggregateCall): string {
  const write = (bound: Bound): string => unwrap(select.write(bound).sql);
  const args = call.args.map(write);
  const isStar = call.name === "count" && args.length === 0;
  const isOrderedSet = call.name === "percentile_disc" || call.descending;
  const beside = call.name === "mode" ? [] : args.slice(1);
  const list = isStar ? "*" : (isOrderedSet ? beside : args).join(", ");
  const direction = call.descending ? " DESC" : "";
  const within = isOrderedSet ? ` WITHIN GROUP (ORDER BY ${args[0]}${direction})` : "";
  const filter = call.filter ? ` FILTER (WHERE ${write(call.filter)})` : "";
  const nulls = call.ignoreNulls ? " IGNORE NULLS" : "";
  return `${call.name}(${call.distinct ? "DISTINCT " : ""}${list})${within}${filter}${nulls}`;
}

/** Whether the call gives distinct values, which the local engine sorts and Spark does not. */
export function collectsSet({ name, distinct }: AggregateCall): boolean {
  return name === "collect_set" || (name === "collect_list" && distinct);
}

export function aggregateSql(select: Select, call: AggregateCall): string {
  if (call.name === "percentile_disc" && call.distinct) {
    refuse("percentile_disc(DISTINCT …)", "Drop the duplicates first.");
  }
  if (call.name === "string_agg" && call.distinct) {
    const [value, separator] = call.args;
    const values = aggregateSql(select, {
      ...call,
      name: "collect_set",
      args: [value],
      distinct: false,
    });
    return `CASE WHEN size(${values}) > 0 THEN concat_ws(${select.write(separator).sql}, ${values}) END`;
  }
  const sql = callSql(select, call);
  return collectsSet(call) ? `sort_array(${sql})` : sql;
}

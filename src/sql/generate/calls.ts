/** Writes the call of an aggregate or window function. */
import type { Bound, ColumnId } from "../../plan/expression/bound.ts";
import { printBound } from "../../plan/expression/print.ts";
import { definitionOf, isStar, nameOfCall } from "../../plan/functions/window/index.ts";
import type { AggregateCall } from "../../plan/operator.ts";
import { ONE } from "./expressions.ts";
import { unwrap } from "./names.ts";
import type { Select } from "./select.ts";
import { refuse } from "./statement.ts";
import { expandFormula } from "./window/formula.ts";

/** Whether an aggregate's result depends on the order of its rows. */
export function followsOrder(call: AggregateCall): boolean {
  return definitionOf(call).followsOrder === true;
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
  const { method, spark } = definitionOf(call);
  const isOrderedSet = spark?.isWithinGroup || call.descending;
  const beside = method.kind === "mode" ? [] : args.slice(1);
  const list = isStar(call) ? "*" : (isOrderedSet ? beside : args).join(", ");
  const direction = call.descending ? " DESC" : "";
  const within = isOrderedSet ? ` WITHIN GROUP (ORDER BY ${args[0]}${direction})` : "";
  const filter = call.filter ? ` FILTER (WHERE ${write(call.filter)})` : "";
  const nulls = call.ignoreNulls ? " IGNORE NULLS" : "";
  return `${call.name}(${call.distinct ? "DISTINCT " : ""}${list})${within}${filter}${nulls}`;
}

/** Whether the call gives distinct values, which the local engine sorts and Spark does not. */
export function collectsSet(call: AggregateCall): boolean {
  const { method } = definitionOf(call);
  return (
    method.kind === "list" && (method.as === "set" || (method.as === "array" && call.distinct))
  );
}

export function joinsText(call: AggregateCall): boolean {
  const { method } = definitionOf(call);
  return method.kind === "list" && method.as === "text";
}

/** Refuses a call that Spark has no way to write. */
export function checkSparkHas(call: AggregateCall): void {
  const { spark, method } = definitionOf(call);
  if (spark?.lacks) {
    refuse(`the ${call.udf ? "JavaScript " : ""}function ${nameOfCall(call)}`, spark.lacks);
  }
  if (call.ownOrder) {
    refuse(`ORDER BY inside ${call.name}`, "Run this step locally, or use min_by or max_by.");
  }
  if (
    (method.kind === "offset" || method.kind === "pick") &&
    (call.args[1] ?? ONE).kind !== "literal"
  ) {
    refuse(
      `an offset from a column in ${call.name}`,
      "Run this step locally, or join on row numbers.",
    );
  }
}

/** A formula of several aggregates as one text. */
function formulaSql(select: Select, formula: string, call: AggregateCall): string {
  const parts = new Map<ColumnId, string>();
  const bound = expandFormula(formula, call, (part) => {
    parts.set(part.column.id, aggregateSql(select, part));
    return part.column;
  });
  return printBound(bound, ({ id, name }) => parts.get(id) ?? name);
}

export function aggregateSql(select: Select, call: AggregateCall): string {
  checkSparkHas(call);
  const { spark } = definitionOf(call);
  if (spark?.formula) {
    return formulaSql(select, spark.formula, call);
  }
  if (spark?.isWithinGroup && call.distinct) {
    refuse(`${call.name}(DISTINCT …)`, "Drop the duplicates first.");
  }
  if (joinsText(call) && call.distinct) {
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

/** Whether the call is a sum or a mean of its one argument, which fails on overflow as `+` does. */
export function addsPlainly(call: AggregateCall): boolean {
  const { method } = definitionOf(call);
  return method.kind === "sum" && !method.isLenient && call.args.length === 1;
}

/** Says in one line what a step does. */
import type { Bound } from "../expression/bound.ts";
import { directionSql } from "../expression/print.ts";
import { definitionOf, isStar, nameOfCall } from "../functions/window/index.ts";
import type { AggregateCall, AsOfJoin, Join, Operator, SortKey, Window } from "../operator.ts";

export type Print = (bound: Bound) => string;

function list(expressions: readonly Bound[], print: Print): string {
  return expressions.map(print).join(", ");
}

export function orderTexts(keys: readonly SortKey[], print: Print): string[] {
  return keys.map((key) => `${print(key.expression)} ${directionSql(key)}`);
}

function specText(window: Pick<Window, "partitionBy" | "orderBy">, print: Print): string {
  const clauses = [
    window.partitionBy.length > 0 ? [`PARTITION BY ${list(window.partitionBy, print)}`] : [],
    window.orderBy.length > 0 ? [`ORDER BY ${orderTexts(window.orderBy, print).join(", ")}`] : [],
  ];
  return clauses.flat().join(" ") || "over the whole table";
}

/** The arguments, by name where SQL gives them so and without the defaults there, and then any order. */
export function argumentTexts(call: AggregateCall, print: Print): string[] {
  const { parameters = [] } = definitionOf(call);
  const texts = call.args.flatMap((arg, index) => {
    const { name, byNameOnly, default: usual } = parameters[index] ?? {};
    if (!byNameOnly) {
      return [print(arg)];
    }
    return usual && print(usual) === print(arg) ? [] : [`${name} => ${print(arg)}`];
  });
  return call.ownOrder
    ? [...texts, `ORDER BY ${orderTexts(call.ownOrder, print).join(", ")}`]
    : texts;
}

function callText(call: AggregateCall, print: Print): string {
  const args = isStar(call) ? "*" : argumentTexts(call, print).join(", ");
  const filter = call.filter ? ` FILTER (WHERE ${print(call.filter)})` : "";
  const direction = call.descending ? " DESC" : "";
  return `${nameOfCall(call)}(${call.distinct ? "DISTINCT " : ""}${args})${direction}${filter}`;
}

function joinText({ type, keys, residual }: Join | AsOfJoin, print: Print): string {
  const equalities = keys.map(
    (key) => `${print(key.left)} ${key.nullSafe ? "<=>" : "="} ${print(key.right)}`,
  );
  const conditions = residual ? [...equalities, print(residual)] : equalities;
  return conditions.length > 0 ? `${type} on ${conditions.join(" AND ")}` : type;
}

function asOfText(join: AsOfJoin, print: Print): string {
  const { times, direction, isStrict, tolerance } = join;
  const match = `${direction} from ${print(times.left)} to ${print(times.right)}`;
  const limits = [
    ...(isStrict ? ["never equal"] : []),
    ...(tolerance ? [`within ${print(tolerance)}`] : []),
  ];
  return [joinText(join, print), match, ...limits].join(", ");
}

export function detailOf(operator: Operator, print: Print): string {
  switch (operator.kind) {
    case "scan":
      return operator.table.name;
    case "range":
      return `from ${operator.start} up to ${operator.end}, by ${operator.step}`;
    case "values":
      return operator.rows.length === 1 ? "1 row" : `${operator.rows.length} rows`;
    case "compute":
      return operator.columns
        .map(({ column, expression }) => `${print(column)} = ${print(expression)}`)
        .join(", ");
    case "rowIndex":
      return print(operator.column);
    case "udf":
      return `${operator.udf.name}(${list(operator.args, print)})`;
    case "window":
      return specText(operator, print);
    case "topPerPartition":
      return `${operator.ranking} <= ${operator.count}, ${specText(operator, print)}`;
    case "windowFrame": {
      const within = operator.within.length > 0 ? ` within ${list(operator.within, print)}` : "";
      return `from ${operator.start ?? "the first row"} to ${operator.end ?? "the last row"}${within}`;
    }
    case "filter":
      return print(operator.condition);
    case "sort": {
      const first = operator.limit === null ? "" : `, first ${operator.limit} only`;
      return orderTexts(operator.keys, print).join(", ") + first;
    }
    case "hint":
      return [operator.name, operator.count ?? [], operator.columns.map(print)].flat().join(" ");
    case "limit":
      return `${operator.count ?? "all"}${operator.offset > 0 ? ` after ${operator.offset}` : ""}`;
    case "deduplicate":
      return list(operator.keys, print);
    case "aggregate": {
      const calls = operator.calls.map((call) => callText(call, print)).join(", ");
      const keys = operator.keys.map(({ expression }) => print(expression)).join(", ");
      return keys === "" ? calls : `${calls} by ${keys}`.trim();
    }
    case "explode":
      return print(operator.collection);
    case "join":
      return joinText(operator, print);
    case "asOfJoin":
      return asOfText(operator, print);
    case "union":
      return `${operator.sources.length} inputs`;
    case "previousRows":
      return operator.name;
    case "recursion": {
      const rows = operator.distinct ? "new rows" : "rows";
      const first = operator.limit === null ? "" : `, first ${operator.limit} only`;
      return `${operator.name}, until a level gives no ${rows}, ${operator.mostLevels} levels at most${first}`;
    }
    case "subquery":
      return operator.test.kind === "in" ? `${print(operator.test.value)} IN` : operator.test.kind;
  }
}

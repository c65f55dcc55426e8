/** A query's steps as data for people to read. */
import type { Bound, ColumnId, ColumnReference } from "../expression/bound.ts";
import { directionSql, printBound, quoteName } from "../expression/print.ts";
import type { AggregateCall, Join, Operator, SortKey, Window, WindowCall } from "../operator.ts";
import type { Query, Step } from "../query.ts";
import { typeName } from "../types/data-type.ts";
import { evaluatorOf } from "../window/evaluator.ts";
import { WindowFrame } from "../window/frame-model.ts";

/** One window function of a plan. Expressions are SQL text. */
export interface WindowFunctionDescription {
  readonly alias: string;
  readonly name: string;
  readonly arguments: readonly string[];
  readonly partition: readonly string[];
  readonly order: readonly string[];
  readonly frame: WindowFrame;
  /** The algorithm that computes it. */
  readonly evaluator: string;
  /** Whether it is `count(*)`. */
  readonly isStar: boolean;
  readonly isDistinct: boolean;
  /** Whether it is computed for a partition at once, as ranks are. */
  readonly isPivotResult: boolean;
  readonly ignoreNulls: boolean;
  readonly filter: string | null;
}

/** What a step did when `cache()` ran it. */
export interface StepMeasurement {
  readonly milliseconds: number;
  readonly rowCount: number;
  /** The algorithms that it chose on seeing the data. */
  readonly algorithms: readonly string[];
}

/** One step of a plan. */
export interface StepDescription {
  /** Such as "Scan", "Window" or "Filter". */
  readonly operator: string;
  /** What it does, in one line. */
  readonly detail: string;
  /** The positions of the steps that it reads. */
  readonly inputs: readonly number[];
  /** The columns that it passes on. */
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  readonly windowFunctions: readonly WindowFunctionDescription[];
  /** Null unless the DataFrame is cached. */
  readonly measured: StepMeasurement | null;
}

/** A plan as data: each step after those that it reads, the last giving the result. */
export interface PlanDescription {
  readonly steps: readonly StepDescription[];
}

type Print = (bound: Bound) => string;

function list(expressions: readonly Bound[], print: Print): string {
  return expressions.map(print).join(", ");
}

function orderTexts(keys: readonly SortKey[], print: Print): string[] {
  return keys.map((key) => `${print(key.expression)} ${directionSql(key)}`);
}

function specText(window: Pick<Window, "partitionBy" | "orderBy">, print: Print): string {
  const clauses = [
    window.partitionBy.length > 0 ? [`PARTITION BY ${list(window.partitionBy, print)}`] : [],
    window.orderBy.length > 0 ? [`ORDER BY ${orderTexts(window.orderBy, print).join(", ")}`] : [],
  ];
  return clauses.flat().join(" ") || "over the whole table";
}

function isStar(call: AggregateCall): boolean {
  return call.name === "count" && call.args.length === 0;
}

function callText(call: AggregateCall, print: Print): string {
  const args = isStar(call) ? "*" : list(call.args, print);
  const filter = call.filter ? ` FILTER (WHERE ${print(call.filter)})` : "";
  return `${call.name}(${call.distinct ? "DISTINCT " : ""}${args})${filter}`;
}

function joinText({ type, keys, residual }: Join, print: Print): string {
  const equalities = keys.map(
    (key) => `${print(key.left)} ${key.nullSafe ? "<=>" : "="} ${print(key.right)}`,
  );
  const conditions = residual ? [...equalities, print(residual)] : equalities;
  return conditions.length > 0 ? `${type} on ${conditions.join(" AND ")}` : type;
}

function detailOf(operator: Operator, print: Print): string {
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
    case "union":
      return `${operator.sources.length} inputs`;
    case "subquery":
      return operator.test.kind === "in" ? `${print(operator.test.value)} IN` : operator.test.kind;
  }
}

/** The columns that first appear in this step. */
export function columnsMadeBy(operator: Operator): readonly ColumnReference[] {
  switch (operator.kind) {
    case "scan":
    case "compute":
      return operator.columns.map(({ column }) => column);
    case "values":
    case "explode":
    case "union":
      return operator.columns;
    case "window":
      return operator.calls.map(({ column }) => column);
    case "aggregate":
      return [...operator.keys, ...operator.calls].map(({ column }) => column);
    case "windowFrame":
      return [operator.segment, operator.position];
    default:
      return "column" in operator ? [operator.column] : [];
  }
}

/** Every column by id. A window's goes by its alias, or by a short name where it has none. */
function namedColumns({ steps, output }: Query): Map<ColumnId, ColumnReference> {
  const columns = new Map<ColumnId, ColumnReference>();
  const finalNames = new Map(output.toReversed().map(({ id, name }) => [id, name]));
  let unnamed = 0;
  for (const { operator } of steps) {
    for (const column of columnsMadeBy(operator)) {
      const isCall = operator.kind === "window" || operator.kind === "aggregate";
      const name = (isCall ? finalNames.get(column.id) : undefined) ?? column.name;
      const isWindowText = operator.kind === "window" && name.includes(" OVER (");
      columns.set(column.id, { ...column, name: isWindowText ? `window_${unnamed++}` : name });
    }
  }
  return columns;
}

function describeCall(
  call: WindowCall,
  window: Window,
  alias: string,
  print: Print,
): WindowFunctionDescription {
  const evaluator = evaluatorOf(call);
  return {
    alias,
    name: call.name,
    arguments: call.args.map(print),
    partition: window.partitionBy.map(print),
    order: orderTexts(window.orderBy, print),
    frame: new WindowFrame(call.frame),
    evaluator: evaluator.name,
    isStar: isStar(call),
    isDistinct: call.distinct,
    isPivotResult: evaluator.pivot,
    ignoreNulls: call.ignoreNulls,
    filter: call.filter && print(call.filter),
  };
}

export function describeQuery(
  query: Query,
  measurements: readonly StepMeasurement[],
): PlanDescription {
  const columns = namedColumns(query);
  const nameOf = (column: ColumnReference): string => (columns.get(column.id) ?? column).name;
  // A reference has the name that the column went by where it was written, unless that is a call's text.
  const writtenName = (column: ColumnReference): string =>
    column.name.includes("(") ? nameOf(column) : column.name;
  const print: Print = (bound) => printBound(bound, (column) => quoteName(writtenName(column)));
  const describeStep = ({ operator, inputs, keep }: Step, index: number): StepDescription => ({
    operator: operator.kind[0].toUpperCase() + operator.kind.slice(1),
    detail: detailOf(operator, print),
    inputs,
    columns: keep
      .toSorted((left, right) => left - right)
      .flatMap((id) => columns.get(id) ?? [])
      .map(({ name, type }) => ({ name, type: typeName(type) })),
    windowFunctions:
      operator.kind === "window"
        ? operator.calls.map((call) => describeCall(call, operator, nameOf(call.column), print))
        : [],
    measured: measurements[index] ?? null,
  });
  return { steps: query.steps.map(describeStep) };
}

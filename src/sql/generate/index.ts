/** Writes a query as Spark SQL that a person can read: common table expressions and named windows. */
import type { Operator, TableReference } from "../../plan/operator.ts";
import type { Query, Step } from "../../plan/query.ts";
import { columnsOf } from "./columns.ts";
import type { Select } from "./select.ts";
import { selectJoin, selectRange, selectTable, selectUnion, selectValues } from "./sources.ts";
import { refuse, Statement } from "./statement.ts";
import {
  addAggregate,
  addDeduplicate,
  addExplode,
  addFilter,
  addLimit,
  addSort,
  addSubquery,
} from "./steps.ts";
import { addRowIndex, addWindowFrame } from "./window/frame-operator.ts";
import { addWindow } from "./window/index.ts";

export interface SqlOptions {
  /** The name, not yet quoted, that Spark knows a table by. */
  tableName(table: TableReference): string;
}

type Continuation = Exclude<Operator, { kind: "scan" | "range" | "values" | "join" | "union" }>;

function carryOn(operator: Continuation, { keep }: Step, [select, other]: readonly Select[]): void {
  switch (operator.kind) {
    case "compute":
      for (const { column, expression } of operator.columns) {
        select.compute(column, expression);
      }
      return;
    case "filter":
      addFilter(select, operator.condition);
      return;
    case "sort":
      addSort(select, operator);
      return;
    case "limit":
      addLimit(select, operator);
      return;
    case "deduplicate":
      addDeduplicate(select, operator, keep);
      return;
    case "aggregate":
      addAggregate(select, operator);
      return;
    case "explode":
      addExplode(select, operator);
      return;
    case "subquery":
      addSubquery(select, operator, other);
      return;
    case "window":
      addWindow(select, operator);
      return;
    case "rowIndex":
      addRowIndex(select, operator.column);
      return;
    case "windowFrame":
      addWindowFrame(select, operator, keep);
      return;
    case "topPerPartition":
      // It only saves work for the filter after it, and Spark finds the same saving by itself.
      return;
    case "udf":
      refuse(
        `the JavaScript function \`${operator.udf.name}\``,
        "Write it with built-in functions.",
      );
  }
}

function pathOf(table: TableReference, options: SqlOptions): readonly string[] {
  return table.path ?? [options.tableName(table)];
}

function selectFor(
  statement: Statement,
  step: Step,
  inputs: readonly Select[],
  options: SqlOptions,
): Select {
  const { operator } = step;
  switch (operator.kind) {
    case "scan":
      return selectTable(statement, operator, pathOf(operator.table, options));
    case "range":
      return selectRange(statement, operator);
    case "values":
      return selectValues(statement, operator);
    case "join":
      return selectJoin(operator, inputs[0], inputs[1]);
    case "union":
      return selectUnion(operator, inputs, step.keep);
    default:
      carryOn(operator, step, inputs);
      return inputs[0];
  }
}

/** The tables that a query reads, each once. */
export function tablesOf({ steps }: Query): TableReference[] {
  const tables = steps.flatMap(({ operator }) =>
    operator.kind === "scan" ? [operator.table] : [],
  );
  return [...new Map(tables.map((table) => [table.id, table])).values()];
}

/** Throws UNSUPPORTED, naming the construct, where Spark has no exact equivalent. */
export function toSql(query: Query, options: SqlOptions): string {
  if (query.output.length === 0) {
    refuse("a result without columns", "Select at least one.");
  }
  const tables = tablesOf(query).flatMap((table) => pathOf(table, options));
  const statement = new Statement(tables, columnsOf(query));
  const readers = query.steps.map(() => 0);
  for (const input of query.steps.flatMap((step) => step.inputs)) {
    readers[input]++;
  }
  const selects: Select[] = [];
  for (const step of query.steps) {
    const inputs = step.inputs.map((input) => {
      return readers[input] > 1 ? selects[input].fork() : selects[input];
    });
    const select = selectFor(statement, step, inputs, options);
    select.retain(step.keep);
    selects.push(select);
  }
  return statement.finish(selects[selects.length - 1].print(query.output));
}

/** Writes a query as Spark SQL that a person can read: common table expressions and named windows. */

import { quoteName, typeSql } from "../../plan/expression/print.ts";
import type { Operator, Scan, TableReference } from "../../plan/operator.ts";
import { type Query, repeatedSteps, type Step } from "../../plan/query.ts";
import type { Field } from "../../plan/types/data-type.ts";
import { columnsOf } from "./columns.ts";
import { addHint, addSortWithinPartitions } from "./hints.ts";
import { guardSubstitution, NameSet } from "./names.ts";
import { checkRepeated, selectPreviousRows, selectRecursion } from "./recursion.ts";
import type { Select } from "./select.ts";
import {
  orderByPosition,
  selectJoin,
  selectRange,
  selectTable,
  selectUnion,
  selectValues,
} from "./sources.ts";
import { refuse, Statement } from "./statement.ts";
import {
  addAggregate,
  addCompute,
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
  /** A further column of the table that holds the order of its rows, if it has one. */
  positionColumn?(table: TableReference): string | undefined;
}

/** The settings under which Spark gives the SQL its intended meaning. */
export const SPARK_SETTINGS = {
  "spark.sql.session.timeZone": "UTC",
  "spark.sql.ansi.enabled": "true",
  "spark.sql.decimalOperations.allowPrecisionLoss": "true",
  "spark.sql.legacy.timeParserPolicy": "CORRECTED",
  "spark.sql.mapKeyDedupPolicy": "EXCEPTION",
};

/** What each table is called in the SQL, by its id. */
type TablePaths = ReadonlyMap<string, readonly string[]>;

type Continuation = Exclude<
  Operator,
  {
    kind:
      | "scan"
      | "range"
      | "values"
      | "join"
      | "asOfJoin"
      | "union"
      | "previousRows"
      | "recursion";
  }
>;

function carryOn(operator: Continuation, { keep }: Step, [select, other]: readonly Select[]): void {
  if ("restoresOrder" in operator) {
    return;
  }
  switch (operator.kind) {
    case "compute":
      addCompute(select, operator, keep);
      return;
    case "filter":
      addFilter(select, operator.condition);
      return;
    case "sort":
      (operator.isWithinPartitions ? addSortWithinPartitions : addSort)(select, operator);
      return;
    case "hint":
      addHint(select, operator);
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

function selectFor(
  statement: Statement,
  [position, step]: readonly [number, Step],
  inputs: readonly Select[],
  paths: TablePaths,
): Select {
  const { operator } = step;
  switch (operator.kind) {
    case "scan":
      return selectTable(statement, operator, paths.get(operator.table.id) as readonly string[]);
    case "range":
      return selectRange(statement, operator);
    case "values":
      return selectValues(statement, operator);
    case "join":
      return operator.onlySavesWork ? inputs[0] : selectJoin(operator, inputs[0], inputs[1]);
    case "asOfJoin":
      return refuse(
        "an as-of join exactly",
        "Run it locally, or join on the inequality and keep the closest row with row_number().",
      );
    case "previousRows":
      return selectPreviousRows(statement, operator);
    case "recursion":
      return selectRecursion(operator, inputs, position);
    case "union":
      return selectUnion(operator, inputs, step.keep);
    default:
      carryOn(operator, step, inputs);
      return inputs[0];
  }
}

/** Columns as the DDL that Spark's readers take. */
export function schemaSql(fields: readonly Field[]): string {
  const names = new NameSet();
  const columns = fields.map(
    ({ name, type }) => `${quoteName(names.claim(name))} ${typeSql(type)}`,
  );
  return guardSubstitution(columns.join(", "));
}

/** One scan of each table that a query reads. */
export function scansOf({ steps }: Query): Scan[] {
  const scans = steps.flatMap(({ operator }) => (operator.kind === "scan" ? [operator] : []));
  return [...new Map(scans.map((scan) => [scan.table.id, scan])).values()];
}

/** Two tables that would go by one name are told apart, as `data` and `data_2`. */
export function tablePaths(query: Query, options: SqlOptions): TablePaths {
  const tables = scansOf(query).map((scan) => scan.table);
  const names = new NameSet(tables.flatMap(({ path }) => (path?.length === 1 ? path : [])));
  return new Map(
    tables.map((table) => [table.id, table.path ?? [names.claim(options.tableName(table))]]),
  );
}

/** Throws UNSUPPORTED, naming the construct, where Spark has no exact equivalent. */
export function toSql(query: Query, options: SqlOptions): string {
  if (query.output.length === 0) {
    refuse("a result without columns", "Select at least one.");
  }
  const paths = tablePaths(query, options);
  const statement = new Statement([...paths.values()].flat(), columnsOf(query));
  const readers = query.steps.map(() => 0);
  for (const input of query.steps.flatMap((step) => step.inputs)) {
    readers[input]++;
  }
  const selects: Select[] = [];
  const repeated = repeatedSteps(query.steps);
  for (const [index, step] of query.steps.entries()) {
    const inputs = step.inputs.map((input) => {
      statement.recursion = repeated.get(input);
      return readers[input] > 1 ? selects[input].fork() : selects[input];
    });
    statement.recursion = repeated.get(index);
    if (repeated.has(index)) {
      checkRepeated(
        step,
        step.inputs.map((input) => repeated.has(input)),
      );
    }
    const select = selectFor(statement, [index, step], inputs, paths);
    const position = step.operator.kind === "scan" && options.positionColumn?.(step.operator.table);
    if (position) {
      orderByPosition(select, position);
    }
    select.retain(step.keep);
    selects.push(select);
  }
  return statement.finish(selects[selects.length - 1].print(query.output));
}

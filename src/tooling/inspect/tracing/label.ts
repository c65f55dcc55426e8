/** Chooses the column by which people would know the rows of a window: a name, a day, an id. */
import type { DataFrame } from "../../../api/data-frame.ts";
import { type Bound, type ColumnReference, newColumn } from "../../../plan/expression/bound.ts";
import type { Operator } from "../../../plan/operator.ts";
import { columnsOf, inputsFirst, type PlanNode } from "../../../plan/relation.ts";
import { type DataType, isInteger } from "../../../plan/types/data-type.ts";
import type { ActionOptions } from "../../../protocol/task.ts";
import { frameOver, readText, slice, stack } from "../cells.ts";
import { shownArguments } from "../wording/labels.ts";
import type { Origin } from "./lineage.ts";

const SAMPLE_ROWS = 500;
const MOST_CANDIDATES = 24;
const LONGEST_CELL = 60;

const PASSING_COLUMNS_ON: readonly Operator["kind"][] = [
  "compute",
  "rowIndex",
  "udf",
  "window",
  "filter",
  "sort",
  "limit",
  "deduplicate",
  "explode",
  "subquery",
];

/** Computed columns are left out: one that the query never needs for these rows could fail on them. */
function storedColumnsOf(root: PlanNode): readonly ColumnReference[] {
  const given = new Map<PlanNode, readonly ColumnReference[]>();
  for (const node of inputsFirst(root)) {
    const inputs = node.inputs.map((input) => given.get(input) ?? []);
    given.set(node, storedColumnsAfter(node.operator, inputs));
  }
  return given.get(root) ?? [];
}

function storedColumnsAfter(
  operator: Operator,
  [first, second]: (readonly ColumnReference[])[],
): readonly ColumnReference[] {
  switch (operator.kind) {
    case "scan":
      return operator.columns.map(({ column }) => column);
    case "aggregate":
      return operator.keys.map(({ column }) => column);
    case "range":
      return [operator.column];
    case "values":
    case "union":
      return operator.columns;
    case "join": {
      const givesRight = operator.type !== "semi" && operator.type !== "anti";
      return [
        ...first.filter(({ id }) => operator.leftColumns.includes(id)),
        ...second.filter(({ id }) => givesRight && operator.rightColumns.includes(id)),
      ];
    }
    default:
      return PASSING_COLUMNS_ON.includes(operator.kind) ? first : [];
  }
}

/** How well values of a type name a row. A measure, such as a price, names none. */
function meritOf(type: DataType): number {
  if (type.kind === "string") {
    return 3;
  }
  return type.kind === "date" || type.kind === "timestamp" ? 2 : Number(isInteger(type));
}

interface Candidate {
  readonly expression: Bound;
  /** Missing for one that the inspector shows anyway. */
  readonly column?: ColumnReference;
  readonly merit: number;
}

/** The result's own columns come first, under the names that they have there. */
function candidatesFor(result: DataFrame, { node, window, call }: Origin): Candidate[] {
  const args = shownArguments(call).flatMap(({ value }) => (value.kind === "column" ? value : []));
  const shown = [...window.orderBy.map(({ expression }) => expression), ...args];
  const stored = storedColumnsOf(node.inputs[0]);
  const inResult = columnsOf(result.relation).filter(({ id }) => stored.some((it) => it.id === id));
  const others = [...inResult, ...stored].filter(({ type }) => meritOf(type) > 0);
  // What is shown already beats its like, and a day that is shown beats a text.
  const meritShown = (merit: number) => (merit > 1 ? 4 : merit * 1.5);
  return [
    ...shown.map((expression) => ({ expression, merit: meritShown(meritOf(expression.type)) })),
    ...others.slice(0, MOST_CANDIDATES).map((column) => ({
      expression: column,
      column,
      merit: meritOf(column.type),
    })),
  ].filter(({ merit }) => merit > 0);
}

/**
 * Judges by the first rows of the window's input. Gives nothing where a key or an argument tells the
 * rows of a partition apart as well as any other column, or where none does.
 */
export async function chooseLabel(
  result: DataFrame,
  origin: Origin,
  options: ActionOptions,
): Promise<ColumnReference | undefined> {
  const candidates = candidatesFor(result, origin);
  if (!candidates.some(({ column }) => column)) {
    return undefined;
  }
  const expressions = [...candidates.map((it) => it.expression), ...origin.window.partitionBy];
  const columns = expressions.map((expression) => ({
    column: newColumn("sampled", expression.type),
    expression,
  }));
  const node = stack(origin.node.inputs[0], slice(0, SAMPLE_ROWS), { kind: "compute", columns });
  const sampled = columns.map(({ column }) => column);
  const sample = frameOver(result, node, sampled);
  const rows = await readText(sample, { ...options, maxLength: LONGEST_CELL });

  const counts = candidates.map((_, index) => {
    const keys = rows.map((row) => JSON.stringify([row[index], row.slice(candidates.length)]));
    return new Set(keys).size;
  });
  // Two people of one name do not make a name worse than a number.
  const enough = Math.max(0.9 * Math.max(...counts), rows.length / 2);
  const telling = candidates.filter((_, index) => counts[index] >= enough);
  return telling.sort((a, b) => b.merit - a.merit)[0]?.column;
}

/** Chooses the column by which people would know the rows of a window: a name, a day, an id. */
import type { DataFrame } from "../../../api/data-frame.ts";
import { type Bound, type ColumnReference, newColumn } from "../../../plan/expression/bound.ts";
import type { Operator } from "../../../plan/operator.ts";
import { columnsMadeBy, idsGivenBy } from "../../../plan/operator-columns.ts";
import { columnsOf, inputsFirst, type PlanNode } from "../../../plan/relation.ts";
import { type DataType, isInteger } from "../../../plan/types/data-type.ts";
import type { ActionOptions } from "../../../protocol/task.ts";
import { frameOver, readValues, slice, stack } from "../cells.ts";
import { shownArguments } from "../wording/labels.ts";
import type { Origin } from "./lineage.ts";

const SAMPLE_ROWS = 500;
const MOST_CANDIDATES = 24;

const STORING: readonly Operator["kind"][] = ["scan", "values", "range", "union"];

/** Computed columns are left out: one that the query never needs for these rows could fail on them. */
function storedColumnsOf(node: PlanNode): ColumnReference[] {
  const given = new Set(idsGivenBy(node));
  const stored = inputsFirst(node).flatMap(({ operator }) => {
    if (operator.kind === "aggregate") {
      return operator.keys.map(({ column }) => column);
    }
    return STORING.includes(operator.kind) ? columnsMadeBy(operator) : [];
  });
  return stored.filter(({ id }) => given.has(id));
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
  const values = await readValues(sample, options);
  const partitions = values[0].map((_, row) =>
    values.slice(candidates.length).map((key) => key[row]),
  );

  const counts = candidates.map((_, index) => {
    const keys = values[index].map((value, row) => `${partitions[row]} ${value}`);
    return new Set(keys).size;
  });
  // Two people of one name do not make a name worse than a number.
  const enough = Math.max(0.9 * Math.max(...counts), partitions.length / 2);
  const telling = candidates.filter((_, index) => counts[index] >= enough);
  return telling.sort((a, b) => b.merit - a.merit)[0]?.column;
}

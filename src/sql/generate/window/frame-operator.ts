/** Writes the steps that go by the position of rows: the row index and the frame operator. */
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  newColumn,
} from "../../../plan/expression/bound.ts";
import type { WindowFrame } from "../../../plan/operator.ts";
import { arrayType, BIGINT, INT, STRING, structType } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { anonymousColumn, apply, ascending, cast, itemOf, ONE, plainCall } from "../expressions.ts";
import { NameSet, wordOf } from "../names.ts";
import type { Select } from "../select.ts";
import { addExplode } from "../steps.ts";
import { frameBetween } from "./frame.ts";
import { addOver, addRowNumber } from "./over.ts";

/** Numbers the rows from 0. */
export function addRowIndex(select: Select, column: ColumnReference): void {
  const number = anonymousColumn("row_number", INT);
  addRowNumber(select, number, { partitionBy: [], orderBy: [] });
  select.compute(column, cast(apply("-", INT, number, ONE), column.type));
  select.block.terms.delete(number.id);
}

/** Keys that are equal within a run of equal `within` values and differ between runs. */
function runKeys(select: Select, within: readonly Bound[], index: ColumnReference): Bound[] {
  if (within.length === 0) {
    return [];
  }
  // A row's index, less its number among the rows of its value, changes only across a gap.
  const number = anonymousColumn("row_number", INT);
  addOver(
    select,
    plainCall(number, "row_number"),
    { partitionBy: within, orderBy: [ascending(index)] },
    null,
  );
  return [...within, select.columnFor(apply("-", BIGINT, index, cast(number, BIGINT)), "run")];
}

/** Each row gathers its frame into an array, which is then exploded. Nothing is joined. */
export function addWindowFrame(
  select: Select,
  operator: WindowFrame,
  keep: readonly ColumnId[],
): void {
  const { segment, position } = operator;
  addRowIndex(select, segment);
  select.block.order = [];
  const partitionBy = runKeys(select, operator.within, segment);
  const carried = keep
    .filter((id) => id !== segment.id && id !== position.id)
    .map((id) => select.statement.columns.get(id) as ColumnReference);
  const names = new NameSet();
  const sources = [segment, ...carried];
  const fields = sources.map(({ name, type }, index) => {
    return { name: names.claim(index === 0 ? "row_index" : wordOf(name, "value")), type };
  });
  const member = newColumn("member", structType(fields));
  const pairs = fields.flatMap(({ name }, index) => [literal(STRING, name), sources[index]]);
  const members = newColumn("members", arrayType(member.type));
  const gather = plainCall(members, "collect_list", apply("named_struct", member.type, ...pairs));
  const frame = frameBetween("rows", operator.start ?? -Infinity, operator.end ?? Infinity);
  addOver(select, gather, { partitionBy, orderBy: [ascending(segment)] }, frame);
  select.retain([segment.id, members.id]);
  select.close();
  addExplode(select, { collection: members, columns: [member] });
  const [ownIndex, ...values] = fields.map(({ name, type }) =>
    itemOf(member, literal(STRING, name), type),
  );
  carried.forEach((column, index) => {
    select.compute(column, values[index]);
  });
  select.compute(position, apply("-", BIGINT, ownIndex, segment));
  select.block.order = [segment, position].map((column) => ({
    ...ascending(column),
    expression: column,
  }));
}

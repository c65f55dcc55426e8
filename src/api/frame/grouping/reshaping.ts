/** Reads the arguments of the methods that group and reshape rows. */
import { valuesOf } from "../../../columns/values.ts";
import { checkSetCount } from "../../../plan/bind/grouping-sets.ts";
import { expandStar, referenceTo } from "../../../plan/bind/names.ts";
import { limit, selectBlock } from "../../../plan/build/index.ts";
import { MOST_PIVOT_VALUES, otherColumns, unpivot } from "../../../plan/build/reshape/index.ts";
import { withoutAlias } from "../../../plan/build/select-item.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { aliased, type Expression } from "../../../plan/expression/expression.ts";
import { columnNameOf, printExpression } from "../../../plan/expression/print.ts";
import type { Relation } from "../../../plan/relation.ts";
import { STRING } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import type { ActionOptions } from "../../../protocol/task.ts";
import { checkName } from "../../column.ts";
import type { DataFrame } from "../../data-frame.ts";
import { type ColumnOrName, flattened, named, type OneByOneOrArray } from "../../operands.ts";

/** The columns as expressions of this DataFrame, with each `*` spelled out. */
export function listedColumns(
  frame: DataFrame<object>,
  columns: OneByOneOrArray<ColumnOrName>,
): Expression[] {
  return flattened(columns)
    .map((column) => frame.adopt(named(column)))
    .flatMap((column) => (column.kind === "star" ? expandStar(column, frame.relation) : [column]));
}

/** The keys of `groupingSets`, and each set as positions among them. Keys written alike are one. */
export function listedSets(
  frame: DataFrame<object>,
  sets: readonly (readonly ColumnOrName[])[],
  given: OneByOneOrArray<ColumnOrName>,
): { keys: Expression[]; sets: number[][] } {
  if (!Array.isArray(sets) || sets.length === 0 || !sets.every(Array.isArray)) {
    const message =
      'groupingSets takes an array of sets, each an array of keys, as in [["a", "b"], []].';
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  checkSetCount(sets.length);
  const keys = listedColumns(frame, given);
  const labelOf = (key: Expression): string => printExpression(withoutAlias(key)).toLowerCase();
  const positionOf = (key: Expression): number => {
    const position = keys.map(labelOf).indexOf(labelOf(key));
    if (position < 0 && given.length > 0) {
      const message = `A set has the key ${printExpression(key)}, which is not among those that follow the sets.`;
      throw new SashframeError("INVALID_GROUPING", message);
    }
    return position < 0 ? keys.push(key) - 1 : position;
  };
  return { keys, sets: sets.map((set) => listedColumns(frame, set).map(positionOf)) };
}

/** The column's distinct values in ascending order, each under its text. A bad column is refused at the call. */
export function findPivotValues(
  frame: DataFrame<object>,
  column: Expression,
  options: ActionOptions,
): Promise<Expression[]> {
  const { context, relation } = frame;
  const orderBy = [
    { expression: { kind: "ordinal", position: 1 }, descending: false, nullsFirst: true },
  ] as const;
  const sorted = selectBlock(relation, { items: [column], distinct: true, orderBy });
  // One too many is enough for the pivot to refuse them.
  const first = limit(sorted, { offset: 0, count: MOST_PIVOT_VALUES + 1 });
  const operand = referenceTo(first.attributes[0]);
  const withTexts = selectBlock(first, {
    items: [operand, { kind: "cast", operand, type: STRING, lenient: false }],
  });
  return context.backend
    .collect(context.queryOf(withTexts), options)
    .then(({ fields, vectors }) => {
      const [values, texts] = vectors.map(valuesOf);
      return values.map((value, row) =>
        aliased(literal(fields[0].type, value), String(texts[row])),
      );
    });
}

export type UnpivotColumns = ColumnOrName | readonly ColumnOrName[];

export function unpivotFrame(
  frame: DataFrame<object>,
  ids: UnpivotColumns,
  values: UnpivotColumns | null,
  [labelName, valueName]: readonly string[],
): Relation {
  const kept = listedColumns(frame, [ids]);
  const turned =
    values === null ? otherColumns(frame.relation, kept) : listedColumns(frame, [values]);
  return unpivot(frame.relation, {
    ids: kept,
    entries: turned.map((value) => ({ label: columnNameOf(value), values: [value] })),
    labelName: checkName(labelName),
    valueNames: [checkName(valueName)],
    keepsNulls: true,
  });
}

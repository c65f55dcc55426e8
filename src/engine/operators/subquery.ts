/** Adds a column that says what an uncorrelated query found: EXISTS, a scalar, or IN. */

import { constantVector, repeating, sharedRows } from "../../columns/select.ts";
import { hasNulls } from "../../columns/validity.ts";
import { fixedVector, type Vector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import type { Subquery } from "../../plan/operator.ts";
import { BOOLEAN } from "../../plan/types/data-type.ts";
import { stepwise } from "../../protocol/task.ts";
import { type Batch, type StepContext, withVectors } from "../batch.ts";
import { equalCandidates, flagsOf, groupBothSides } from "../join/candidates.ts";
import { copyIn, scatterValidity } from "../order/index.ts";
import { evaluate } from "../scalar/evaluate.ts";

/** A value that is not found is NULL rather than false if it, or any member, is NULL. */
async function membership(values: Vector, members: Vector, context: StepContext): Promise<Vector> {
  if (members.length === 0) {
    return constantVector(BOOLEAN, false, values.length);
  }
  const key = { left: values, right: members, nullSafe: false };
  const groups = await groupBothSides([key], values.length, members.length, context);
  const { sizes } = await equalCandidates(groups, context);
  const found = await flagsOf(sizes, values.length, 1, context);
  if (!hasNulls(members.validity, members.length)) {
    return fixedVector(BOOLEAN, found, values.validity);
  }
  const inputOrder = { rowCount: values.length, permutation: 0 };
  const validity = await scatterValidity(await copyIn(found, context), inputOrder, context);
  return fixedVector(BOOLEAN, found, validity);
}

async function inEveryRow(
  single: Vector,
  rowCount: number,
  { task }: StepContext,
): Promise<Vector> {
  return (
    sharedRows(single, new Int32Array(rowCount)) ?? stepwise(repeating(single, 0, rowCount), task)
  );
}

async function answer(
  { column, test }: Subquery,
  outer: Batch,
  inner: Batch,
  context: StepContext,
): Promise<Vector> {
  const { task } = context;
  switch (test.kind) {
    case "exists":
      return constantVector(BOOLEAN, inner.rowCount > 0, outer.rowCount);
    case "in": {
      const values = await evaluate(test.value, outer, task);
      return membership(values, await evaluate(test.inner, inner, task), context);
    }
    case "scalar":
      if (inner.rowCount > 1) {
        throw new SashframeError(
          "INVALID_VALUE",
          `A subquery used as a value gave ${inner.rowCount.toLocaleString("en-US")} rows, and may give at most one. Aggregate it, or add LIMIT 1.`,
        );
      }
      return inner.rowCount === 0
        ? constantVector(column.type, null, outer.rowCount)
        : inEveryRow(await evaluate(test.inner, inner, task), outer.rowCount, context);
  }
}

export async function runSubquery(
  operator: Subquery,
  [outer, inner]: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  return withVectors(outer, [[operator.column.id, await answer(operator, outer, inner, context)]]);
}

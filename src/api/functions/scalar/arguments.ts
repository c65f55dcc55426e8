/** The kinds of argument that only the scalar functions take. */
import type { Expression } from "../../../plan/expression/expression.ts";
import { type ColumnOrName, named, valued } from "../../operands.ts";

/** Where this is taken, a string names a column and a number is a value. */
export type ColumnOrNumber = ColumnOrName | number | bigint;

export function measured(operand: ColumnOrNumber): Expression {
  return typeof operand === "number" || typeof operand === "bigint"
    ? valued(operand)
    : named(operand);
}

/** The argument, or none if it was left out. */
export function optional<Operand>(
  operand: Operand | undefined,
  convert: (operand: Operand) => Expression,
): Expression[] {
  return operand === undefined ? [] : [convert(operand)];
}

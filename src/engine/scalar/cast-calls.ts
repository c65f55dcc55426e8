/** The casts that are better run as calls of functions, which work on whole columns. */
import type { Bound, ColumnReference } from "../../plan/expression/bound.ts";
import {
  arrayType,
  type DataType,
  isNumeric,
  STRING,
  sameType,
} from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";

type Cast = Extract<Bound, { kind: "cast" }>;

/** No column has this id, and the lambda that uses it reads nothing else. */
const ELEMENT = -1;

function call(name: string, args: readonly Bound[], type: DataType): Bound {
  return { kind: "call", name, args, type };
}

function castOfElements(cast: Cast, from: DataType, to: DataType): Bound {
  const { operand } = cast;
  const name = operand.kind === "column" ? operand.name : "array";
  const element: ColumnReference = { kind: "column", id: ELEMENT, name, type: from };
  const body = { ...cast, operand: element, type: to };
  const lambda: Bound = { kind: "lambda", parameters: [element], body, type: to };
  return call("transform", [operand, lambda], arrayType(to));
}

function hasTextKernel(type: DataType): boolean {
  return isNumeric(type) && type.kind !== "float";
}

/** An equal expression, which differs only if `bound` itself is such a cast. */
export function withSimpleCasts(bound: Bound): Bound {
  if (bound.kind !== "cast" || sameType(bound.operand.type, bound.type)) {
    return bound;
  }
  const [from, to] = [bound.operand.type, bound.type];
  if (from.kind === "string" && hasTextKernel(to)) {
    return call(bound.lenient ? "text as number or NULL" : "text as number", [bound.operand], to);
  }
  if (hasTextKernel(from) && to.kind === "string") {
    return call("number as text", [bound.operand], to);
  }
  if (from.kind === "array" && to.kind === "array") {
    return castOfElements(bound, from.element, to.element);
  }
  if (from.kind === "array" && to.kind === "string") {
    const [open, comma, forNull, close] = ["[", ", ", "null", "]"].map((text) =>
      literal(STRING, text),
    );
    const texts = castOfElements(bound, from.element, STRING);
    return call(
      "concat",
      [open, call("array_join", [texts, comma, forNull], STRING), close],
      STRING,
    );
  }
  return bound;
}

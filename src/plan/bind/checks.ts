/** Checks that many clauses share. */
import { SashframeError } from "../errors.ts";
import type { Bound } from "../expression/bound.ts";
import { childrenOf, type Expression } from "../expression/expression.ts";
import { printBound } from "../expression/print.ts";
import { findFunction } from "../functions/registry.ts";
import { MAX_NESTING } from "../limits.ts";
import { castTo } from "../types/coercion.ts";
import { BOOLEAN, isOrdered, typeName } from "../types/data-type.ts";

const MAX_TERMS = 1_000_000;

/** Refuses an expression too deep or too large to walk by recursion. */
export function checkSize(expression: Expression): void {
  const waiting: [Expression, number][] = [[expression, 1]];
  let terms = 0;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [inner, depth] = next;
    terms++;
    if (depth > MAX_NESTING || terms > MAX_TERMS) {
      throw new SashframeError(
        "LIMIT_EXCEEDED",
        `An expression may nest ${MAX_NESTING} levels deep and have ${MAX_TERMS.toLocaleString("en-US")} ` +
          "terms. Split this one over several columns.",
      );
    }
    for (const child of childrenOf(inner)) {
      waiting.push([child, depth + 1]);
    }
  }
}

/** Whether the expression calls an aggregate other than through OVER. */
export function hasAggregate(expression: Expression): boolean {
  const isAggregate =
    expression.kind === "call" && findFunction(expression.name)?.kind === "aggregate";
  return isAggregate || childrenOf(expression).some(hasAggregate);
}

export function hasWindow(expression: Expression): boolean {
  return expression.kind === "over" || childrenOf(expression).some(hasWindow);
}

export function asCondition(bound: Bound, clause: string): Bound {
  if (bound.type.kind !== "boolean" && bound.type.kind !== "void") {
    throw new SashframeError(
      "TYPE_MISMATCH",
      `${clause} needs a boolean, and ${printBound(bound)} is of type ${typeName(bound.type)}. ` +
        "Compare it with something.",
    );
  }
  return castTo(bound, BOOLEAN);
}

/** `use` completes "cannot be …", as in "sorted". */
export function asKey<Key extends Bound>(bound: Key, use: string): Key {
  if (!isOrdered(bound.type)) {
    throw new SashframeError(
      "TYPE_MISMATCH",
      `${printBound(bound)} is of type ${typeName(bound.type)}, which cannot be ${use}.`,
    );
  }
  return bound;
}

/** Refuses a value that no column can hold. */
export function asColumnValue(bound: Bound): Bound {
  if (bound.type.kind === "calendarInterval") {
    throw new SashframeError(
      "UNSUPPORTED",
      "An interval with both months and days cannot be a column. Add it to a date or a timestamp.",
    );
  }
  return bound;
}

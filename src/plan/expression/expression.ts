/** Expressions as the API and the SQL parser write them: names not yet resolved, types not yet known. */
import type { Span } from "../errors.ts";
import type { Relation } from "../relation.ts";
import type { DataType } from "../types/data-type.ts";
import type { Literal } from "../types/value.ts";
import type { Frame } from "../window/frame.ts";

/**
 * A function or an operator, by any name that the registry knows ("sum", "+", "and", "in").
 * `count(*)` has one `star` argument.
 */
export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expression[];
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly filter?: Expression;
  readonly span?: Span;
}

export interface SortOrder {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface WindowDefinition {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortOrder[];
  /** Null stands for SQL's default frame. */
  readonly frame: Frame | null;
}

/** Stands for a JavaScript function, which itself stays in the caller's thread. */
export interface UdfReference {
  readonly id: string;
  /** Names the thread that holds the function. */
  readonly thread: string;
  readonly name: string;
  readonly returnType: DataType;
}

export type SubqueryTest =
  | { readonly kind: "scalar" }
  | { readonly kind: "exists" }
  | { readonly kind: "in"; readonly value: Expression };

export type Expression = { readonly span?: Span } & (
  | Literal
  | Call
  /** `a`, `t.a` or `a.field`, split at its dots. `hint` ends the message if it names no column. */
  | { readonly kind: "name"; readonly parts: readonly string[]; readonly hint?: string }
  /** A column of one DataFrame, from `df.col`; `owner` tells the two sides of a self-join apart. */
  | {
      readonly kind: "boundName";
      readonly identity: number;
      readonly name: string;
      readonly owner: number;
    }
  /** `*`, `t.*` or `struct.*`. From `df.col("*")`, it comes with the `columns` that it stands for. */
  | {
      readonly kind: "star";
      readonly qualifier: readonly string[];
      readonly columns?: readonly Expression[];
    }
  /** A position in the select list, from 1, in GROUP BY or ORDER BY. */
  | { readonly kind: "ordinal"; readonly position: number }
  | { readonly kind: "alias"; readonly operand: Expression; readonly name: string }
  | { readonly kind: "over"; readonly call: Call; readonly window: WindowDefinition }
  | {
      readonly kind: "case";
      readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
      readonly otherwise: Expression | null;
    }
  /** A lenient cast gives NULL where a strict one fails. */
  | {
      readonly kind: "cast";
      readonly operand: Expression;
      readonly type: DataType;
      readonly lenient: boolean;
    }
  /** `a[0]`, `m['key']` or, with a string literal for a key, `s.field`. */
  | { readonly kind: "item"; readonly operand: Expression; readonly key: Expression }
  | { readonly kind: "lambda"; readonly parameters: readonly string[]; readonly body: Expression }
  | { readonly kind: "udf"; readonly udf: UdfReference; readonly args: readonly Expression[] }
  | { readonly kind: "subquery"; readonly test: SubqueryTest; readonly relation: Relation }
);

export function callOf(name: string, ...args: Expression[]): Call {
  return { kind: "call", name, args };
}

export function nameOf(...parts: string[]): Expression {
  return { kind: "name", parts };
}

/** The expressions directly inside one. The call of an `over` is looked through, not listed. */
export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "literal":
    case "name":
    case "boundName":
    case "star":
    case "ordinal":
      return [];
    case "call":
      return expression.filter ? [...expression.args, expression.filter] : expression.args;
    case "udf":
      return expression.args;
    case "alias":
    case "cast":
      return [expression.operand];
    case "item":
      return [expression.operand, expression.key];
    case "lambda":
      return [expression.body];
    case "subquery":
      return expression.test.kind === "in" ? [expression.test.value] : [];
    case "over": {
      const { partitionBy, orderBy } = expression.window;
      const orderKeys = orderBy.map((order) => order.expression);
      return [...childrenOf(expression.call), ...partitionBy, ...orderKeys];
    }
    case "case": {
      const parts = expression.branches.flatMap(({ when, result }) => [when, result]);
      return expression.otherwise ? [...parts, expression.otherwise] : parts;
    }
  }
}

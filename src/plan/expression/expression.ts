/** Expressions as the API and the SQL parser write them: names not yet resolved, types not yet known. */

import type { Span } from "../errors.ts";
import type { Relation } from "../relation.ts";
import type { DataType } from "../types/data-type.ts";
import type { Literal } from "../types/value.ts";
import { type Frame, mapOffsets, offsetsOf } from "../window/frame.ts";
import type { Bound, ColumnReference } from "./bound.ts";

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
  /** From `WITHIN GROUP (ORDER BY value DESC)`. */
  readonly descending?: boolean;
  readonly filter?: Expression;
  /** From an ORDER BY among the arguments. */
  readonly ownOrder?: readonly SortOrder[];
  /** The JavaScript function, for an aggregate or a running state of the user's own. */
  readonly udf?: UdfReference;
  /** Set for an `aggregate` from JavaScript, whose start takes the type of number that its merge gives. */
  readonly widensStart?: boolean;
  /** Binds the call in place of its name's definition, for SQL whose meaning depends on the types. */
  readonly bindAs?: (args: readonly Bound[]) => Bound;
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
  readonly frame: Frame<Expression> | null;
  /** Said wherever the window is used, if the way that it was written may mislead. */
  readonly warning?: string;
}

/** Stands for a JavaScript function, which itself stays in the caller's thread. */
export interface UdfReference {
  readonly id: string;
  /** Names the thread that holds the function. */
  readonly thread: string;
  readonly name: string;
  readonly returnType: DataType;
}

export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";

export type SubqueryTest =
  | { readonly kind: "scalar" }
  | { readonly kind: "exists" }
  /** IN, or with a `comparison` other than `=`, `value < ANY (…)` and its like. */
  | {
      readonly kind: "in";
      readonly value: Expression;
      readonly comparison?: Exclude<Comparison, "=">;
      /** Set where only truth counts, as in WHERE. */
      readonly nullIsFalse?: boolean;
    };

/** A value of the query around a subquery, and the parameter that stands for it inside. */
export interface OuterReference {
  readonly parameter: ColumnReference;
  readonly value: Expression;
}

export interface SubqueryExpression {
  readonly kind: "subquery";
  readonly test: SubqueryTest;
  readonly relation: Relation;
  /** Present if it reads any query around it. Lists what it reads of the nearest. */
  readonly outerReferences?: readonly OuterReference[];
  readonly span?: Span;
}

export type Expression = { readonly span?: Span } & (
  | Literal
  | Call
  /** `a`, `t.a` or `a.field`, split at its dots. `hint` ends the message if it names no column. */
  | { readonly kind: "name"; readonly parts: readonly string[]; readonly hint?: string }
  /** A column of one DataFrame, from `df.col`; each of `owners` narrows down the sides of a self-join. */
  | {
      readonly kind: "boundName";
      readonly identity: number;
      readonly name: string;
      readonly owners: readonly number[];
      /** Set where the column is already found, as for a subquery's parameter. */
      readonly column?: ColumnReference;
    }
  /** `*`, `t.*` or `struct.*`. From `df.col("*")`, it comes with the `columns` that it stands for. */
  | {
      readonly kind: "star";
      readonly qualifier: readonly string[];
      readonly columns?: readonly Expression[];
    }
  /** A position in the select list, from 1, in GROUP BY or ORDER BY. */
  | { readonly kind: "ordinal"; readonly position: number }
  /** `operand AS name`, or with `namesParameter` the argument `name => operand`. */
  | {
      readonly kind: "alias";
      readonly operand: Expression;
      readonly name: string;
      /** For the further columns of a generator, such as `posexplode`. */
      readonly moreNames?: readonly string[];
      readonly namesParameter?: boolean;
    }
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
      /** Written as `TIMESTAMP '…'`, which is a cast because its instant depends on the time zone. */
      readonly isLiteral?: boolean;
    }
  /** `a[0]`, `m['key']` or, with a string literal for a key, `s.field`. */
  | {
      readonly kind: "item";
      readonly operand: Expression;
      readonly key: Expression;
      /** Written as a field, and so named with a dot. */
      readonly isField?: boolean;
    }
  | { readonly kind: "lambda"; readonly parameters: readonly string[]; readonly body: Expression }
  | { readonly kind: "udf"; readonly udf: UdfReference; readonly args: readonly Expression[] }
  | SubqueryExpression
);

export function callOf(name: string, ...args: Expression[]): Call {
  return { kind: "call", name, args };
}

export function aliased(operand: Expression, name: string): Expression {
  return { kind: "alias", operand, name, span: operand.span };
}

/** The argument `name => operand`. */
export function namedArgument(name: string, operand: Expression): Expression {
  return { kind: "alias", operand, name, namesParameter: true };
}

export function nameOf(...parts: string[]): Expression {
  return { kind: "name", parts };
}

function callChildren({ args, filter, ownOrder = [] }: Call): readonly Expression[] {
  return [...args, ...(filter ? [filter] : []), ...ownOrder.map((order) => order.expression)];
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
      return callChildren(expression);
    case "udf":
      return expression.args;
    case "alias":
    case "cast":
      return [expression.operand];
    case "item":
      return [expression.operand, expression.key];
    case "lambda":
      return [expression.body];
    case "subquery": {
      const { test, outerReferences = [] } = expression;
      return [...(test.kind === "in" ? [test] : []), ...outerReferences].map(({ value }) => value);
    }
    case "over": {
      const { partitionBy, orderBy, frame } = expression.window;
      const orderKeys = orderBy.map((order) => order.expression);
      return [
        ...childrenOf(expression.call),
        ...partitionBy,
        ...orderKeys,
        ...(frame ? offsetsOf(frame) : []),
      ];
    }
    case "case": {
      const parts = expression.branches.flatMap(({ when, result }) => [when, result]);
      return expression.otherwise ? [...parts, expression.otherwise] : parts;
    }
  }
}

/** The expression, and all that is inside it at any depth. */
export function partsOf(expression: Expression): Expression[] {
  const parts = [expression];
  for (const part of parts) {
    for (const child of childrenOf(part)) {
      parts.push(child);
    }
  }
  return parts;
}

function mapOrders(
  orders: readonly SortOrder[],
  change: (child: Expression) => Expression,
): SortOrder[] {
  return orders.map((order) => ({ ...order, expression: change(order.expression) }));
}

function mapCall(call: Call, change: (child: Expression) => Expression): Call {
  const { args, filter, ownOrder } = call;
  return {
    ...call,
    args: args.map(change),
    filter: filter && change(filter),
    ...(ownOrder && { ownOrder: mapOrders(ownOrder, change) }),
  };
}

/** A copy of `expression` with `change` applied to each of its `childrenOf`. */
export function mapChildren(
  expression: Expression,
  change: (child: Expression) => Expression,
): Expression {
  switch (expression.kind) {
    case "literal":
    case "name":
    case "boundName":
    case "star":
    case "ordinal":
      return expression;
    case "call":
      return mapCall(expression, change);
    case "udf":
      return { ...expression, args: expression.args.map(change) };
    case "alias":
    case "cast":
      return { ...expression, operand: change(expression.operand) };
    case "item":
      return { ...expression, operand: change(expression.operand), key: change(expression.key) };
    case "lambda":
      return { ...expression, body: change(expression.body) };
    case "subquery": {
      const { test } = expression;
      return {
        ...expression,
        test: test.kind === "in" ? { ...test, value: change(test.value) } : test,
        outerReferences: expression.outerReferences?.map((each) => ({
          ...each,
          value: change(each.value),
        })),
      };
    }
    case "over": {
      const { call, window } = expression;
      const partitionBy = window.partitionBy.map(change);
      const orderBy = mapOrders(window.orderBy, change);
      const frame = window.frame && mapOffsets(window.frame, change);
      return {
        ...expression,
        call: mapCall(call, change),
        window: { ...window, partitionBy, orderBy, frame },
      };
    }
    case "case": {
      const branches = expression.branches.map(({ when, result }) => ({
        when: change(when),
        result: change(result),
      }));
      return {
        ...expression,
        branches,
        otherwise: expression.otherwise && change(expression.otherwise),
      };
    }
  }
}

/** What is known of a function. The API, the SQL binder, the editor and the reference all read this. */
import type { Bound } from "../expression/bound.ts";
import type { DataType } from "../types/data-type.ts";
import type { Literal } from "../types/value.ts";
import type { FrameMethod, Traits } from "./window/traits.ts";

/** A parameter that a call may name, as in `f(x, alpha => 0.5)`. */
export interface Parameter {
  /** In lower case. */
  readonly name: string;
  /** Takes the argument's place where a call leaves it out. */
  readonly default?: Literal;
  /** Set where a position alone would not tell a reader what the value means. */
  readonly byNameOnly?: boolean;
}

interface Documented {
  /** Spark's SQL name, in lower case, or the operator's symbol. */
  readonly name: string;
  /** Other names that SQL accepts. */
  readonly aliases?: readonly string[];
  /** The heading it stands under in the reference, or "Internal" to stay out of it and of completion. */
  readonly category: string;
  /** Such as `round(value[, scale])`. */
  readonly signature: string;
  /** One sentence. In a bundle, this and the example are found only in documentation.ts. */
  readonly summary: string;
  /** A whole query of one column, and its rows as Spark casts them to strings ("NULL" for NULL). */
  readonly example: { readonly sql: string; readonly result: readonly string[] };
  /** The fewest and the most arguments. The binder checks these. */
  readonly arity: readonly [min: number, max: number];
  /** The parameters in order, if calls may name them. `bind` and `resolve` still get a plain list. */
  readonly parameters?: readonly Parameter[];
}

export interface ScalarDefinition extends Documented {
  readonly kind: "scalar";
  /** Checks the arguments and casts them. Usually gives a call, but may give any equal expression. */
  bind(args: readonly Bound[]): Bound;
  /** For a function that takes a lambda: its parameters' types, given the arguments before it. */
  lambdaParameters?(args: readonly Bound[]): readonly DataType[];
  /** The call as SQL, where that is not `name(a, b)`: an operator gives `(a + b)`. */
  print?(args: readonly string[]): string;
}

/** The checked and cast arguments of an aggregate or window function, and its result's type. */
export interface Signature {
  readonly args: readonly Bound[];
  readonly type: DataType;
  /** Set where a trailing argument asked for it, as in `first(x, true)`. */
  readonly ignoreNulls?: boolean;
}

/** Works in `groupBy` and over a frame. All take FILTER. */
export interface AggregateDefinition extends Documented, Traits {
  readonly kind: "aggregate";
  readonly method: FrameMethod;
  readonly takesDistinct: boolean;
  readonly takesIgnoreNulls: boolean;
  resolve(args: readonly Bound[]): Signature;
}

/** Works only with OVER. */
export interface WindowFunctionDefinition extends Documented, Traits {
  readonly kind: "window";
  /** False for those that see the whole partition, such as ranks, unless a call has an order of its own. */
  readonly usesFrame: boolean;
  readonly takesIgnoreNulls: boolean;
  /** `orderKeys` are the window's, for a function that measures along them. */
  resolve(args: readonly Bound[], orderKeys: readonly Bound[]): Signature;
}

/** Turns a row into several; the select list builds a step for it. */
export interface GeneratorDefinition extends Documented {
  readonly kind: "generator";
  /** Whether a column `pos` comes first. */
  readonly numbersRows: boolean;
  /** Whether an empty or NULL collection still gives a row. */
  readonly keepsEmpty: boolean;
  /** For one whose columns are the fields of structs: the array of those, given the arguments. */
  structs?(args: readonly Bound[]): Bound;
}

export type FunctionDefinition =
  ScalarDefinition | AggregateDefinition | WindowFunctionDefinition | GeneratorDefinition;

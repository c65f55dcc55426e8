/**
 * SQL as the parser leaves it. Special forms are already ordinary calls; tables, named windows,
 * parameters and double quotes are not yet resolved.
 */

import type { Span } from "../plan/errors.ts";
import type { Call, Comparison } from "../plan/expression/expression.ts";
import type { JoinType } from "../plan/operator.ts";
import type { DataType, Field } from "../plan/types/data-type.ts";
import type { Literal } from "../plan/types/value.ts";
import type { Frame, FrameBound } from "../plan/window/frame.ts";

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export interface CallSyntax {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Syntax[];
  readonly distinct?: boolean;
  /** From `WITHIN GROUP (ORDER BY value DESC)`. */
  readonly descending?: boolean;
  readonly ignoreNulls?: boolean;
  readonly filter?: Syntax;
  readonly orderBy?: readonly OrderSyntax[];
  readonly over?: WindowSyntax;
  readonly bindAs?: Call["bindAs"];
  readonly span: Span;
}

export interface StarSyntax {
  readonly kind: "star";
  readonly qualifier: readonly string[];
  readonly except: readonly Name[];
  readonly span: Span;
}

/** An expression. Its `label` is the name that it gives a result column, in a dialect that has such a rule. */
export type Syntax = { readonly span: Span; readonly label?: string } & (
  | Literal
  | CallSyntax
  | StarSyntax
  | { readonly kind: "name"; readonly parts: readonly string[] }
  /** Read both ways, since a setting decides which is meant. */
  | { readonly kind: "doubleQuoted"; readonly asString: string; readonly asName: string }
  /** By position from 0, or by name. */
  | { readonly kind: "parameter"; readonly key: number | string }
  /** `operand AS name`, or with `namesParameter` the argument `name => operand`. */
  | {
      readonly kind: "alias";
      readonly operand: Syntax;
      readonly name: string;
      readonly namesParameter?: boolean;
    }
  /** `explode(m) AS (k, v)`. */
  | { readonly kind: "aliases"; readonly operand: Syntax; readonly names: readonly string[] }
  | {
      readonly kind: "case";
      readonly branches: readonly { readonly when: Syntax; readonly result: Syntax }[];
      readonly otherwise: Syntax | null;
    }
  | {
      readonly kind: "cast";
      readonly operand: Syntax;
      readonly type: DataType;
      readonly lenient: boolean;
      /** The `3` of `varchar(3)`, which only a dialect gives an effect. */
      readonly length?: number;
      readonly isLiteral?: boolean;
    }
  | { readonly kind: "item"; readonly operand: Syntax; readonly key: Syntax }
  | { readonly kind: "lambda"; readonly parameters: readonly string[]; readonly body: Syntax }
  | { readonly kind: "scalar" | "exists"; readonly query: QuerySyntax }
  /** IN, or with a `comparison`, `value < ANY (query)` and its like. */
  | {
      readonly kind: "in";
      readonly value: Syntax;
      readonly comparison?: Exclude<Comparison, "=">;
      readonly query: QuerySyntax;
    }
);

export function call(name: string, args: readonly Syntax[], span: Span): CallSyntax {
  return { kind: "call", name, args, span };
}

export function constant(type: DataType, value: Literal["value"], span: Span): Syntax {
  return { kind: "literal", type, value, span };
}

export interface OrderSyntax {
  readonly expression: Syntax;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type BoundSyntax = FrameBound<Syntax>;
export type FrameSyntax = Frame<Syntax>;

export interface WindowSyntax {
  /** The named window that this one builds on. */
  readonly base: Name | null;
  readonly partitionBy: readonly Syntax[];
  readonly orderBy: readonly OrderSyntax[];
  readonly frame: FrameSyntax | null;
}

export interface NamedWindow {
  readonly name: Name;
  readonly window: WindowSyntax;
}

export interface TableAlias {
  readonly name: Name;
  readonly columns: readonly Name[];
}

export interface PivotSyntax {
  readonly kind: "pivot";
  readonly aggregates: readonly Syntax[];
  /** A struct where there are several. */
  readonly column: Syntax;
  readonly values: readonly Syntax[];
}

export interface UnpivotSyntax {
  readonly kind: "unpivot";
  readonly valueNames: readonly string[];
  readonly labelName: string;
  readonly entries: readonly { readonly values: readonly Syntax[]; readonly label?: string }[];
  readonly keepsNulls: boolean;
}

export type SourceSyntax = { readonly alias: TableAlias | null; readonly span: Span } & (
  | { readonly kind: "table"; readonly name: Name }
  | { readonly kind: "query"; readonly query: QuerySyntax }
  | {
      readonly kind: "joined";
      readonly from: FromSyntax;
      readonly reshaping?: PivotSyntax | UnpivotSyntax;
    }
  /** With `outer`, a row whose collection is empty stays, beside NULL. */
  | { readonly kind: "function"; readonly call: CallSyntax; readonly outer: boolean }
);

export interface JoinSyntax {
  readonly type: JoinType;
  readonly source: SourceSyntax;
  /** Whether the source may read the tables before it. */
  readonly isLateral?: boolean;
  /** Set on an as-of join, which is inner or left. */
  readonly asOf?: { readonly match: Syntax | null };
  readonly match: { readonly on: Syntax } | { readonly using: readonly Name[] } | "natural" | null;
  readonly span: Span;
}

/** Joins apply from left to right. They are a list, not a tree, so that any number is shallow. */
export interface FromSyntax {
  readonly first: SourceSyntax;
  readonly joins: readonly JoinSyntax[];
}

export interface SelectSyntax {
  readonly kind: "select";
  readonly distinct: boolean;
  readonly distinctOn: readonly Syntax[];
  readonly items: readonly Syntax[];
  readonly from: FromSyntax | null;
  readonly where: Syntax | null;
  readonly groupBy: readonly Syntax[] | null;
  /** For ROLLUP, CUBE and GROUPING SETS: each way to group, as positions in `groupBy`. */
  readonly groupingSets?: readonly (readonly number[])[];
  readonly totalsNoRows?: boolean;
  readonly having: Syntax | null;
  readonly windows: readonly NamedWindow[];
  readonly qualify: Syntax | null;
  readonly span: Span;
}

export interface SetOperation {
  readonly operator: "union" | "intersect" | "except";
  readonly all: boolean;
  readonly operand: BodySyntax;
  readonly span: Span;
}

export type Rows = readonly (readonly Syntax[])[];

export type BodySyntax =
  | SelectSyntax
  | QuerySyntax
  | {
      readonly kind: "values";
      readonly rows: Rows;
      readonly names?: readonly string[];
      readonly span: Span;
    }
  /** Operations of one precedence, applied from left to right. */
  | {
      readonly kind: "setOperations";
      readonly first: BodySyntax;
      readonly rest: readonly SetOperation[];
      readonly span: Span;
    };

export interface CommonTable {
  readonly alias: TableAlias;
  readonly query: QuerySyntax;
  readonly recursive: boolean;
  /** From MAX RECURSION LEVEL. */
  readonly mostLevels?: number;
}

export interface Paging {
  readonly limit: Syntax | null;
  readonly offset: Syntax | null;
  readonly withTies: boolean;
}

export interface QuerySyntax extends Paging {
  readonly kind: "query";
  readonly commonTables: readonly CommonTable[];
  readonly body: BodySyntax;
  readonly orderBy: readonly OrderSyntax[];
  readonly span: Span;
}

export interface Numbering {
  readonly start: bigint;
  readonly step: bigint;
  /** As in MySQL and SQLite: NULL asks for a number, and the count goes on from the greatest one given. */
  readonly followsGiven?: boolean;
}

export interface ColumnSyntax extends Field {
  readonly default: Syntax | null;
  /** Set for a serial, identity or auto-increment column. */
  readonly numbering: Numbering | null;
  readonly comment: string | null;
  readonly span: Span;
}

export type WhenPresent = "fail" | "replace" | "keep";

export interface CreateTable {
  readonly kind: "createTable";
  readonly name: Name;
  readonly whenPresent: WhenPresent;
  readonly columns: readonly ColumnSyntax[];
  /** Names without types, for the columns of `query`. */
  readonly columnNames: readonly Name[];
  readonly query: QuerySyntax | null;
  /** Columns that Spark moves to the table's end, in this order. */
  readonly partitionNames: readonly Name[];
}

export interface CreateView {
  readonly kind: "createView";
  readonly name: Name;
  readonly whenPresent: WhenPresent;
  readonly columnNames: readonly Name[];
  readonly query: QuerySyntax;
}

export interface Insert {
  readonly kind: "insert";
  readonly name: Name;
  readonly overwrite: boolean;
  /** Columns that take one value in every row. */
  readonly partition: readonly { readonly column: Name; readonly value: Syntax }[];
  readonly columnNames: readonly Name[];
  readonly query: QuerySyntax;
}

export type ExplainLevel = "user" | "default" | "extended";

export type Statement = StatementBody & { readonly span: Span };

export type StatementBody =
  | QuerySyntax
  | CreateTable
  | CreateView
  | Insert
  | { readonly kind: "drop"; readonly names: readonly Name[]; readonly ifExists: boolean }
  | { readonly kind: "truncate"; readonly name: Name }
  | { readonly kind: "explain"; readonly level: ExplainLevel; readonly query: QuerySyntax }
  | { readonly kind: "describeTable"; readonly name: Name }
  | { readonly kind: "describeQuery"; readonly query: QuerySyntax }
  | { readonly kind: "showTables"; readonly viewsOnly: boolean }
  | { readonly kind: "use"; readonly schema: string }
  | { readonly kind: "set"; readonly key: string; readonly value: string }
  /** Housekeeping that means nothing in memory, such as BEGIN or CREATE INDEX. */
  | { readonly kind: "ignored" };

/** What a piece of syntax can see while it is turned into a plan. */

import type { OuterReference } from "../../plan/expression/expression.ts";
import type { Attribute, Relation } from "../../plan/relation.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";
import type { Literal } from "../../plan/types/value.ts";
import type { Dialect } from "../dialect/dialect.ts";
import { Nesting, type Warning } from "../text/faults.ts";
import type { Name, WindowSyntax } from "../tree.ts";

export type DoubleQuotes = "string" | "identifier";

export interface Settings {
  readonly parameters?: readonly Literal[] | ReadonlyMap<string, Literal>;
  readonly dialect: Dialect;
  readonly doubleQuotes: DoubleQuotes;
  /** What a statement's plan is given once it is built. A free-standing expression has none. */
  readonly timeZone?: TimeZone;
}

/** A query as a subquery in it sees it. */
export interface OuterQuery {
  readonly columns: readonly Attribute[];
  /** What the subquery has read so far, by its text. */
  readonly references: Map<string, OuterReference>;
}

/** What a query can see. */
export interface Context extends Settings {
  /** Finds a table, a view or a query named by WITH, and fails if there is none. */
  readonly findTable: (name: Name) => Relation;
  /** The queries around this one, the nearest last. */
  readonly outerQueries: readonly OuterQuery[];
  readonly warnings: Warning[];
  readonly nesting: Nesting;
}

/** What an expression can see. */
export interface Scope extends Context {
  readonly columns: readonly Attribute[];
  /** Aliases of the select list and parameters of lambdas, in lower case. */
  readonly aliases: ReadonlySet<string>;
  /** By name in lower case. */
  readonly windows: ReadonlyMap<string, WindowSyntax>;
  /** Ends the message for an alias that this clause cannot see. */
  readonly aliasHint?: string;
  /** Set for a condition, and for the operands of its ANDs and ORs. */
  readonly nullIsFalse?: boolean;
}

export function newContext(
  settings: Settings,
  findTable: Context["findTable"],
  warnings: Warning[],
): Context {
  const { parameters, dialect, doubleQuotes, timeZone } = settings;
  return {
    parameters,
    dialect,
    doubleQuotes,
    timeZone,
    findTable,
    warnings,
    outerQueries: [],
    nesting: new Nesting(),
  };
}

export function scopeOf(context: Context, columns: readonly Attribute[] = []): Scope {
  const { parameters, dialect, doubleQuotes, findTable, outerQueries, warnings, nesting } = context;
  const inherited = {
    parameters,
    dialect,
    doubleQuotes,
    findTable,
    outerQueries,
    warnings,
    nesting,
  };
  return { ...inherited, columns, aliases: new Set(), windows: new Map() };
}

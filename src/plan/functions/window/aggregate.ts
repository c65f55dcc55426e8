/** What the definitions of most aggregates have in common. */
import type { Bound } from "../../expression/bound.ts";
import type { AggregateDefinition, Signature } from "../definition.ts";

type Defaulted = "arity" | "takesDistinct" | "takesIgnoreNulls";

export interface AggregateEntry
  extends Omit<AggregateDefinition, "kind" | "category" | "resolve" | Defaulted>,
    Partial<Pick<AggregateDefinition, Defaulted>> {
  resolve(args: readonly Bound[], name: string): Signature;
}

/** Unless its entry says otherwise, an aggregate has one argument and takes DISTINCT. */
export function aggregatesIn(
  category: string,
  entries: readonly AggregateEntry[],
): AggregateDefinition[] {
  return entries.map((entry) => ({
    kind: "aggregate",
    category,
    arity: [1, 1],
    takesDistinct: true,
    takesIgnoreNulls: false,
    ...entry,
    resolve: (args) => entry.resolve(args, entry.name),
  }));
}

/** The example of `call` over the rows of a table `t(x)`. */
export function overValues(
  call: string,
  rows: string,
  ...result: string[]
): AggregateDefinition["example"] {
  return { sql: `SELECT ${call} FROM VALUES ${rows} AS t(x)`, result };
}

/** The example of `call` over the rows of a table `t(x, y)`. */
export function overPairs(
  call: string,
  rows: string,
  ...result: string[]
): AggregateDefinition["example"] {
  return { sql: `SELECT ${call} FROM VALUES ${rows} AS t(x, y)`, result };
}

/**
 * What a dialect decides. The parser asks it as it goes and writes Spark's meaning either way, so the plan
 * and the engine know no dialect.
 */

import type { Bound } from "../../plan/expression/bound.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import type { Lexicon } from "../text/lexer.ts";
import type { CallSyntax, Syntax } from "../tree.ts";

export type DialectName = "spark" | "postgres";

export interface Dialect {
  readonly name: DialectName;
  readonly lexicon: Lexicon;
  /** Whether NULLs sort after every value, unless the query says where. */
  readonly nullsAreGreatest: boolean;
  /** Whether ROLLUP and its kin give a grand total of no rows. */
  readonly totalsNoRows: boolean;
  /** Names of types that mean another type than in Spark, when they have no size. */
  readonly types: ReadonlyMap<string, DataType>;
  /** A call with the arguments that Spark's function of its name needs. */
  argumentsOf(call: CallSyntax): CallSyntax;
  /** What a call of the function `name` means, given Spark's reading of it. */
  call(name: string, reading: Syntax): Syntax;
  /** What an operator, a cast or a subscript means, given Spark's reading of it. */
  operation(reading: Syntax): Syntax;
  /** A regular expression as Spark writes it. */
  regex(pattern: Syntax): Syntax;
  /** An item of a select list, under the name that its column gets. */
  resultColumn(item: Syntax): Syntax;
  /** A value on its way into a column of whole numbers, where it is not just cut. */
  readonly rounded?: (value: Bound) => Bound;
}

function asItIs<Node>(node: Node): Node {
  return node;
}

export const SPARK: Dialect = {
  name: "spark",
  lexicon: {},
  nullsAreGreatest: false,
  totalsNoRows: false,
  types: new Map(),
  argumentsOf: asItIs,
  call: (_, reading) => reading,
  operation: asItIs,
  regex: asItIs,
  resultColumn: asItIs,
};

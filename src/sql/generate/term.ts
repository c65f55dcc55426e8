/** How a column or an expression is written inside one SELECT. */
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  mapOperands,
  operandsOf,
  referencesOf,
} from "../../plan/expression/bound.ts";
import { printBound, quoteName } from "../../plan/expression/print.ts";
import { VOLATILE_FUNCTIONS } from "../../plan/functions/scalar/index.ts";
import type { SortKey } from "../../plan/operator.ts";
import { NameSet, unwrap } from "./names.ts";

/** What an expression holds that limits where it may stand. A volatile one differs at each use. */
export type Trait = "aggregate" | "window" | "subquery" | "volatile";

export interface Fragment {
  readonly sql: string;
  readonly traits: readonly Trait[];
  /** The entries of the WINDOW clause that it needs. */
  readonly windows: readonly string[];
  /** For IN over a subquery: the conditions under which it is true, and false. */
  readonly membership?: readonly [string, string];
}

export interface Term extends Fragment {
  /** The name that the column should have in a common table expression. */
  readonly name: string;
  /** For a column taken straight from FROM: its name there, after its table's in a join. */
  readonly path: readonly string[] | null;
}

export type Terms = ReadonlyMap<ColumnId, Term>;

export function pathSql(path: readonly string[]): string {
  return path.map(quoteName).join(".");
}

export function sourceTerm(...path: string[]): Term {
  return { sql: pathSql(path), traits: [], windows: [], name: path[path.length - 1], path };
}

export function termOf(terms: Terms, { id, name }: ColumnReference): Term {
  const term = terms.get(id);
  if (!term) {
    throw new TypeError(`the plan reads the column ${name} where it has none`);
  }
  return term;
}

function holds(bound: Bound, test: (part: Bound) => boolean): boolean {
  return test(bound) || operandsOf(bound).some((operand) => holds(operand, test));
}

export function isVolatile(bound: Bound): boolean {
  return holds(bound, (part) => part.kind === "call" && VOLATILE_FUNCTIONS.has(part.name));
}

export function hasLambda(bound: Bound): boolean {
  return holds(bound, (part) => part.kind === "lambda");
}

export function isConstant(bound: Bound): boolean {
  return referencesOf(bound).length === 0 && !isVolatile(bound);
}

/** GROUP BY and ORDER BY would take a plain number for a position in the select list. */
export function looksLikePosition({ sql }: Fragment): boolean {
  return /^[-+( ]*\d+\)*$/.test(sql);
}

/** Renames lambdas' parameters so that none hides a column, a table or another parameter. */
function renameParameters(
  bound: Bound,
  taken: NameSet,
  renamed: Map<ColumnId, ColumnReference>,
): Bound {
  if (bound.kind === "column") {
    return renamed.get(bound.id) ?? bound;
  }
  if (bound.kind !== "lambda") {
    return mapOperands(bound, (operand) => renameParameters(operand, taken, renamed));
  }
  const parameters = bound.parameters.map((own) => ({ ...own, name: taken.claim(own.name) }));
  for (const parameter of parameters) {
    renamed.set(parameter.id, parameter);
  }
  return { ...bound, parameters, body: renameParameters(bound.body, taken, renamed) };
}

export function fragmentOf(bound: Bound, terms: Terms): Fragment {
  const read = referencesOf(bound).map((column) => termOf(terms, column));
  const taken = new NameSet(read.flatMap((term) => term.path ?? []));
  const parameters = new Map<ColumnId, ColumnReference>();
  const sql = printBound(renameParameters(bound, taken, parameters), (column) =>
    parameters.has(column.id) ? quoteName(column.name) : termOf(terms, column).sql,
  );
  const traits = new Set(read.flatMap((term) => term.traits));
  if (isVolatile(bound)) {
    traits.add("volatile");
  }
  return { sql, traits: [...traits], windows: [...new Set(read.flatMap((term) => term.windows))] };
}

/** A sort key, with only the words that Spark's defaults do not imply. */
export function sortKeySql(sql: string, { descending, nullsFirst }: SortKey): string {
  const nulls = nullsFirst ? " NULLS FIRST" : " NULLS LAST";
  return `${unwrap(sql)}${descending ? " DESC" : ""}${descending === nullsFirst ? nulls : ""}`;
}

/** Translates a query of WITH RECURSIVE, which may read its own name. */
import { union } from "../../plan/build/index.ts";
import { previousRows, recursion } from "../../plan/build/reshape/index.ts";
import { atSpan, type SashframeError } from "../../plan/errors.ts";
import { DEFAULT_RECURSION_LEVELS } from "../../plan/limits.ts";
import type { Relation } from "../../plan/relation.ts";
import { queryOf, selectFrom } from "../parse/query/queries.ts";
import { faultAt } from "../text/faults.ts";
import type { BodySyntax, CommonTable, Name } from "../tree.ts";
import { withCommonTables } from "./common-tables.ts";
import type { Context } from "./context.ts";
import { withColumnNames } from "./from.ts";
import { translateQuery } from "./queries.ts";

function misplaced({ text, span }: Name): SashframeError {
  const message = `A recursive query starts with rows that do not read \`${text}\`, and reads it only after UNION or UNION ALL.`;
  return faultAt("INVALID_ARGUMENT", message, span);
}

function unionOf(relations: readonly Relation[]): Relation {
  return relations.length === 1 ? relations[0] : union(relations);
}

/** The context, with the query's own name standing for what `find` gives. */
function naming({ alias }: CommonTable, find: (name: Name) => Relation, outer: Context): Context {
  const key = alias.name.text.toLowerCase();
  return {
    ...outer,
    findTable: (name) => (name.text.toLowerCase() === key ? find(name) : outer.findTable(name)),
  };
}

/** `firstUse` is where the query first reads itself: the operands before that one give the first rows. */
function translateRecursion(table: CommonTable, firstUse: Name, outer: Context): Relation {
  const { query, alias, mostLevels = DEFAULT_RECURSION_LEVELS } = table;
  const { body } = query;
  const operations = body.kind === "setOperations" ? body.rest : [];
  const turn = operations.findLastIndex(({ span }) => span.start < firstUse.span.start);
  const later = operations.slice(turn);
  if (
    body.kind !== "setOperations" ||
    turn < 0 ||
    later.some(({ operator, all }) => operator !== "union" || all !== later[0].all)
  ) {
    throw misplaced(firstUse);
  }
  let uses = 0;
  let previous: Relation;
  const readPrevious = (): Relation => {
    uses++;
    return previous;
  };
  const context = withCommonTables(query.commonTables, naming(table, readPrevious, outer));
  const translate = (part: BodySyntax): Relation => translateQuery(queryOf(part), context);
  const first = withColumnNames(
    translate({ ...body, rest: operations.slice(0, turn) }),
    alias.columns,
  );
  previous = previousRows(alias.name.text, first);

  const [starts, steps]: Relation[][] = [[first], []];
  for (const { operand } of later) {
    const before = uses;
    const relation = translate(operand);
    (uses > before ? steps : starts).push(relation);
  }
  const options = { name: alias.name.text, distinct: !later[0].all, mostLevels };
  const whole = atSpan(later[0].span, () =>
    recursion(unionOf(starts), previous, unionOf(steps), options),
  );
  // The query's own ORDER BY and LIMIT apply to all of its rows.
  const all = selectFrom({ kind: "table", name: alias.name, alias: null, span: query.span });
  return translateQuery(
    { ...query, commonTables: [], body: all },
    naming(table, () => whole, outer),
  );
}

/** A query that never reads its own name is an ordinary one, which `translate` gives. */
export function translateRecursive(
  table: CommonTable,
  translate: (context: Context) => Relation,
  outer: Context,
): Relation {
  let firstUse: Name | undefined;
  const refuse = (name: Name): never => {
    firstUse = name;
    throw misplaced(name);
  };
  try {
    return translate(naming(table, refuse, outer));
  } catch (thrown) {
    if (!firstUse) {
      throw thrown;
    }
    return translateRecursion(table, firstUse, outer);
  }
}

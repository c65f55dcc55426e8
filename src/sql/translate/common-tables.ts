/** The queries that WITH names. Each sees those before it, and hides any table of its name. */
import { SashframeError } from "../../plan/errors.ts";
import type { Relation } from "../../plan/relation.ts";
import { didYouMean } from "../../plan/suggest.ts";
import { faultAt } from "../text/faults.ts";
import type { CommonTable, Name } from "../tree.ts";
import type { Context } from "./context.ts";
import { withColumnNames } from "./from.ts";
import { translateQuery, withValueNames } from "./queries.ts";
import { translateRecursive } from "./recursion.ts";

/** By name in lower case. */
type Defined = ReadonlyMap<string, Relation>;

/** `current` is the query being defined, if the name stands inside one. */
function findTable(
  name: Name,
  defined: Defined,
  current: CommonTable | null,
  outer: Context,
): Relation {
  const key = name.text.toLowerCase();
  const namesItself = current?.alias.name.text.toLowerCase() === key;
  try {
    return defined.get(key) ?? outer.findTable(name);
  } catch (thrown) {
    if (!(thrown instanceof SashframeError) || thrown.code !== "UNKNOWN_TABLE") {
      throw thrown;
    }
    if (namesItself) {
      const message = `\`${name.text}\` reads itself. Write WITH RECURSIVE for that.`;
      throw faultAt("UNKNOWN_TABLE", message, name.span);
    }
    const suggestion = didYouMean(name.text, defined.keys());
    const message = `There is no table \`${name.text}\`.${suggestion}`;
    throw suggestion ? faultAt("UNKNOWN_TABLE", message, name.span) : thrown;
  }
}

export function withCommonTables(tables: readonly CommonTable[], outer: Context): Context {
  const defined = new Map<string, Relation>();
  const within = (current: CommonTable | null): Context => ({
    ...outer,
    findTable: (name) => findTable(name, defined, current, outer),
  });
  for (const table of tables) {
    const { name, columns } = table.alias;
    if (defined.has(name.text.toLowerCase())) {
      throw faultAt("TABLE_EXISTS", `WITH defines \`${name.text}\` twice. Rename one.`, name.span);
    }
    const translate = (context: Context): Relation =>
      translateQuery(withValueNames(table.query, columns), context);
    const relation = table.recursive
      ? translateRecursive(table, translate, within(null))
      : translate(within(table));
    defined.set(name.text.toLowerCase(), withColumnNames(relation, columns));
  }
  return within(null);
}

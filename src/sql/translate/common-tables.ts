/** The queries that WITH names. Each sees those before it, and hides any table of its name. */
import { SashframeError } from "../../plan/errors.ts";
import type { Relation } from "../../plan/relation.ts";
import { didYouMean } from "../../plan/suggest.ts";
import { faultAt, unsupported } from "../text/faults.ts";
import type { CommonTable, Name } from "../tree.ts";
import type { Context } from "./context.ts";
import { withColumnNames } from "./from.ts";
import { translateQuery, withValueNames } from "./queries.ts";

/** By name in lower case. */
type Defined = ReadonlyMap<string, Relation>;

function recursion({ span }: Name): SashframeError {
  const wayOut = "For a run of numbers or dates, use range or generate_series.";
  return unsupported("A recursive WITH", wayOut, span);
}

/** `current` is the query being defined, if the name stands inside one. */
function findTable(
  name: Name,
  defined: Defined,
  current: CommonTable | null,
  outer: Context,
): Relation {
  const key = name.text.toLowerCase();
  const namesItself = current?.alias.name.text.toLowerCase() === key;
  if (namesItself && current.recursive) {
    throw recursion(name);
  }
  try {
    return defined.get(key) ?? outer.findTable(name);
  } catch (thrown) {
    if (!(thrown instanceof SashframeError) || thrown.code !== "UNKNOWN_TABLE") {
      throw thrown;
    }
    if (namesItself) {
      throw recursion(name);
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
    const relation = translateQuery(withValueNames(table.query, columns), within(table));
    defined.set(name.text.toLowerCase(), withColumnNames(relation, columns));
  }
  return within(null);
}

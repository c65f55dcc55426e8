/** Makes a part of a script fit to run alone. */
import { wordSet } from "../../sql/text/keywords.ts";
import { tokensOf } from "./sql-tokens.ts";
import type { Stretch } from "./window-source.ts";

const QUERY_OPENINGS = wordSet("SELECT WITH VALUES FROM TABLE ( EXPLAIN DESCRIBE DESC SHOW");
const COMMAND_OPENINGS = wordSet("CREATE INSERT DROP TRUNCATE SET");

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

/**
 * What to run for a selected part of a script: the part itself, after the commands above it that make
 * its tables. All else is blanked, so that places stay true. Gives nothing if the part is no statement.
 *
 * @example
 * sqlForSelection("SELECT 1; SELECT 2", { start: 10, end: 18 }); // "          SELECT 2"
 */
export function sqlForSelection(sql: string, { start, end }: Stretch): string | undefined {
  const [first, second] = tokensOf(sql.slice(start, end));
  const opens = first && (QUERY_OPENINGS.has(first.key) || COMMAND_OPENINGS.has(first.key));
  if (!opens || second.kind === "end") {
    return undefined;
  }
  const above = tokensOf(sql.slice(0, start));
  let kept = "";
  let opening = above[0];
  for (const [at, { key, span }] of above.entries()) {
    if (key === ";") {
      const statement = sql.slice(kept.length, span.end);
      kept += QUERY_OPENINGS.has(opening.key) ? blank(statement) : statement;
      opening = above[at + 1];
    }
  }
  return kept + blank(sql.slice(kept.length, start)) + sql.slice(start, end);
}

/** Tells from its words which tables a SQL statement makes, changes and reads. */
import { statementsIn } from "sashframe/tooling";
import { SETTINGS, type Statement, tableKey } from "./statement.ts";

const WORD = /[\p{L}\p{N}_]+/gu;
/** The last part of a name, which may be in quotes. */
const NAME = String.raw`(?:\w+\.)*[\x60"[]?(${WORD.source})`;
const MAKING = new RegExp(
  String.raw`\bcreate\s+(?:\w+\s+){0,4}?(?:table|view)\s+(?!if\s)${NAME}`,
  "giu",
);
const CHANGING = new RegExp(
  String.raw`\b(?:(?:insert(?:\s+into|\s+overwrite)?|truncate|alter|drop)(?:\s+table|\s+view)?(?:\s+if\s+exists)?|if\s+not\s+exists|update|delete\s+from)\s+${NAME}`,
  "giu",
);

function tablesMatching(sql: string, pattern: RegExp): string[] {
  return Array.from(sql.matchAll(pattern), (match) => tableKey(match.at(-1) as string));
}

/** Any word may be a table's name. Taking too many only runs a statement that was not needed. */
export function effectsOf(sql: string): Omit<Statement, "text"> {
  return {
    makes: tablesMatching(sql, MAKING),
    changes: /^\W*set\s/i.test(sql) ? [SETTINGS] : tablesMatching(sql, CHANGING),
    uses: [SETTINGS, ...tablesMatching(sql.replace(MAKING, " "), WORD)],
  };
}

export function sqlStatements(code: string): Statement[] {
  return statementsIn(code).map(({ text, bare }) => ({ text: `${text};`, ...effectsOf(bare) }));
}

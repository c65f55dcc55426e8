/** Reads what an editor needs from a script by its tokens, which works on faulty SQL too. */
import { SashframeError } from "../../plan/errors.ts";
import { RESERVED, wordSet } from "../../sql/text/keywords.ts";
import { nameValue, type Token, tokenize } from "../../sql/text/lexer.ts";
import { closingOf } from "./sql-tokens.ts";
import type { Stretch } from "./window-source.ts";

const QUERY_OPENINGS = wordSet("SELECT WITH VALUES FROM TABLE ( EXPLAIN DESCRIBE DESC SHOW");
const COMMAND_OPENINGS = wordSet("CREATE INSERT DROP TRUNCATE SET");
/** The functions in whose parentheses FROM comes before a value. */
const TAKING_FROM = wordSet("EXTRACT SUBSTRING SUBSTR TRIM OVERLAY");
const AFTER_TABLES = wordSet("WHERE GROUP HAVING WINDOW QUALIFY ORDER LIMIT SELECT LATERAL ;");

/** Nothing for a text with a quote or a comment that never ends. */
function tokensOf(sql: string): Token[] {
  try {
    return tokenize(sql);
  } catch (thrown) {
    if (thrown instanceof SashframeError) {
      return [];
    }
    throw thrown;
  }
}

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

/** A table's name in a script, with its schema if it has one. */
export interface TableMention extends Stretch {
  /** The last part of the name. */
  readonly name: string;
  readonly hasAlias: boolean;
}

function isName({ kind, key }: Token): boolean {
  return (
    kind === "backticked" || kind === "doubleQuoted" || (kind === "word" && !RESERVED.has(key))
  );
}

/** The indices at which a table may be named: after FROM, after JOIN, and after a comma in FROM. */
function tablePlaces(tokens: readonly Token[]): number[] {
  const places: number[] = [];
  const levels = [{ isInFrom: false, isCall: false }];
  for (const [at, { key }] of tokens.entries()) {
    const level = levels[levels.length - 1];
    if (key === "(") {
      levels.push({ isInFrom: false, isCall: TAKING_FROM.has(tokens[at - 1]?.key) });
    } else if (key === ")" && levels.length > 1) {
      levels.pop();
    } else if (AFTER_TABLES.has(key)) {
      level.isInFrom = false;
    } else if (key === "FROM") {
      level.isInFrom = !level.isCall && tokens[at - 1]?.key !== "DISTINCT";
    }
    if (level.isInFrom && (key === "FROM" || key === "JOIN" || key === ",")) {
      places.push(at + 1);
    }
  }
  return places;
}

/** `name AS (`, `name (a, b) AS (`, `TABLE name` and `VIEW name`. */
function isDefinedAt(tokens: readonly Token[], at: number): boolean {
  const after = tokens[at + 1]?.key === "(" ? closingOf(tokens, at + 1) + 1 : at + 1;
  const isCommonTable = tokens[after]?.key === "AS" && tokens[after + 1]?.key === "(";
  return isCommonTable || ["TABLE", "VIEW", "EXISTS"].includes(tokens[at - 1]?.key);
}

/**
 * The tables that a script reads and does not make itself.
 *
 * @example
 * tablesReadBy("WITH t AS (SELECT * FROM sales) SELECT * FROM t").map(({ name }) => name); // ["sales"]
 */
export function tablesReadBy(sql: string): TableMention[] {
  const tokens = tokensOf(sql);
  const made = tokens.filter((token, at) => isName(token) && isDefinedAt(tokens, at));
  const madeNames = new Set(made.map((token) => nameValue(token).toLowerCase()));
  return tablePlaces(tokens).flatMap((first) => {
    let last = first;
    while (tokens[last + 1]?.key === "." && tokens[last + 2]) {
      last += 2;
    }
    const next = tokens[last + 1];
    if (!next || !isName(tokens[last]) || next.key === "(" || tokens[last].key === "VALUES") {
      return [];
    }
    const name = nameValue(tokens[last]);
    const hasAlias = next.key === "AS" || (isName(next) && !AFTER_TABLES.has(next.key));
    const stretch = { start: tokens[first].span.start, end: tokens[last].span.end };
    return madeNames.has(name.toLowerCase()) ? [] : { ...stretch, name, hasAlias };
  });
}

/**
 * Whether two texts differ in nothing but spaces and comments.
 *
 * @example
 * isSameSql("SELECT 1+2", "SELECT 1 + 2"); // true
 */
export function isSameSql(first: string, second: string): boolean {
  const [left, right] = [first, second].map((sql) => tokensOf(sql).map(({ text }) => text));
  return left.length > 0 && JSON.stringify(left) === JSON.stringify(right);
}

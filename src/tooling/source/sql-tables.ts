/** Finds the tables that a script names, by its tokens, which works on faulty SQL too. */
import { RESERVED, wordSet } from "../../sql/text/keywords.ts";
import { nameValue, type Token } from "../../sql/text/lexer.ts";
import { closingOf, tokensOf } from "./sql-tokens.ts";
import type { Stretch } from "./window-source.ts";

/** The functions in whose parentheses FROM comes before a value. */
const TAKING_FROM = wordSet("EXTRACT SUBSTRING SUBSTR TRIM OVERLAY");
const AFTER_TABLES = wordSet("WHERE GROUP HAVING WINDOW QUALIFY ORDER LIMIT SELECT LATERAL ;");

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

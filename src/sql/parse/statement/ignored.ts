/** Steps over clauses that mean nothing in memory, and warns of those that would change an answer. */
import type { Cursor } from "../../text/cursor.ts";
import { wordSet } from "../../text/keywords.ts";

/** Words that start the next statement, where the semicolon before it has been left out. */
export const STATEMENT_STARTS = wordSet(`
  ALTER CREATE DECLARE DELETE DROP EXEC INSERT MERGE ROLLBACK SELECT TRUNCATE UPDATE`);

/** After these, such a word belongs to a clause, as in `ON DELETE` and `ON COMMIT DROP`. */
const BEFORE_AN_ACTION = wordSet("ON COMMIT , = .");

export function atNextStatement(cursor: Cursor): boolean {
  const startsQuery =
    cursor.at("WITH", "RECURSIVE") || (cursor.at("WITH") && cursor.peek(2).key === "AS");
  const isStart =
    STATEMENT_STARTS.has(cursor.peek().key) && !BEFORE_AN_ACTION.has(cursor.peek(-1).key);
  return cursor.atStatementEnd() || isStart || startsQuery;
}

const EXACT_TEXT =
  "Texts are compared exactly, and sorted by code point: a collation has no effect. To ignore case, compare lower(text).";
const NO_FILES =
  "A table holds only the rows that INSERT gives it, and reads nothing. Read a file with session.read.";

/** Each pattern is tried on the next few tokens, in upper case, unquoted and with spaces between. */
const CONSEQUENCES: readonly (readonly [clause: RegExp, warning: string])[] = [
  [
    /^(COLLATE|COLLATION|LC_COLLATE) (= )?(?!=|(\w+_BIN2?|(UTF8_)?BINARY|C|POSIX|UCS_BASIC) )/,
    EXACT_TEXT,
  ],
  [/^(CHARSET|CHARACTER SET) (?!.*(BINARY|COLLATE))/, EXACT_TEXT],
  [/^(PATH|URL|URIS|DBTABLE|LOCATION|EXTERNAL_LOCATION) (?![,)])/, NO_FILES],
  [/^INHERITS \(/, "INHERITS has no effect: the two tables share no columns and no rows."],
  [/^ON COMMIT (DELETE|DROP)/, "There are no transactions, so a commit keeps the table's rows."],
  [
    /^(ENGINE (= )?(\w+MERGETREE|NULL|BLACKHOLE)|TTL|(UNIQUE|AGGREGATE) KEY) /,
    "A table keeps every row that INSERT gives it, and never merges or drops any.",
  ],
];

const LOOK_AHEAD = 6;

function warnOfClause(cursor: Cursor, among: typeof CONSEQUENCES): void {
  const tokens = Array.from({ length: LOOK_AHEAD }, (_, ahead) => cursor.peek(ahead));
  const text =
    `${tokens.map((token) => token.text.replace(/['"`]/g, "")).join(" ")} `.toUpperCase();
  const found = among.find(([clause]) => clause.test(text));
  if (found) {
    cursor.warn(found[1], tokens[0].span);
  }
}

/** Warns if the collation or the character set that comes next does not compare texts exactly. */
export function checkCollation(cursor: Cursor): void {
  warnOfClause(cursor, CONSEQUENCES.slice(0, 2));
}

/** Steps over one token or one pair of parentheses. `among` is what this kind of statement may hide. */
export function skipIgnored(cursor: Cursor, among = CONSEQUENCES): void {
  const steps = cursor.at("(") ? cursor.pastParentheses() : 1;
  for (let step = 0; step < steps && !cursor.atStatementEnd(); step++) {
    if (cursor.peek().kind === "word" || cursor.peek(-1).kind === "symbol") {
      warnOfClause(cursor, among);
    }
    cursor.next();
  }
}

const IN_HOUSEKEEPING: Readonly<Record<string, typeof CONSEQUENCES>> = {
  DATABASE: CONSEQUENCES.slice(0, 2),
  SCHEMA: CONSEQUENCES.slice(0, 2),
  SEQUENCE: [
    [
      /^((START|INCREMENT|MINVALUE)( WITH| BY| =)? (?!1 )[-\d]|CYCLE )/,
      "A sequence has no effect: each column that draws on it counts from 1, by 1. Write GENERATED ALWAYS AS IDENTITY (START WITH 100).",
    ],
  ],
  ALTER: [
    [
      /^(, (ADD (?!CONSTRAINT|PRIMARY|FOREIGN|UNIQUE|CHECK|KEY|INDEX)|DROP|MODIFY|CHANGE|RENAME|ALTER)|DEFAULT (?!ON|;| ))/,
      "ALTER TABLE changes no column and no default. Put them in CREATE TABLE.",
    ],
  ],
};

/** Steps over the rest of a statement that does nothing here, from the word that says what it is about. */
export function skipHousekeeping(cursor: Cursor): void {
  const among = IN_HOUSEKEEPING[cursor.next().key] ?? [];
  while (!atNextStatement(cursor)) {
    skipIgnored(cursor, among);
  }
}

/**
 * Warns of a word that is an alias here, as in Spark, and a part of the grammar in another engine. With AS
 * before it, or quotes around it, a word can only be an alias.
 */
import type { Cursor } from "../text/cursor.ts";
import { unitNamed } from "../text/interval.ts";
import { wordSet } from "../text/keywords.ts";
import type { Token } from "../text/lexer.ts";

const JOIN_STARTS = wordSet("JOIN INNER LEFT RIGHT FULL CROSS SEMI ANTI NATURAL");

/** Kinds of join in DuckDB, ClickHouse, QuestDB, Snowflake, SQL Anywhere and their like. */
const JOIN_KINDS = wordSet(`
  ALL ANY ARRAY ASOF DIRECTED GLOBAL HASH HORIZON KEY LAST LOCAL LOOKUP LOOP LT MERGE NEAREST PASTE
  POSITIONAL REMOTE SPLICE TEMPORAL ZIP`);

/** Clauses that may follow a table, and so pass as an alias, perhaps with a list of columns. */
const TABLE_CLAUSES = wordSet(`
  AT BEFORE CHANGES EXPLODE FILTER FINAL PARTITION PREWHERE SAMPLE SUBPARTITION UNNEST`);

const TABLE_HINTS = wordSet("HOLDLOCK NOLOCK READPAST READUNCOMMITTED ROWLOCK TABLOCK UPDLOCK");

/** Words that go on with a value: PostgreSQL's tests, and the ends of a type. */
const POSTFIXES = wordSet("ISNULL NOTNULL");
const TYPE_ENDINGS = wordSet("ARRAY UNSIGNED");
const COMPOUND_UNIT = /^(YEAR|DAY|HOUR|MINUTE|SECOND)_(MONTH|HOUR|MINUTE|SECOND|MICROSECOND)$/;

function warn(cursor: Cursor, word: Token, elsewhere: string, wayOut: string): void {
  cursor.warn(
    `\`${word.text}\` is an alias here, as in Spark, and not ${elsewhere}. ${wayOut} For an alias, put AS before it.`,
    word.span,
  );
}

/** To be called just after the alias of a table that has no AS. */
export function checkTableAlias(cursor: Cursor): void {
  const word = cursor.peek(-1);
  const isJoinKind = JOIN_KINDS.has(word.key) && JOIN_STARTS.has(cursor.peek().key);
  const isClause = TABLE_CLAUSES.has(word.key);
  // A word that stands before a dot somewhere is in use as an alias.
  if ((isJoinKind || isClause) && !cursor.hasPair(word.key, ".")) {
    const elsewhere = isJoinKind ? "a kind of join" : "a clause";
    warn(cursor, word, elsewhere, "What it does in another engine is not done.");
  } else if (cursor.at("(") && TABLE_HINTS.has(cursor.peek(1).key)) {
    const { text, span } = cursor.peek(1);
    cursor.warn(`\`${text}\` renames the first column here, and is no hint. Leave it out.`, span);
  }
}

/** To be called just after the alias of a value that has no AS. */
export function checkValueAlias(cursor: Cursor): void {
  const [beforeLast, last, word] = [-3, -2, -1].map((ahead) => cursor.peek(ahead));
  const isAmount = last.kind === "number" && ["+", "-"].includes(beforeLast.key);
  if (POSTFIXES.has(word.key)) {
    warn(cursor, word, "a test", "Write IS NULL or IS NOT NULL.");
  } else if (TYPE_ENDINGS.has(word.key) && beforeLast.key === "::") {
    warn(cursor, word, "a part of the type", "Write a type such as bigint or array<int>.");
  } else if (isAmount && unitNamed(word.key)) {
    warn(cursor, word, "a unit", `Write INTERVAL ${last.text} ${word.text}.`);
  } else if (beforeLast.key === "INTERVAL" && COMPOUND_UNIT.test(word.key)) {
    warn(cursor, word, "the interval's unit", `Write ${word.key.replace("_", " TO ")}.`);
  }
}

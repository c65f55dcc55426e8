/** What each `$name` of a rule's pattern takes. A name that is not listed here takes one argument. */
import { namedType } from "../parse/types.ts";
import { unitNamed } from "../text/interval.ts";
import { wordSet } from "../text/keywords.ts";
import { stringValue, type Token } from "../text/lexer.ts";
import { fromMysql, fromStrftime, SQL_SERVER_STYLES } from "./date-patterns.ts";

/** SQL text, and tokens of the user's own. */
export type Pieces = readonly (string | Token)[];

export type Placeholder =
  /** One token, which becomes text. Undefined where the token does not fit. */
  | { readonly kind: "token"; textOf(token: Token): string | undefined }
  /** One token, or a pair of parentheses with what is in them. */
  | { readonly kind: "primary"; accepts(first: Token): boolean }
  /** Tokens up to the pattern's next one, a closing bracket, or one of `ends` outside any brackets. */
  | {
      readonly kind: "run";
      readonly ends: ReadonlySet<string>;
      readonly mayBeEmpty?: boolean;
      piecesOf?(tokens: readonly Token[]): Pieces | undefined;
    };

/** Left out are `m`, `y` and `w`, on which SQL Server and Snowflake disagree. */
const ABBREVIATIONS = new Map(
  Object.entries({
    YEAR: "yy yyyy yr yrs",
    QUARTER: "q qq qtr",
    MONTH: "mm mon",
    DAY: "d dd",
    HOUR: "h hh hr hrs",
    MINUTE: "mi n min mins",
    SECOND: "s ss sec secs",
    MILLISECOND: "ms",
  }).flatMap(([unit, words]) => words.split(" ").map((word) => [word, unit] as const)),
);

function wordOf(token: Token): string {
  return (token.kind === "string" ? stringValue(token) : token.key).toLowerCase();
}

function unitOrWeek(token: Token): string | undefined {
  const word = wordOf(token);
  return unitNamed(word) ? word.toUpperCase().replace(/S$/, "") : ABBREVIATIONS.get(word);
}

function unitUnless(refused: RegExp): Placeholder {
  const textOf = (token: Token): string | undefined => {
    const unit = unitOrWeek(token);
    return unit && !refused.test(unit) ? unit : undefined;
  };
  return { kind: "token", textOf };
}

/** A string whose content is translated, to stand between quotes again. */
function pattern(translate: (text: string) => string | undefined): Placeholder {
  const textOf = (token: Token): string | undefined => {
    const isText = token.kind === "string" || token.kind === "doubleQuoted";
    return isText ? translate(stringValue(token))?.replace(/['\\]/g, "\\$&") : undefined;
  };
  return { kind: "token", textOf };
}

/** Oracle's sort keys, with its place for NULLs spelled out: they are the greatest values. */
function withNullsGreatest(tokens: readonly Token[]): Pieces {
  let depth = 0;
  return tokens.flatMap((token, index) => {
    depth += Number(token.key === "(") - Number(token.key === ")");
    const endsKey = depth === 0 && (tokens[index + 1]?.key ?? ",") === ",";
    if (!endsKey || tokens[index - 1]?.key === "NULLS") {
      return [token];
    }
    return [token, token.key === "DESC" ? " NULLS FIRST " : " NULLS LAST "];
  });
}

/** A time, with the type that MySQL and BigQuery give a text in its place. */
function asMoment(tokens: readonly Token[]): Pieces {
  const [first] = tokens;
  if (tokens.length > 1 || (first.kind !== "string" && first.kind !== "doubleQuoted")) {
    return ["(", ...tokens, ")"];
  }
  return [first.text.includes(":") ? "TIMESTAMP " : "DATE ", first];
}

const COMMA = wordSet(",");
const NOTHING: ReadonlySet<string> = new Set();

export const ARGUMENT: Placeholder = { kind: "run", ends: COMMA };

export const PLACEHOLDERS: Readonly<Record<string, Placeholder | undefined>> = {
  name: { kind: "token", textOf: ({ kind, text }) => (kind === "word" ? text : undefined) },
  abbreviation: { kind: "token", textOf: (token) => ABBREVIATIONS.get(wordOf(token)) },
  unitOrWeek: { kind: "token", textOf: unitOrWeek },
  // A week starts on Sunday in some engines, and on Monday in others.
  unit: unitUnless(/WEEK/),
  dayUnit: unitUnless(/WEEK|HOUR|MINUTE|SECOND/),
  style: {
    kind: "token",
    textOf: ({ kind, text }) => (kind === "number" ? SQL_SERVER_STYLES[text] : undefined),
  },
  strftime: pattern(fromStrftime),
  mysqlPattern: pattern(fromMysql),
  mysqlDayPattern: pattern((text) => (/%[HhIiklTr]/.test(text) ? undefined : fromMysql(text))),
  datePattern: pattern((text) =>
    /^(yyyy|yy|MM+|dd(?!d)|HH|mm|ss|[-/.,: ])+$/.test(text) ? text : undefined,
  ),
  count: { kind: "primary", accepts: ({ kind, key }) => kind === "number" || key === "(" },
  items: { kind: "run", ends: wordSet("FROM SELECT INSERT") },
  keys: { kind: "run", ends: NOTHING },
  window: { kind: "run", ends: wordSet("ROWS RANGE") },
  partition: { kind: "run", ends: wordSet("ORDER"), mayBeEmpty: true },
  rest: { kind: "run", ends: wordSet("UNION INTERSECT EXCEPT PERCENT") },
  oracleKeys: { kind: "run", ends: NOTHING, piecesOf: withNullsGreatest },
  moment: { kind: "run", ends: COMMA, piecesOf: asMoment },
  type: {
    kind: "run",
    ends: COMMA,
    piecesOf: (tokens) => (namedType(tokens[0].key) ? tokens : undefined),
  },
  /** An argument that is no unit, which tells BigQuery's order of arguments from ours. */
  value: {
    kind: "run",
    ends: COMMA,
    piecesOf: (tokens) =>
      tokens.length === 1 && unitNamed(wordOf(tokens[0])) ? undefined : tokens,
  },
};

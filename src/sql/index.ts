/** SQL text into plans: scripts, single expressions, types and intervals. */

import { checkSize } from "../plan/bind/checks.ts";
import { SashframeError } from "../plan/errors.ts";
import type { Expression } from "../plan/expression/expression.ts";
import type { Catalog, Relation } from "../plan/relation.ts";
import type { DataType, Field } from "../plan/types/data-type.ts";
import type { TimeZone } from "../plan/types/time/zone.ts";
import { type Literal, literal } from "../plan/types/value.ts";
import { type Dialect, SPARK } from "./dialect/dialect.ts";
import { type SqlOptions, sqlSettings } from "./dialect/index.ts";
import { parseIntervalLiteral } from "./parse/expression/intervals.ts";
import { parseAliased } from "./parse/expression/operators.ts";
import { parseDataType, parseFields } from "./parse/types.ts";
import { attemptScript } from "./script/attempts.ts";
import type { ScriptOptions } from "./script/script.ts";
import { Workspace } from "./script/workspace.ts";
import { Cursor } from "./text/cursor.ts";
import { placed, unsupported, type Warning } from "./text/faults.ts";
import { intervalOfText } from "./text/interval.ts";
import { tokenize } from "./text/lexer.ts";
import { newContext, scopeOf } from "./translate/context.ts";
import {
  doubleQuoteWarnings,
  withChangedParts,
  withQuotedNames,
} from "./translate/expression/double-quotes.ts";
import { translateExpression } from "./translate/expression/expressions.ts";
import { windowWarnings } from "./translate/expression/window-warnings.ts";
import { visibleColumns } from "./translate/from.ts";
import type { Name } from "./tree.ts";

export { type ScriptOptions, type SqlOptions, sqlSettings };

/** A free-standing expression's text, and what the parser had to say of it. */
const sources = new WeakMap<Expression, { text: string; dialect: Dialect; warnings: Warning[] }>();

function parseAll<T>(
  text: string,
  parse: (cursor: Cursor) => T,
  dialect = SPARK,
  warnings: Warning[] = [],
): T {
  const cursor = new Cursor(tokenize(text, dialect.lexicon), dialect, warnings);
  const result = parse(cursor);
  if (cursor.peek().kind !== "end") {
    throw cursor.expected("the end of the text");
  }
  return result;
}

/** `decimal(10, 2)`, `array<int>` and so on. */
export function parseType(text: string): DataType {
  return parseAll(text, parseDataType);
}

/** `id int, day date`, or the same inside `struct<…>`. */
export function parseSchema(ddl: string): Field[] {
  return parseAll(ddl, (cursor) => {
    const type = cursor.at("STRUCT", "<") ? parseDataType(cursor) : undefined;
    return type?.kind === "struct" ? [...type.fields] : parseFields(cursor);
  });
}

/** `30 days`, or SQL's `INTERVAL '1-6' YEAR TO MONTH` with or without its first word. */
export function parseInterval(text: string): Literal {
  if (!text.includes("'")) {
    return intervalOfText(text);
  }
  const sql = /^\s*interval\b/i.test(text) ? text : `INTERVAL ${text}`;
  const syntax = parseAll(sql, parseIntervalLiteral);
  return syntax.kind === "literal" ? literal(syntax.type, syntax.value) : intervalOfText(text);
}

/** One expression, perhaps with an alias. Its subqueries may read `catalog` and the columns of `input`. */
export function parseExpression(
  text: string,
  catalog?: Catalog,
  options: SqlOptions = {},
  input?: Relation,
): Expression {
  const findTable = (name: Name): Relation => {
    if (!catalog) {
      const wayOut = "Pass the text to filter or selectExpr, which know the session's tables.";
      throw unsupported("Naming a table in a free-standing expression", wayOut, name.span);
    }
    return new Workspace(catalog, []).require(name).relation;
  };
  const warnings: Warning[] = [];
  const context = newContext(sqlSettings(options), findTable, []);
  const { dialect } = context;
  const expression = translateExpression(
    parseAll(text, parseAliased, dialect, warnings),
    scopeOf(context, input && visibleColumns(input)),
  );
  sources.set(expression, { text, dialect, warnings });
  return expression;
}

/** The expression with each part that was SQL text of another dialect parsed again. */
function reparsed(expression: Expression, options: SqlOptions): Expression {
  const source = sources.get(expression);
  if (source) {
    return source.dialect.name === options.dialect
      ? expression
      : parseExpression(source.text, undefined, options);
  }
  if (expression.kind === "over" && sources.has(expression.call)) {
    const call = reparsed(expression.call, options);
    return call.kind === "call"
      ? reparsed({ ...expression, call: { ...call } }, options)
      : expression;
  }
  return withChangedParts(expression, (part) => reparsed(part, options));
}

/** An expression that may have been parsed outside any session, as a session with these options reads it. */
export function inDialect(expression: Expression, options: SqlOptions): Expression {
  const { dialect, doubleQuotes } = sqlSettings(options);
  if (dialect === SPARK && doubleQuotes === "string") {
    return expression;
  }
  checkSize(expression);
  const read = dialect === SPARK ? expression : reparsed(expression, options);
  return doubleQuotes === "identifier" ? withQuotedNames(read) : read;
}

function messagesOf(warnings: readonly Warning[]): string[] {
  return [...new Set(warnings.map(({ message, span }) => placed(message, span)))];
}

/** Warnings for a parsed expression, now that the columns that it will read are known. */
export function warningsFor(expression: Expression, relation: Relation): string[] {
  const names = (): string[] => relation.attributes.map(({ column }) => column.name);
  const ofText = messagesOf([
    ...(sources.get(expression)?.warnings ?? []),
    ...doubleQuoteWarnings(expression, names, true),
  ]);
  return [...ofText, ...new Set(windowWarnings(expression))];
}

/** Runs every statement, and changes the catalog only if all of them succeed. */
export function runScript(
  text: string,
  options: ScriptOptions,
): { relation: Relation; warnings: string[]; timeZone: TimeZone } {
  const attempt = attemptScript(text, options);
  const { script } = attempt;
  if ("error" in attempt) {
    throw withLikelyCause(attempt.error, script.warnings);
  }
  script.commit();
  return {
    relation: attempt.relation,
    warnings: messagesOf(script.warnings),
    timeZone: script.timeZone,
  };
}

/** A warning about the very text that failed is likely to be the reason, so the error repeats it. */
function withLikelyCause(error: SashframeError, warnings: readonly Warning[]): SashframeError {
  const { span } = error.details;
  const cause =
    span && warnings.find((each) => each.span.start >= span.start && each.span.end <= span.end);
  return cause
    ? new SashframeError(error.code, `${error.message} ${cause.message}`, error.details)
    : error;
}

export { remember, tableOf } from "./script/tables.ts";
export { parseJsonSchema } from "./translate/expression/json-schema.ts";

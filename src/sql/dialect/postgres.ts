/** PostgreSQL's meaning of what both it and Spark accept. */

import { DOUBLE, INT, isInteger, STRING } from "../../plan/types/data-type.ts";
import { NUMERIC } from "../parse/types.ts";
import { POSTGRES_LEXICON } from "../text/lexer.ts";
import { type CallSyntax, call, constant, type Syntax } from "../tree.ts";
import type { Dialect } from "./dialect.ts";
import { formatting, parsing } from "./postgres-patterns.ts";
import { postgresRegex, replacing } from "./postgres-regex.ts";
import * as typed from "./postgres-types.ts";

type Meaning = (reading: CallSyntax) => Syntax;

function boundBy(bindAs: CallSyntax["bindAs"]): Meaning {
  return (reading) => ({ ...reading, bindAs });
}

/** `operand`, passed through `bindAs` once its type is known. */
function through(operand: Syntax, bindAs: CallSyntax["bindAs"]): Syntax {
  return { ...call("positive", [operand], operand.span), bindAs };
}

function renamed(name: string, arity: number): Meaning {
  return (reading) => (reading.args.length === arity ? { ...reading, name } : reading);
}

const charactersSecond: Meaning = (reading) => ({ ...reading, args: reading.args.toReversed() });

const FUNCTIONS: ReadonlyMap<string, Meaning> = new Map<string, Meaning>([
  ["log", renamed("log10", 1)],
  ["concat", ({ args, span }) => call("concat_ws", [constant(STRING, "", span), ...args], span)],
  ["ltrim", charactersSecond],
  ["rtrim", charactersSecond],
  ["regexp_replace", replacing],
  ...Object.entries({
    date_part: typed.datePart,
    extract: typed.datePart,
    floor: typed.rounding("floor"),
    ceil: typed.rounding("ceil"),
    ceiling: typed.rounding("ceil"),
    round: typed.round,
    substr: typed.substring,
    substring: typed.substring,
    left: typed.textEnd("left"),
    right: typed.textEnd("right"),
    to_char: formatting,
    to_date: parsing("to_date"),
    to_timestamp: parsing("to_timestamp"),
  }).map(([name, bindAs]) => [name, boundBy(bindAs)] as const),
]);

const OPERATORS: ReadonlyMap<string, CallSyntax["bindAs"]> = new Map([
  ["/", typed.divide],
  ["+", typed.addOrSubtract("+")],
  ["-", typed.addOrSubtract("-")],
  ["concat", typed.concatenate],
]);

function argumentsOf(whole: CallSyntax): CallSyntax {
  const [first] = whole.args;
  const name = whole.args.length === 1 ? whole.name.toLowerCase() : "";
  if (name === "sum") {
    return { ...whole, args: [through(first, typed.summand)] };
  }
  // Spark's array_agg skips NULLs, so each value goes in as an array of one.
  return name === "array_agg" ? { ...whole, args: [call("array", [first], first.span)] } : whole;
}

function meaningOfCall(name: string, reading: Syntax): Syntax {
  if (name === "array_agg") {
    return through(reading, typed.collected);
  }
  const isPlain = reading.kind === "call" && !(reading.over || reading.filter || reading.distinct);
  return (isPlain && FUNCTIONS.get(name)?.(reading)) || reading;
}

function meaningOfCast(cast: Extract<Syntax, { kind: "cast" }>): Syntax {
  const { operand, type, length, span } = cast;
  if (length !== undefined) {
    return call("left", [cast, constant(INT, length, span)], span);
  }
  const makesRows = operand.label === "unnest" || operand.label === "generate_series";
  if (!isInteger(type) || makesRows) {
    return cast;
  }
  // The mean of whole numbers is a double here and a numeric there, which rounds a half up.
  const rounded =
    operand.label === "avg"
      ? call("round", [operand], span)
      : through(operand, ([value]) => typed.rounded(value));
  return { ...cast, operand: rounded };
}

/** The name that a value gives its column, if any. */
function labelOf(syntax: Syntax): string | undefined {
  switch (syntax.kind) {
    case "name":
      return syntax.parts.at(-1);
    case "doubleQuoted":
      return syntax.asName;
    default:
      return syntax.label;
  }
}

function operation(reading: Syntax): Syntax {
  switch (reading.kind) {
    case "call":
      return { ...reading, bindAs: OPERATORS.get(reading.name) };
    case "cast":
      return { ...meaningOfCast(reading), label: labelOf(reading.operand) };
    case "item": {
      const { operand, key, span } = reading;
      return {
        ...call("get", [operand, key], span),
        bindAs: typed.subscript,
        label: labelOf(operand),
      };
    }
    default:
      return reading;
  }
}

/** A column with no alias goes by its function's name, so that `ORDER BY count` finds it. */
function resultColumn(item: Syntax): Syntax {
  const name = item.label ?? (item.kind === "case" ? "case" : undefined);
  const isOperator = item.kind === "call" && name === undefined;
  return name !== undefined || isOperator
    ? { kind: "alias", operand: item, name: name ?? "?column?", span: item.span }
    : item;
}

export const POSTGRES: Dialect = {
  name: "postgres",
  lexicon: POSTGRES_LEXICON,
  nullsAreGreatest: true,
  totalsNoRows: true,
  types: new Map([
    ["FLOAT", DOUBLE],
    ["DECIMAL", NUMERIC],
    ["DEC", NUMERIC],
  ]),
  argumentsOf,
  call: (name, reading) => ({ ...meaningOfCall(name, reading), label: name }),
  operation,
  regex: postgresRegex,
  resultColumn,
  rounded: typed.rounded,
};

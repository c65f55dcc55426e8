/** Parses operators by Spark's precedence. Each becomes a call of the function of that name. */
import { joinLinks, type Link } from "../../../plan/expression/chain.ts";
import { type Cursor, spanning } from "../../text/cursor.ts";
import { call, type Syntax } from "../../tree.ts";
import { parseAlias, parseColumnNames } from "../names.ts";
import { rightOperand } from "./postgres-intervals.ts";
import { parsePredicate, parseQuantified } from "./predicates.ts";
import { parsePostfix } from "./primaries.ts";

/** Loosest first. NOT and the predicates (IS, IN, BETWEEN, LIKE) have levels of their own. */
const OR = 1;
const AND = 2;
const NOT = 3;
const PREDICATE = 4;
const COMPARISON = 5;
const BIT_OR = 6;
const BIT_XOR = 7;
const BIT_AND = 8;
const SHIFT = 9;
const SUM = 10;
const PRODUCT = 11;
const POWER = 12;
const SIGN = 13;

interface Infix {
  readonly name: string;
  readonly level: number;
  /** A shift is read a bracket at a time, since `>>` also closes `array<array<int>>`. */
  readonly tokens?: number;
}

const INFIX: ReadonlyMap<string, Infix> = new Map([
  ["OR", { name: "or", level: OR }],
  ["AND", { name: "and", level: AND }],
  ["==", { name: "=", level: COMPARISON }],
  ["<>", { name: "!=", level: COMPARISON }],
  ...["=", "!=", "<", "<=", ">", ">=", "<=>"].map(
    (name) => [name, { name, level: COMPARISON }] as const,
  ),
  ["|", { name: "|", level: BIT_OR }],
  ["^", { name: "^", level: BIT_XOR }],
  ["&", { name: "&", level: BIT_AND }],
  ["<<", { name: "shiftleft", level: SHIFT, tokens: 2 }],
  [">>", { name: "shiftright", level: SHIFT, tokens: 2 }],
  [">>>", { name: "shiftrightunsigned", level: SHIFT, tokens: 3 }],
  ["+", { name: "+", level: SUM }],
  ["-", { name: "-", level: SUM }],
  ["||", { name: "concat", level: SUM }],
  ["*", { name: "*", level: PRODUCT }],
  ["/", { name: "/", level: PRODUCT }],
  ["%", { name: "%", level: PRODUCT }],
  ["DIV", { name: "div", level: PRODUCT }],
]);

/** In PostgreSQL `^` is a power, and the operators on bits and `||` share one level below sums. */
const POSTGRES_INFIX: ReadonlyMap<string, Infix> = new Map([
  ...INFIX,
  ["^", { name: "pow", level: POWER }],
  ["#", { name: "^", level: SHIFT }],
  ["|", { name: "|", level: SHIFT }],
  ["&", { name: "&", level: SHIFT }],
  ["||", { name: "concat", level: SHIFT }],
]);

const PREFIX: ReadonlyMap<string, string> = new Map([
  ["-", "negative"],
  ["+", "positive"],
  ["~", "~"],
]);

function binary(name: string, left: Syntax, right: Syntax): Syntax {
  return call(name, [left, rightOperand(name, left, right)], spanning(left.span, right.span));
}

export function joinChain(
  first: Syntax,
  links: readonly Link<Syntax>[],
  meaningOf = (reading: Syntax): Syntax => reading,
): Syntax {
  return joinLinks(first, links, (name, left, right) => meaningOf(binary(name, left, right)));
}

function parsePrefix(cursor: Cursor): Syntax {
  const first = cursor.peek();
  if (cursor.acceptAny("NOT", "!")) {
    const operand = cursor.nested(() => parseFrom(cursor, NOT));
    return call("not", [operand], cursor.since(first));
  }
  const name = PREFIX.get(first.key);
  const isSignedNumber = first.key !== "~" && cursor.peek(1).kind === "number";
  if (name === undefined || isSignedNumber) {
    return parsePostfix(cursor);
  }
  cursor.next();
  const operand = cursor.nested(() => parseFrom(cursor, SIGN));
  return call(name, [operand], cursor.since(first));
}

function nextInfix(cursor: Cursor): Infix | undefined {
  const { key } = cursor.peek();
  let symbol = key;
  while (
    (key === "<" || key === ">") &&
    symbol.length < 3 &&
    cursor.peek(symbol.length).key === key
  ) {
    symbol += key;
  }
  return (cursor.dialect.name === "postgres" ? POSTGRES_INFIX : INFIX).get(symbol);
}

/** The operators of one level that come next, each with its right operand. */
function parseLinks(cursor: Cursor, level: number): Link<Syntax>[] {
  const links: Link<Syntax>[] = [];
  for (let infix = nextInfix(cursor); infix?.level === level; infix = nextInfix(cursor)) {
    for (let token = 0; token < (infix.tokens ?? 1); token++) {
      cursor.next();
    }
    links.push({ name: infix.name, operand: parseFrom(cursor, level + 1) });
  }
  return links;
}

/** An expression whose operators all bind at least as tightly as `loosest`. */
function parseFrom(cursor: Cursor, loosest: number): Syntax {
  let left = parsePrefix(cursor);
  for (;;) {
    const infix = nextInfix(cursor);
    if (infix && infix.level >= loosest) {
      const quantified = infix.level === COMPARISON && parseQuantified(cursor, left, infix.name);
      left =
        quantified || joinChain(left, parseLinks(cursor, infix.level), cursor.dialect.operation);
      continue;
    }
    const predicate = loosest <= PREDICATE && parsePredicate(cursor, left);
    if (!predicate) {
      return left;
    }
    left = predicate;
  }
}

export function parseSyntax(cursor: Cursor): Syntax {
  return parseFrom(cursor, OR);
}

/** An expression that stops short of comparisons and of AND, as the bounds of BETWEEN must. */
export function parseOperand(cursor: Cursor): Syntax {
  return parseFrom(cursor, BIT_OR);
}

/** An expression, and its alias if it has one. */
export function parseAliased(cursor: Cursor): Syntax {
  const operand = parseSyntax(cursor);
  if (cursor.at("AS", "(")) {
    cursor.next();
    const names = parseColumnNames(cursor).map(({ text }) => text);
    return { kind: "aliases", operand, names, span: cursor.since(operand) };
  }
  const alias = operand.kind === "star" ? null : parseAlias(cursor);
  return alias
    ? { kind: "alias", operand, name: alias.text, span: cursor.since(operand) }
    : operand;
}

/** Parses operators by Spark's precedence. Each becomes a call of the function of that name. */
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
const SUM = 9;
const PRODUCT = 10;
const SIGN = 11;

interface Infix {
  readonly name: string;
  readonly level: number;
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
  ["+", { name: "+", level: SUM }],
  ["-", { name: "-", level: SUM }],
  ["||", { name: "concat", level: SUM }],
  ["*", { name: "*", level: PRODUCT }],
  ["/", { name: "/", level: PRODUCT }],
  ["%", { name: "%", level: PRODUCT }],
  ["DIV", { name: "div", level: PRODUCT }],
]);

const PREFIX: ReadonlyMap<string, string> = new Map([
  ["-", "negative"],
  ["+", "positive"],
  ["~", "~"],
]);

/** An operand, and the operator that joins it to those before it. */
export interface Link {
  readonly name: string;
  readonly operand: Syntax;
}

/** Chains up to this long group from the left, as in Spark. Longer ones are balanced to stay shallow. */
const LONGEST_UNBALANCED = 100;
const ASSOCIATIVE = new Set(["or", "and", "|", "^", "&", "+", "*", "concat"]);

function binary(name: string, left: Syntax, right: Syntax): Syntax {
  return call(name, [left, rightOperand(name, left, right)], spanning(left.span, right.span));
}

/** Joins links as a tree of least depth. Within a subtracted half, `+` and `-` change places. */
function balance(links: readonly Link[]): Syntax {
  if (links.length === 1) {
    return links[0].operand;
  }
  const middle = links.length >> 1;
  const isSum = links[0].name === "+" || links[0].name === "-";
  const sign = links[0].name === links[middle].name ? "+" : "-";
  const [left, right] = [links.slice(0, middle), links.slice(middle)].map(balance);
  return binary(isSum ? sign : links[middle].name, left, right);
}

export function joinChain(first: Syntax, links: readonly Link[]): Syntax {
  if (links.length > LONGEST_UNBALANCED) {
    const [name, ...others] = new Set(links.map((link) => (link.name === "-" ? "+" : link.name)));
    if (others.length === 0 && ASSOCIATIVE.has(name)) {
      return balance([{ name, operand: first }, ...links]);
    }
  }
  return links.reduce((left, { name, operand }) => binary(name, left, operand), first);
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

/** The operators of one level that come next, each with its right operand. */
function parseLinks(cursor: Cursor, level: number): Link[] {
  const links: Link[] = [];
  let infix = INFIX.get(cursor.peek().key);
  while (infix?.level === level) {
    cursor.next();
    links.push({ name: infix.name, operand: parseFrom(cursor, level + 1) });
    infix = INFIX.get(cursor.peek().key);
  }
  return links;
}

/** An expression whose operators all bind at least as tightly as `loosest`. */
function parseFrom(cursor: Cursor, loosest: number): Syntax {
  let left = parsePrefix(cursor);
  for (;;) {
    const infix = INFIX.get(cursor.peek().key);
    if (infix && infix.level >= loosest) {
      const quantified = infix.level === COMPARISON && parseQuantified(cursor, left, infix.name);
      left = quantified || joinChain(left, parseLinks(cursor, infix.level));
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

/** Parses a regular expression in Java's syntax into a tree, in which the flags have had their effect. */
import { SashframeError } from "../../../plan/errors.ts";
import {
  ASCII_END,
  type CharacterSet,
  complement,
  EVERYTHING,
  setOf,
  single,
  wordSet,
} from "./character-sets.ts";
import { Scanner } from "./scanner.ts";

/** In the order of `Assertion` in asm/text/regex/program.ts. */
export const ASSERTIONS = [
  "start",
  "end",
  "lineStart",
  "lineEnd",
  "lastLineEnd",
  "boundary",
  "noBoundary",
] as const;

export type Assertion = (typeof ASSERTIONS)[number];

export type Pattern =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "set"; readonly set: CharacterSet }
  | { readonly kind: "assertion"; readonly assertion: Assertion; readonly set: CharacterSet }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | { readonly kind: "group"; readonly number: number; readonly body: Pattern }
  | { readonly kind: "atomic"; readonly body: Pattern }
  | Look
  | Repeat;

export interface Look {
  readonly kind: "look";
  readonly isBehind: boolean;
  readonly isNegated: boolean;
  readonly body: Pattern;
}

export interface Repeat {
  readonly kind: "repeat";
  readonly least: number;
  readonly most: number;
  readonly isLazy: boolean;
  readonly body: Pattern;
}

export interface ParsedRegex {
  readonly pattern: Pattern;
  /** Not counting group 0, the whole match. */
  readonly groupCount: number;
  readonly namedGroups: ReadonlyMap<string, number>;
}

const LINE_FEED = setOf("\\n");
const LINE_BREAKS = setOf("\\n\\r\\u0085\\u2028\\u2029");
const NOTHING: Pattern = { kind: "sequence", parts: [] };
const ANY_BREAK: Pattern = {
  kind: "choice",
  parts: [
    { kind: "text", text: "\r\n" },
    { kind: "set", set: setOf("\\n-\\r\\u0085\\u2028\\u2029") },
  ],
};

const QUANTIFIERS: Readonly<Record<string, readonly [number, number]>> = {
  "?": [0, 1],
  "*": [0, Infinity],
  "+": [1, Infinity],
};

class Parser {
  groupCount = 0;
  readonly namedGroups = new Map<string, number>();
  readonly #scanner: Scanner;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  choice(): Pattern {
    const parts = [this.#sequence()];
    while (this.#scanner.next(/\|/y)) {
      parts.push(this.#sequence());
    }
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  #sequence(): Pattern {
    const parts: Pattern[] = [];
    while (!this.#scanner.next(/(?=[|)])|$/y)) {
      if (this.#takeFlags(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y)) {
        continue;
      }
      const part = this.#quantified(this.#atom());
      const last = parts.at(-1);
      if (part.kind === "text" && last?.kind === "text") {
        parts[parts.length - 1] = { kind: "text", text: last.text + part.text };
      } else {
        parts.push(part);
      }
    }
    return parts.length === 1 ? parts[0] : { kind: "sequence", parts };
  }

  /** `U` brings `u` with it. */
  #takeFlags(syntax: RegExp): boolean {
    const match = this.#scanner.take(syntax);
    if (match) {
      const [on, off] = [match[1], match[2] ?? ""].map((flags) => flags.replace("U", "Uu"));
      const flags = [...new Set(this.#scanner.flags + on)].filter((flag) => !off.includes(flag));
      this.#scanner.flags = flags.join("");
    }
    return match !== undefined;
  }

  #quantified(body: Pattern): Pattern {
    const match = this.#scanner.next(/[?*+]|\{(\d+)(,(\d*))?\}/y);
    if (!match) {
      return body;
    }
    const [symbol, from, comma, to] = match;
    const [least, most] = QUANTIFIERS[symbol] ?? [
      Number(from),
      Number(comma ? to || Infinity : from),
    ];
    if (most < least) {
      throw this.#scanner.invalid(`the counts in ${symbol} run backwards`);
    }
    const manner = this.#scanner.next(/[?+]/y)?.[0];
    // Java never goes back into a round of a possessive repeat, nor into one of `\R`.
    const isSimple = body.kind === "set" || body.kind === "text";
    const isAtomic = (manner === "+" && !isSimple) || body === ANY_BREAK;
    const round: Pattern = isAtomic ? { kind: "atomic", body } : body;
    const repeat: Repeat = { kind: "repeat", least, most, isLazy: manner === "?", body: round };
    return manner === "+" ? { kind: "atomic", body: repeat } : repeat;
  }

  #atom(): Pattern {
    const scanner = this.#scanner;
    if (scanner.take(/\(/y)) {
      return scanner.nested(() => this.#group());
    }
    const symbol = scanner.take(/[?*+.^$]|\\[AzZbBR]|(?=\{\d+(,\d*)?\})/y)?.[0];
    if (symbol !== undefined) {
      return this.#symbol(symbol);
    }
    const member = scanner.member();
    if (typeof member !== "number") {
      return { kind: "set", set: member };
    }
    const text = String.fromCodePoint(member);
    const flags = scanner.setFlags;
    const mayFold = flags.ignoresCase && (flags.unicodeCase || member < ASCII_END);
    const hasCase = text.toLowerCase() !== text.toUpperCase();
    return mayFold && hasCase
      ? { kind: "set", set: single(member, flags) }
      : { kind: "text", text };
  }

  #symbol(symbol: string): Pattern {
    const { flags, setFlags } = this.#scanner;
    const breaks = flags.includes("d") ? LINE_FEED : LINE_BREAKS;
    const test = (assertion: Assertion, set = breaks): Pattern => ({
      kind: "assertion",
      assertion,
      set,
    });
    switch (symbol) {
      case ".":
        return { kind: "set", set: flags.includes("s") ? EVERYTHING : complement(breaks) };
      case "^":
        return test(flags.includes("m") ? "lineStart" : "start");
      case "$":
        return test(flags.includes("m") ? "lineEnd" : "lastLineEnd");
      case "\\A":
        return test("start");
      case "\\z":
        return test("end");
      case "\\Z":
        return test("lastLineEnd");
      case "\\b":
        return test("boundary", wordSet(setFlags));
      case "\\B":
        return test("noBoundary", wordSet(setFlags));
      case "\\R":
        return ANY_BREAK;
      case "":
        // Java lets counts in braces repeat nothing.
        return NOTHING;
      default:
        throw this.#scanner.invalid(
          `${symbol} has nothing to repeat. Write \\${symbol} for the sign`,
        );
    }
  }

  /** What follows a `(`. The flags that are set inside end with it. */
  #group(): Pattern {
    const scanner = this.#scanner;
    const outerFlags = scanner.flags;
    const wrap = this.#groupOpening();
    const body = this.choice();
    if (!scanner.next(/\)/y)) {
      throw scanner.invalid("a ( is not closed");
    }
    scanner.flags = outerFlags;
    return wrap(body);
  }

  #groupOpening(): (body: Pattern) => Pattern {
    const scanner = this.#scanner;
    if (this.#takeFlags(/\?([idmsuxU]*)(?:-([idmsuxU]*))?:/y)) {
      return (body) => body;
    }
    if (scanner.take(/\?>/y)) {
      return (body) => ({ kind: "atomic", body });
    }
    const look = scanner.take(/\?(<?)([=!])/y);
    if (look) {
      return (body) => ({
        kind: "look",
        isBehind: look[1] === "<",
        isNegated: look[2] === "!",
        body,
      });
    }
    const name = scanner.take(/\?P?<(\w+)>/y)?.[1];
    if (name === undefined && scanner.take(/\?/y)) {
      throw scanner.invalid("what follows (? is no flag and no kind of group");
    }
    const number = ++this.groupCount;
    if (name !== undefined && this.namedGroups.has(name)) {
      throw scanner.invalid(`two groups are called ${name}`);
    }
    if (name !== undefined) {
      this.namedGroups.set(name, number);
    }
    return (body) => ({ kind: "group", number, body });
  }
}

const LARGEST_REGEX = 100_000;

export function checkRegexSize(size: number): void {
  if (size > LARGEST_REGEX) {
    const limit = LARGEST_REGEX.toLocaleString("en-US");
    const message = `A regular expression may have ${limit} parts, with its counts in braces written out. Use a smaller one.`;
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
}

export function parseRegex(source: string): ParsedRegex {
  // A part seldom takes ten characters to write.
  checkRegexSize(source.length / 10);
  const scanner = new Scanner(source);
  const parser = new Parser(scanner);
  const pattern = parser.choice();
  if (!scanner.next(/$/y)) {
    throw scanner.invalid("a ) closes nothing");
  }
  return { pattern, groupCount: parser.groupCount, namedGroups: parser.namedGroups };
}

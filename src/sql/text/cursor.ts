/** A position among tokens, with the small steps that every part of the grammar takes. */

import type { SashframeError, Span } from "../../plan/errors.ts";
import { closestName } from "../../plan/suggest.ts";
import type { Dialect } from "../dialect/dialect.ts";
import { excerpt, Nesting, syntaxError, type Warning } from "./faults.ts";
import { KEYWORDS } from "./keywords.ts";
import { nameValue, type Token } from "./lexer.ts";

export function isName({ kind }: Token): boolean {
  return kind === "word" || kind === "backticked" || kind === "doubleQuoted";
}

export function isText({ kind }: Token): boolean {
  return kind === "string" || kind === "doubleQuoted";
}

export function spanning(first: Span, last: Span): Span {
  return { start: first.start, end: last.end, line: first.line, column: first.column };
}

/** The position of each opening parenthesis's partner. */
function matchParentheses(tokens: readonly Token[]): Map<number, number> {
  const partners = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach(({ key }, position) => {
    if (key === "(") {
      open.push(position);
    } else if (key === ")") {
      partners.set(open.pop() ?? -1, position);
    }
  });
  return partners;
}

const SHORTEST_CORRECTED = 4;

/** The keyword that a word is a slip for, if any. */
function keywordMeant({ kind, key }: Token): string | undefined {
  if (kind !== "word" || key.length < SHORTEST_CORRECTED || KEYWORDS.includes(key)) {
    return undefined;
  }
  const alike = KEYWORDS.filter((keyword) => {
    const missing = [...keyword].filter((letter) => !key.includes(letter));
    const nearLength = Math.abs(keyword.length - key.length) <= 1;
    return nearLength && keyword[0] === key[0] && missing.length <= 1;
  });
  return closestName(key, alike);
}

export class Cursor {
  readonly dialect: Dialect;
  readonly #tokens: readonly Token[];
  readonly #partners: ReadonlyMap<number, number>;
  readonly #nesting = new Nesting();
  readonly #warnings: Warning[];
  #position = 0;
  #placeholders = 0;

  constructor(tokens: readonly Token[], dialect: Dialect, warnings: Warning[]) {
    this.dialect = dialect;
    this.#warnings = warnings;
    this.#tokens = tokens;
    this.#partners = matchParentheses(this.#tokens);
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.max(0, Math.min(this.#position + ahead, this.#tokens.length - 1))];
  }

  next(): Token {
    const token = this.peek();
    this.#position = Math.min(this.#position + 1, this.#tokens.length - 1);
    return token;
  }

  /** How far ahead the token is that follows the parenthesis which opens `ahead` tokens from here. */
  pastParentheses(ahead = 0): number {
    const partner = this.#partners.get(this.#position + ahead) ?? this.#tokens.length;
    return partner + 1 - this.#position;
  }

  /** Whether these keywords or symbols come next, in this order. */
  at(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  atStatementEnd(): boolean {
    return this.at(";") || this.peek().kind === "end";
  }

  /** Steps over these keywords or symbols if all of them come next. */
  accept(...keys: string[]): boolean {
    const found = this.at(...keys);
    if (found) {
      this.#position += keys.length;
    }
    return found;
  }

  /** Steps over whichever one of these comes next, and gives it. */
  acceptAny<Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) {
      if (!this.accept(key)) {
        throw this.expected(/^\w/.test(key) ? key : `\`${key}\``);
      }
    }
  }

  expectAny<Key extends string>(...keys: Key[]): Key {
    const found = this.acceptAny(...keys);
    if (found === undefined) {
      throw this.expected(`${keys.slice(0, -1).join(", ")} or ${keys[keys.length - 1]}`);
    }
    return found;
  }

  /** A name in a place where nothing else could stand, so that any word will do. */
  name(what: string): string {
    if (!isName(this.peek())) {
      throw this.expected(what);
    }
    return nameValue(this.next());
  }

  /** One or more of `item`, with commas between. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) {
      items.push(item());
    }
    return items;
  }

  parenthesized<T>(inside: () => T): T {
    const { span } = this.peek();
    const isClosed = this.#partners.has(this.#position);
    this.expect("(");
    const result = this.nested(inside);
    if (!isClosed && this.atStatementEnd()) {
      throw syntaxError("This parenthesis is never closed. Add the closing `)`.", span);
    }
    this.expect(")");
    return result;
  }

  /** Steps over one token, or over a whole pair of parentheses. */
  skip(): void {
    const steps = this.at("(") && this.#partners.has(this.#position) ? this.pastParentheses() : 1;
    for (let step = 0; step < steps; step++) {
      this.next();
    }
  }

  warn(message: string, span: Span): void {
    this.#warnings.push({ message, span });
  }

  /** Whether this keyword, name or symbol stands anywhere in the text just before that one. */
  hasPair(key: string, following: string): boolean {
    return this.#tokens.some(
      (token, at) => token.key === key && this.#tokens[at + 1].key === following,
    );
  }

  nested<T>(work: () => T): T {
    return this.#nesting.within(this.peek().span, work);
  }

  /** The position, from 0, of the `?` just read among all those in the text. */
  countPlaceholder(): number {
    return this.#placeholders++;
  }

  /** From the start of `first` to the end of the last token read. */
  since(first: { readonly span: Span }): Span {
    return spanning(first.span, this.peek(-1).span);
  }

  /** The error for finding the next token where `what` should be. */
  expected(what: string): SashframeError {
    const token = this.peek();
    if (token.kind === "end") {
      return syntaxError(`Expected ${what}, but the text ends here.`, this.peek(-1).span);
    }
    const found = `Expected ${what}, but found \`${excerpt(token.text)}\`.`;
    return syntaxError(found + this.#advice(), token.span);
  }

  #advice(): string {
    const token = this.peek();
    if (/^[‘’“”]$/.test(token.key)) {
      return " That is a typographic quote: retype it as a plain one.";
    }
    if (token.key === "[") {
      return " Put a name with spaces in backticks, and write an array as array(1, 2).";
    }
    // A misspelt keyword is often taken for an alias, so the fault shows only at the word after it.
    for (const suspect of [token, this.peek(-1)]) {
      const keyword = keywordMeant(suspect);
      if (keyword) {
        return ` Is \`${excerpt(suspect.text)}\` meant to be ${keyword}?`;
      }
    }
    return "";
  }
}

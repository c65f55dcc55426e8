/** Splits SQL text into tokens, dropping spaces, comments and hints. */
import { SashframeError, type Span } from "../../plan/errors.ts";
import { syntaxError } from "./faults.ts";

/** Characters in one script. */
export const MAX_SQL_LENGTH = 5_000_000;

export type TokenKind =
  | "word"
  | "number"
  | "symbol"
  | "string"
  /** A string or a name, by its place and by the `doubleQuotes` setting. */
  | "doubleQuoted"
  | "backticked"
  | "end";

export interface Token {
  readonly kind: TokenKind;
  /** The token as written, quotes and all. */
  readonly text: string;
  /** What the grammar matches: a word in upper case, or a symbol. Empty for other kinds. */
  readonly key: string;
  readonly span: Span;
  /** Set for a quoted token in which a backslash is an ordinary character. */
  readonly isRaw?: boolean;
}

/** A sticky pattern, and the SQL that the text which it matches stands for. */
export type Respelling = readonly [pattern: RegExp, meaning: (match: RegExpExecArray) => string];

export interface Lexicon {
  /** Whether a backslash escapes only in `E'…'`, as the standard has it. */
  readonly hasRawStrings?: boolean;
  readonly respellings?: readonly Respelling[];
}

/** With its strings between dollar signs. */
export const POSTGRES_LEXICON: Lexicon = {
  hasRawStrings: true,
  respellings: [
    [/(\$(?:[a-z_]\w*)?\$)(.*?)\1/isy, ([, , text]) => `r'${text.replaceAll("'", "''")}'`],
  ],
};

const SPACE_OR_LINE_COMMENT = /\s+|--[^\n\r]*/y;
const COMMENT_MARK = /\/\*|\*\//g;
const QUOTE_OPENING = /[rR]['"]|[eEnN]'|['"`]/y;

/** Tried in order. Digits that run into letters are a name, as in `7d_average`. */
const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ["number", /(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[lsydf])?(?![\p{L}\p{N}_])/iuy],
  ["word", /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*/uy],
  ["symbol", /<=>|!~\*|<>|!=|<=|>=|==|=>|->|::|\|\||!~|~\*|./suy],
];

const QUOTED_KINDS: Readonly<Record<string, TokenKind>> = {
  "'": "string",
  '"': "doubleQuoted",
  "`": "backticked",
};

class Lexer {
  #offset = 0;
  #line = 1;
  #lineStart = 0;
  readonly #text: string;

  readonly #lexicon: Lexicon;

  constructor(text: string, lexicon: Lexicon) {
    this.#text = text;
    this.#lexicon = lexicon;
  }

  /** The next token, or those that the next respelled text stands for. */
  next(): Token[] {
    this.#skipTrivia();
    for (const [pattern, meaning] of this.#lexicon.respellings ?? []) {
      pattern.lastIndex = this.#offset;
      const match = pattern.exec(this.#text);
      if (match) {
        return tokensAt(meaning(match), this.#take("symbol", pattern.lastIndex).span);
      }
    }
    return [this.#nextToken()];
  }

  #nextToken(): Token {
    const opening = this.#match(QUOTE_OPENING);
    if (opening) {
      const isRaw = this.#lexicon.hasRawStrings ? !/^e/i.test(opening) : /^r/i.test(opening);
      const kind = QUOTED_KINDS[opening.slice(-1)];
      return { ...this.#take(kind, this.#endOfQuoted(opening, isRaw)), isRaw };
    }
    for (const [kind, pattern] of PATTERNS) {
      const found = this.#match(pattern);
      if (found) {
        return this.#take(kind, this.#offset + found.length);
      }
    }
    return this.#take("end", this.#offset);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#offset;
    return pattern.exec(this.#text)?.[0];
  }

  #spanTo(end: number): Span {
    return {
      start: this.#offset,
      end,
      line: this.#line,
      column: this.#offset - this.#lineStart + 1,
    };
  }

  #moveTo(end: number): void {
    for (; this.#offset < end; this.#offset++) {
      if (this.#text[this.#offset] === "\n") {
        this.#line++;
        this.#lineStart = this.#offset + 1;
      }
    }
  }

  #take(kind: TokenKind, end: number): Token {
    const span = this.#spanTo(end);
    const text = this.#text.slice(this.#offset, end);
    this.#moveTo(end);
    return {
      kind,
      text,
      key: kind === "word" || kind === "symbol" ? text.toUpperCase() : "",
      span,
    };
  }

  #skipTrivia(): void {
    for (;;) {
      const space = this.#match(SPACE_OR_LINE_COMMENT);
      if (space) {
        this.#moveTo(this.#offset + space.length);
      } else if (this.#text.startsWith("/*", this.#offset)) {
        this.#moveTo(this.#endOfComment());
      } else {
        return;
      }
    }
  }

  /** Bracketed comments nest, as in Spark and PostgreSQL. */
  #endOfComment(): number {
    let depth = 0;
    COMMENT_MARK.lastIndex = this.#offset;
    for (let mark = COMMENT_MARK.exec(this.#text); mark; mark = COMMENT_MARK.exec(this.#text)) {
      depth += mark[0] === "/*" ? 1 : -1;
      if (depth === 0) {
        return COMMENT_MARK.lastIndex;
      }
    }
    throw syntaxError("This comment never ends. Close it with */.", this.#spanTo(this.#offset + 2));
  }

  #endOfQuoted(opening: string, isRaw: boolean): number {
    const quote = opening.slice(-1);
    const hasEscapes = quote !== "`" && !isRaw;
    for (let at = this.#offset + opening.length; at < this.#text.length; at++) {
      const character = this.#text[at];
      const doubled = character === quote && this.#text[at + 1] === quote;
      if (doubled || (hasEscapes && character === "\\")) {
        at++;
      } else if (character === quote) {
        return at + 1;
      }
    }
    const backslash = hasEscapes && this.#text.includes(`\\${quote}`, this.#offset);
    const hint = backslash ? " A backslash escapes the quote after it: write \\\\ for one." : "";
    const message = `The ${quote} here is never closed. Add the closing ${quote}.${hint}`;
    throw syntaxError(message, this.#spanTo(this.#text.length));
  }
}

/** The tokens of `text`. The last is always of kind "end". */
export function tokenize(text: string, lexicon: Lexicon = {}): Token[] {
  if (typeof text !== "string") {
    throw new SashframeError("INVALID_ARGUMENT", `SQL must be a string, not ${typeof text}.`);
  }
  if (text.length > MAX_SQL_LENGTH) {
    const [length, limit] = [text.length, MAX_SQL_LENGTH].map((n) => n.toLocaleString("en-US"));
    const message = `This SQL has ${length} characters, and the limit is ${limit}. Read large data from a file instead.`;
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
  const lexer = new Lexer(text, lexicon);
  const tokens: Token[] = [];
  while (tokens.at(-1)?.kind !== "end") {
    tokens.push(...lexer.next());
    foldIdentifierClause(tokens);
  }
  return tokens;
}

/** The tokens of SQL that stands for the user's text at `span`, with no end among them. */
export function tokensAt(text: string, span: Span): Token[] {
  return tokenize(text)
    .slice(0, -1)
    .map((token) => ({ ...token, span }));
}

/** Replaces Spark's `IDENTIFIER('name')`, if the tokens end with one, by the name that it stands for. */
function foldIdentifierClause(tokens: Token[]): void {
  if (tokens[tokens.length - 4]?.key !== "IDENTIFIER") {
    return;
  }
  const [word, opening, text, closing] = tokens.slice(-4);
  if (opening.key !== "(" || text.kind !== "string" || closing.key !== ")") {
    return;
  }
  const span = { ...word.span, end: closing.span.end };
  const parts = stringValue(text).match(/(?:`[^`]*`)+|[^.`]+|\./g) ?? [];
  if (parts.length === 0) {
    throw syntaxError("IDENTIFIER needs a name in its string.", span);
  }
  tokens.length -= 4;
  for (const part of parts) {
    const name = part.startsWith("`") ? part : `\`${part}\``;
    tokens.push(
      part === "."
        ? { kind: "symbol", text: part, key: part, span }
        : { kind: "backticked", text: name, key: "", span },
    );
  }
}

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ["0", "\0"],
  ["b", "\b"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["Z", "\x1a"],
  // These keep their backslash, for LIKE.
  ["%", "\\%"],
  ["_", "\\_"],
]);

const ESCAPE = /\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[01][0-7]{2}|.)|''|""/gs;

function unescaped(sequence: string): string {
  if (sequence.length === 1) {
    return ESCAPES.get(sequence) ?? sequence;
  }
  const isOctal = sequence.length === 3;
  const code = isOctal ? Number.parseInt(sequence, 8) : Number.parseInt(sequence.slice(1), 16);
  return String.fromCodePoint(code);
}

/** The value of a quoted token read as a string, with Spark's escapes and SQL's doubled quotes. */
export function stringValue({ text, isRaw }: Token): string {
  const quote = text.slice(-1);
  const body = text.slice(text.indexOf(quote) + 1, -1);
  if (isRaw) {
    return body.replaceAll(quote + quote, quote);
  }
  return body.replace(ESCAPE, (whole, sequence: string | undefined) => {
    if (sequence !== undefined) {
      return unescaped(sequence);
    }
    return whole[0] === quote ? quote : whole;
  });
}

/** The value of a word or a quoted token read as a name. */
export function nameValue({ kind, text }: Token): string {
  if (kind === "word") {
    return text;
  }
  const quote = text.slice(-1);
  return text.slice(text.indexOf(quote) + 1, -1).replaceAll(quote + quote, quote);
}

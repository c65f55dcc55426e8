/** Rewrites a script's tokens by the table of other engines' spellings. */
import type { SashframeError, Span } from "../../plan/errors.ts";
import { spanning } from "../text/cursor.ts";
import { excerpt, faultAt, unsupported } from "../text/faults.ts";
import { type Token, tokensAt } from "../text/lexer.ts";
import { type Match, match, type Part, type Peek, partsOf } from "./match.ts";
import { REFUSALS, type Rule, SPELLINGS } from "./spellings.ts";

/** Some rules repeat an argument, so nesting them could make a short text huge. */
const MOST_TOKENS_READ = 20_000_000;

/** Rules by the key of their first token. */
type RuleIndex = ReadonlyMap<string, readonly { parts: Part[]; replacement: string }[]>;

function indexOf(rules: readonly Rule[]): RuleIndex {
  const index = new Map<string, { parts: Part[]; replacement: string }[]>();
  for (const [pattern, replacement] of rules) {
    const parts = partsOf(pattern);
    for (const key of parts[0]) {
      index.set(key, [...(index.get(key) ?? []), { parts, replacement }]);
    }
  }
  return index;
}

function firstMatch(index: RuleIndex, peek: Peek): (Match & { replacement: string }) | undefined {
  for (const { parts, replacement } of index.get(peek(0).key) ?? []) {
    const found = match(parts, peek);
    if (found) {
      return { ...found, replacement };
    }
  }
  return undefined;
}

/** The user's tokens keep their places, and new ones get that of the whole spelling. */
function filledIn(replacement: string, { taken }: Match, span: Span): Token[] {
  const pieces = replacement
    .split(/(\$\w+)/)
    .flatMap((piece) => (piece[0] === "$" ? (taken.get(piece.slice(1)) ?? []) : piece));
  const tokens: Token[] = [];
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") {
      text += piece;
    } else {
      tokens.push(...(text === "" ? [] : tokensAt(text, span)), piece);
      text = "";
    }
  }
  return [...tokens, ...tokensAt(text, span)];
}

/** `?` counts by its place, which a rule may change or repeat, so each becomes `$1`, `$2` and so on. */
function withNumberedParameters(tokens: readonly Token[]): Token[] {
  let count = 0;
  return tokens.flatMap((token) =>
    token.key === "?" ? tokensAt(`$${++count}`, token.span) : token,
  );
}

/** The tokens in our spelling. What a rule writes is matched again, so rules can build on each other. */
export function inOurSpelling(
  tokens: readonly Token[],
  rules: readonly Rule[] = Object.values(SPELLINGS).flat(),
): Token[] {
  const index = indexOf(rules);
  const done: Token[] = [];
  const waiting = withNumberedParameters(tokens).reverse();
  let tokensRead = 0;
  const peek: Peek = (ahead) => {
    const token = waiting[Math.max(0, waiting.length - 1 - ahead)];
    if (++tokensRead > MOST_TOKENS_READ) {
      const message = "This SQL nests other engines' spellings too deeply. Split it into steps.";
      throw faultAt("LIMIT_EXCEEDED", message, token.span);
    }
    return token;
  };
  while (waiting.length > 0) {
    const found =
      done.at(-1)?.key === "." && peek(0).kind === "word" ? undefined : firstMatch(index, peek);
    if (!found) {
      done.push(waiting.pop() as Token);
      continue;
    }
    const span = spanning(peek(0).span, peek(found.length - 1).span);
    waiting.length -= found.length;
    for (const token of filledIn(found.replacement, found, span).reverse()) {
      waiting.push(token);
    }
  }
  return done;
}

/** The error again, with our spelling, if it points at or just after a spelling that is not taken. */
export function withOurSpelling(
  error: SashframeError,
  tokens: readonly Token[],
  text: string,
): SashframeError {
  const fault = error.details.span;
  if (!fault || error.code === "LIMIT_EXCEEDED") {
    return error;
  }
  const index = indexOf(REFUSALS);
  for (let start = 0; start < tokens.length; start++) {
    const peek: Peek = (ahead) => tokens[Math.min(start + ahead, tokens.length - 1)];
    const found = firstMatch(index, peek);
    const span = found && spanning(peek(0).span, peek(found.length - 1).span);
    if (
      found &&
      span &&
      span.start <= fault.start &&
      peek(found.length).span.start >= fault.start
    ) {
      const written = excerpt(text.slice(span.start, span.end).replace(/\s*\($/, ""));
      return unsupported(`\`${written}\``, found.replacement, span);
    }
  }
  return error;
}

/** Finds its way around SQL by tokens alone, so that a tool can change a text and keep the rest as it is. */

import { SashframeError } from "../../plan/errors.ts";
import { POSTGRES_LEXICON, type Token, tokenize } from "../../sql/text/lexer.ts";

/** Nothing for a text with a quote or a comment that ends in neither dialect. */
export function tokensOf(sql: string): Token[] {
  for (const lexicon of [{}, POSTGRES_LEXICON]) {
    try {
      return tokenize(sql, lexicon);
    } catch (thrown) {
      if (!(thrown instanceof SashframeError)) {
        throw thrown;
      }
    }
  }
  return [];
}

/** The index of the parenthesis that closes the one at `opening`, or of the end. */
export function closingOf(tokens: readonly Token[], opening: number): number {
  let depth = 0;
  for (let at = opening; at < tokens.length; at++) {
    depth += Number(tokens[at].key === "(") - Number(tokens[at].key === ")");
    if (depth === 0) {
      return at;
    }
  }
  return tokens.length - 1;
}

/** The indices from `start` up to `end` that are within no parentheses of that stretch. */
export function outermost(tokens: readonly Token[], start: number, end: number): number[] {
  const indices: number[] = [];
  for (let at = start; at < end; at = closingOf(tokens, at) + 1) {
    indices.push(at);
  }
  return indices;
}

/** The tokens as they were written, on one line and without comments. */
export function oneLine(tokens: readonly Token[]): string {
  const spaced = tokens.map(({ text, span }, at) =>
    at > 0 && span.start > tokens[at - 1].span.end ? ` ${text}` : text,
  );
  return spaced.join("");
}

/** For each token, the index of the SELECT whose query it is part of, or -1. */
export function selectsOf(tokens: readonly Token[]): number[] {
  const open = [-1];
  return tokens.map(({ key }, at) => {
    if (key === "(") {
      open.push(open[open.length - 1]);
    } else if (key === ")" && open.length > 1) {
      open.pop();
    } else if (key === "SELECT" || key === ";") {
      open[open.length - 1] = key === ";" ? -1 : at;
    }
    return open[open.length - 1];
  });
}

/**
 * Whether two texts differ in nothing but spaces and comments.
 *
 * @example
 * isSameSql("SELECT 1+2", "SELECT 1 + 2"); // true
 */
export function isSameSql(first: string, second: string): boolean {
  const [left, right] = [first, second].map((sql) => tokensOf(sql).map(({ text }) => text));
  return left.length > 0 && JSON.stringify(left) === JSON.stringify(right);
}

/** Matches a rule's pattern against the tokens that come next. */
import type { Token } from "../text/lexer.ts";
import { ARGUMENT, type Pieces, PLACEHOLDERS, type Placeholder } from "./placeholders.ts";

/** A placeholder by its name, or the keys that a token may have. */
export type Part = string | readonly string[];

/** The token so many places ahead. Past the last, it is the one that ends the text. */
export type Peek = (ahead: number) => Token;

export interface Match {
  readonly length: number;
  readonly taken: ReadonlyMap<string, Pieces>;
}

export function partsOf(pattern: string): Part[] {
  return (pattern.match(/\$\w+|[\w|]+|=>|\S/g) ?? []).map((part) =>
    part[0] === "$" ? part.slice(1) : part.split("|"),
  );
}

const DEPTHS: Readonly<Record<string, number | undefined>> = { "(": 1, "[": 1, ")": -1, "]": -1 };

/** Where the tokens from `start` end: before a bracket that they did not open, or where `isEnd` says. */
function endOfRun(peek: Peek, start: number, isEnd: (at: number) => boolean): number {
  let depth = 0;
  for (let at = start; ; at++) {
    const { kind, key } = peek(at);
    if (kind === "end" || key === ";" || (depth === 0 && isEnd(at))) {
      return at;
    }
    depth += DEPTHS[key] ?? 0;
    if (depth < 0) {
      return at;
    }
  }
}

function tokensBetween(peek: Peek, start: number, end: number): Token[] {
  return Array.from({ length: end - start }, (_, index) => peek(start + index));
}

function fits(part: Part | undefined, token: Token): boolean {
  if (typeof part !== "string") {
    return part?.includes(token.key || token.text) ?? false;
  }
  const placeholder = PLACEHOLDERS[part];
  return placeholder?.kind === "token" && placeholder.textOf(token) !== undefined;
}

/** What a placeholder takes from `start` on, and where that ends. `next` are the parts after it. */
function take(
  placeholder: Placeholder,
  peek: Peek,
  start: number,
  next: readonly Part[],
): { pieces: Pieces | undefined; end: number } {
  switch (placeholder.kind) {
    case "token": {
      const text = placeholder.textOf(peek(start));
      return { pieces: text === undefined ? undefined : [text], end: start + 1 };
    }
    case "primary": {
      const end = endOfRun(peek, start, (at) => at > start);
      const isAccepted = placeholder.accepts(peek(start));
      return { pieces: isAccepted ? tokensBetween(peek, start, end) : undefined, end };
    }
    case "run": {
      const { ends, mayBeEmpty, piecesOf } = placeholder;
      // A unit may also be a column's name, so it ends a run only if the pattern goes on after it.
      const goesOn = (at: number): boolean =>
        fits(next[0], peek(at)) && (typeof next[0] !== "string" || fits(next[1], peek(at + 1)));
      const end = endOfRun(peek, start, (at) => ends.has(peek(at).key) || goesOn(at));
      const tokens = tokensBetween(peek, start, end);
      if (tokens.length === 0) {
        return { pieces: mayBeEmpty ? tokens : undefined, end };
      }
      return { pieces: piecesOf ? piecesOf(tokens) : tokens, end };
    }
  }
}

export function match(parts: readonly Part[], peek: Peek): Match | undefined {
  const taken = new Map<string, Pieces>();
  let length = 0;
  for (const [index, part] of parts.entries()) {
    if (typeof part === "string") {
      const next = parts.slice(index + 1);
      const { pieces, end } = take(PLACEHOLDERS[part] ?? ARGUMENT, peek, length, next);
      if (!pieces) {
        return undefined;
      }
      taken.set(part, pieces);
      length = end;
    } else if (!fits(part, peek(length++))) {
      return undefined;
    }
  }
  return { length, taken };
}

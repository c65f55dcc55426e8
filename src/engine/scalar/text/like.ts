/** LIKE and the plain searches, on UTF-8 bytes so that no row is decoded. */
import type { StringVector } from "../../../columns/vector.ts";
import { STRING } from "../../../plan/types/data-type.ts";
import { apply, constantNode, folded, type Implementation, type Implementations } from "../node.ts";
import { type Bulk, byRow, compiledOnce, invalidValue, readerOf } from "../strict.ts";
import { characterCount, stringFunctions } from "./strings.ts";

/** A pattern is the bytes to match, with wildcards among them. */
const ONE_CHARACTER = -1;
const ANY_RUN = -2;
const PATTERN_END = -3;

const encoder = new TextEncoder();

function literalTokens(text: string): number[] {
  return [...encoder.encode(text)];
}

function likeTokens(pattern: string, escapeCharacter: string): number[] {
  if (characterCount(escapeCharacter) !== 1) {
    throw invalidValue(`The escape of LIKE must be one character, but is '${escapeCharacter}'.`);
  }
  const misplaced = `In the LIKE pattern '${pattern}', ${escapeCharacter} may stand only before %, _ or itself.`;
  let escaped = false;
  const tokens = [...pattern].flatMap((character) => {
    const isWildcard = character === "%" || character === "_";
    if (escaped && !isWildcard && character !== escapeCharacter) {
      throw invalidValue(misplaced);
    }
    const wasEscaped = escaped;
    escaped = !wasEscaped && character === escapeCharacter;
    if (escaped) {
      return [];
    }
    if (isWildcard && !wasEscaped) {
      return character === "%" ? ANY_RUN : ONE_CHARACTER;
    }
    return literalTokens(character);
  });
  if (escaped) {
    throw invalidValue(misplaced);
  }
  return tokens;
}

function nextCharacter(bytes: Uint8Array, at: number, end: number): number {
  let next = at + 1;
  while (next < end && bytes[next] >> 6 === 2) {
    next++;
  }
  return next;
}

/** The next place after `at` where the token that follows a `%` could match. */
function nextCandidate(bytes: Uint8Array, at: number, end: number, token: number): number {
  if (token < 0) {
    return nextCharacter(bytes, at, end);
  }
  let next = at + 1;
  while (next < end && bytes[next] !== token) {
    next++;
  }
  return next;
}

/** Only the latest `%` is ever retried, so the time is at most the text's length times the pattern's. */
function matches(tokens: Int16Array, bytes: Uint8Array, start: number, end: number): boolean {
  let token = 0;
  let retryToken = -1;
  let retryAt = start;
  for (let at = start; at < end; ) {
    const wanted = token < tokens.length ? tokens[token++] : PATTERN_END;
    if (wanted === bytes[at]) {
      at++;
    } else if (wanted === ONE_CHARACTER) {
      at = nextCharacter(bytes, at, end);
    } else if (wanted === ANY_RUN) {
      if (token === tokens.length) {
        return true;
      }
      retryToken = token;
      retryAt = at;
    } else if (retryToken >= 0) {
      retryAt = nextCandidate(bytes, retryAt, end, tokens[retryToken]);
      at = retryAt;
      token = retryToken;
    } else {
      return false;
    }
  }
  while (token < tokens.length && tokens[token] === ANY_RUN) {
    token++;
  }
  return token === tokens.length;
}

function matchAll(
  tokens: Int16Array,
  { codes, dictionary }: StringVector,
  flags: Uint8Array,
): void {
  const { offsets, bytes } = dictionary;
  for (let row = 0; row < flags.length; row++) {
    flags[row] = +matches(tokens, bytes, offsets[codes[row]], offsets[codes[row] + 1]);
  }
}

function matching(
  tokensOf: (pattern: string, escapeCharacter: string) => number[],
): Implementation {
  return ([text, pattern, escapeCharacter = constantNode(STRING, "\\")], type) => {
    const args = [text, pattern, escapeCharacter];
    const compiled = compiledOnce((character) =>
      compiledOnce((source) => Int16Array.from(tokensOf(source, character))),
    );
    const isFixed = [pattern, escapeCharacter].every(
      ({ constant }) => typeof constant === "string",
    );
    const bulk: Bulk = ([vector], { values }) => {
      const tokens = compiled(escapeCharacter.constant as string)(pattern.constant as string);
      matchAll(tokens, vector as StringVector, values as Uint8Array);
      return 0;
    };
    return byRow(
      args,
      type,
      (vectors) => {
        const {
          codes,
          dictionary: { offsets, bytes },
        } = vectors[0] as StringVector;
        const [patternAt, escapeAt] = [1, 2].map((index) => readerOf(args[index], vectors[index]));
        return (row) => {
          const tokens = compiled(escapeAt(row) as string)(patternAt(row) as string);
          return matches(tokens, bytes, offsets[codes[row]], offsets[codes[row] + 1]);
        };
      },
      isFixed ? bulk : undefined,
    );
  };
}

const like = matching(likeTokens);

const ilike: Implementation = (args, type) => {
  const lowered = args.map((arg, index) =>
    index < 2 ? folded(apply(stringFunctions.lower, [arg], STRING), [arg]) : arg,
  );
  return like(lowered, type);
};

export const likeFunctions: Implementations = {
  like,
  ilike,
  contains: matching((text) => [ANY_RUN, ...literalTokens(text), ANY_RUN]),
  startswith: matching((text) => [...literalTokens(text), ANY_RUN]),
  endswith: matching((text) => [ANY_RUN, ...literalTokens(text)]),
};

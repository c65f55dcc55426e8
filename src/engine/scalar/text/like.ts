/** LIKE and the plain searches, on UTF-8 bytes so that no row is decoded. */
import type { StringVector } from "../../../columns/vector.ts";
import { STRING } from "../../../plan/types/data-type.ts";
import { apply, folded, type Implementation, type Implementations } from "../node.ts";
import { byRow, compiledOnce, invalidValue, readerOf } from "../strict.ts";
import { characterCount, stringFunctions } from "./strings.ts";

/** A pattern is the bytes to match, with these two among them. */
const ONE_CHARACTER = -1;
const ANY_RUN = -2;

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

/** Only the latest `%` is ever retried, so the time is at most the text's length times the pattern's. */
function matches(tokens: Int16Array, bytes: Uint8Array, start: number, end: number): boolean {
  let token = 0;
  let retryToken = -1;
  let retryAt = start;
  for (let at = start; at < end; ) {
    const wanted = token < tokens.length ? tokens[token++] : Number.MAX_SAFE_INTEGER;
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
      retryAt = nextCharacter(bytes, retryAt, end);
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

function matching(
  tokensOf: (pattern: string, escapeCharacter: string) => number[],
): Implementation {
  return (args, type) => {
    const compiled = compiledOnce((escapeCharacter) =>
      compiledOnce((pattern) => Int16Array.from(tokensOf(pattern, escapeCharacter))),
    );
    const isFixed = args.slice(1).every(({ constant }) => constant !== undefined);
    return byRow(args, type, (vectors) => {
      const { codes, dictionary } = vectors[0] as StringVector;
      const [, pattern, escapeCharacter = () => "\\"] = args.map((arg, index) =>
        readerOf(arg, vectors[index]),
      );
      let tokens: Int16Array | undefined;
      return (row) => {
        if (!isFixed || !tokens) {
          tokens = compiled(escapeCharacter(row) as string)(pattern(row) as string);
        }
        const code = codes[row];
        return matches(
          tokens,
          dictionary.bytes,
          dictionary.offsets[code],
          dictionary.offsets[code + 1],
        );
      };
    });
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

/**
 * LIKE. Only the latest `%` is ever retried, so a row costs at most its length times the pattern's. Since
 * that can be long, the kernel stops now and then, and goes on from its last retry.
 */
import { miss, setFlag } from "./output";
import { endOf, startOf } from "./rows";
import { find, NOT_FOUND } from "./search";
import { codePointAt, countCharacters, nextCharacter } from "./utf8";

const ANY_RUN = 37;
const ONE_CHARACTER = 95;
const STEPS_BETWEEN_STOPS = 1 << 20;

enum Outcome {
  No,
  Yes,
  Stopped,
}

let row = 0;
let steps = 0;
/** Where the pattern goes on after its latest `%`, and where the text is to try it next. 0 before any. */
let retryPattern: usize = 0;
let retryText: usize = 0;

/** The escape character may stand only before a wildcard or itself. */
function isWellFormed(pattern: usize, end: usize, escapeCharacter: i32): bool {
  let isEscaped = false;
  for (let at = pattern; at < end; at = nextCharacter(at, end)) {
    const character = codePointAt(at);
    const isWildcard = character == ANY_RUN || character == ONE_CHARACTER;
    if (isEscaped && !isWildcard && character != escapeCharacter) {
      return false;
    }
    isEscaped = !isEscaped && character == escapeCharacter;
  }
  return !isEscaped;
}

/** Matches up to the next `%`, which becomes the place to retry. Gives whether the whole has matched. */
function matchFrom(
  text: usize,
  end: usize,
  pattern: usize,
  patternEnd: usize,
  escapeCharacter: i32,
): bool {
  let at = text;
  for (let token = pattern; token < patternEnd; token = nextCharacter(token, patternEnd)) {
    const character = inline.always(codePointAt(token));
    steps++;
    if (character == escapeCharacter) {
      token = nextCharacter(token, patternEnd);
    } else if (character == ANY_RUN) {
      retryPattern = token + 1;
      retryText = at;
      return retryPattern == patternEnd;
    }
    const isAny = character == ONE_CHARACTER && character != escapeCharacter;
    if (at == end || (!isAny && inline.always(codePointAt(at)) != codePointAt(token))) {
      return false;
    }
    at = nextCharacter(at, end);
  }
  return at == end;
}

function retry(end: usize, patternEnd: usize, escapeCharacter: i32): Outcome {
  while (retryPattern != 0 && retryText <= end) {
    if (steps > STEPS_BETWEEN_STOPS) {
      return Outcome.Stopped;
    }
    const token = retryPattern;
    const first = codePointAt(token);
    const isLiteral = first != ANY_RUN && first != ONE_CHARACTER && first != escapeCharacter;
    const at = isLiteral ? find(retryText, end, token, 1) : retryText;
    if (at == NOT_FOUND) {
      break;
    }
    retryText = nextCharacter(at, end);
    if (matchFrom(at, end, token, patternEnd, escapeCharacter)) {
      return Outcome.Yes;
    }
  }
  return Outcome.No;
}

export function beginLike(): void {
  row = 0;
  retryPattern = 0;
}

/** Gives false if it is to be called again. A malformed pattern or escape is a miss. */
export function matchLike(count: i32, texts: usize, patterns: usize, escapes: usize): bool {
  let checkedPattern: usize = 0;
  let checkedEscape = 0;
  for (steps = 0; row < count; row++) {
    const end = endOf(texts, row);
    const pattern = startOf(patterns, row);
    const patternEnd = endOf(patterns, row);
    const escapeCharacter = codePointAt(startOf(escapes, row));
    const isChecked = pattern == checkedPattern && escapeCharacter == checkedEscape;
    const hasOneEscape = countCharacters(startOf(escapes, row), endOf(escapes, row)) == 1;
    if (!hasOneEscape || !(isChecked || isWellFormed(pattern, patternEnd, escapeCharacter))) {
      miss(row);
      continue;
    }
    checkedPattern = pattern == patternEnd ? 0 : pattern;
    checkedEscape = escapeCharacter;
    const isMatch =
      retryPattern == 0 &&
      matchFrom(startOf(texts, row), end, pattern, patternEnd, escapeCharacter);
    const outcome = isMatch ? Outcome.Yes : retry(end, patternEnd, escapeCharacter);
    if (outcome == Outcome.Stopped) {
      return false;
    }
    setFlag(row, outcome == Outcome.Yes);
    retryPattern = 0;
  }
  return true;
}

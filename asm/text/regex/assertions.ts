/** The tests of a position, as Java 17 has them. */
import { nextCharacter, previousCharacter } from "../utf8";
import { Assertion } from "./program";
import { hasCharacterAt, SET } from "./sets";

const LINE_FEED = 10;
const RETURN = 13;
const UNDERSCORE = 95;

/** A mark, such as an accent, belongs to a word if the letter or digit that carries it does. */
function isInWord(words: usize, at: usize, start: usize): bool {
  let base = at;
  while (base > start && load<i8>(base) < 0 && hasCharacterAt(words + SET, base)) {
    base = previousCharacter(base, start);
  }
  return hasCharacterAt(words, base) && (base == at || load<u8>(base) != UNDERSCORE);
}

/** Whether `at` lies between the two characters of a "\r\n" that ends a line. */
function isInsideBreak(breaks: usize, at: usize, start: usize, end: usize): bool {
  const isPair = at > start && at < end && load<u8>(at - 1) == RETURN && load<u8>(at) == LINE_FEED;
  return isPair && hasCharacterAt(breaks, at - 1);
}

function startsBreak(breaks: usize, at: usize, start: usize, end: usize): bool {
  return hasCharacterAt(breaks, at) && !isInsideBreak(breaks, at, start, end);
}

export function holds(assertion: Assertion, set: usize, at: usize, start: usize, end: usize): bool {
  switch (assertion) {
    case Assertion.Start:
      return at == start;
    case Assertion.End:
      return at == end;
    case Assertion.LineStart: {
      const isAfterBreak = at == start || hasCharacterAt(set, previousCharacter(at, start));
      return at < end && isAfterBreak && !isInsideBreak(set, at, start, end);
    }
    case Assertion.LineEnd:
      return at == end || startsBreak(set, at, start, end);
    case Assertion.LastLineEnd: {
      if (at == end || !startsBreak(set, at, start, end)) {
        return at == end;
      }
      const next = nextCharacter(at, end);
      return next + usize(isInsideBreak(set, next, start, end)) == end;
    }
    case Assertion.Boundary:
    case Assertion.NoBoundary: {
      const before = at > start && isInWord(set, previousCharacter(at, start), start);
      const after = at < end && isInWord(set, at, start);
      return (before != after) == (assertion == Assertion.Boundary);
    }
    default:
      return unreachable();
  }
}

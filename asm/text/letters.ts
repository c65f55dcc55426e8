/**
 * Kernels that replace characters one by one. The host says by what: its answer has up to seven bytes of
 * UTF-8, and their count in the top byte.
 */
import { ask } from "./host";
import { advance, close, cursor, hasRoom, put } from "./output";
import { endOf, startOf } from "./rows";
import { codePointAt, lanesBefore, nextCharacter, previousCharacter } from "./utf8";

const SPACE = 32;
const CAPITAL_A = 65;
const SMALL_A = 97;
const CASE_BIT: i8 = 32;
const CAPITAL_SIGMA = 0x3a3;
const FINAL_SIGMA: u64 = 0x02000000000082cf;

/** The answers to the question of a character's kind. */
const CASED = 1;
const IGNORED_BY_CASE = 2;

function putAnswer(answer: u64): void {
  if (hasRoom(usize(answer >> 56))) {
    store<u64>(cursor, answer);
    advance(usize(answer >> 56));
  }
}

/** Unicode's Final_Sigma: a letter with a case comes before, and none after. */
function endsWord(sigma: usize, start: usize, end: usize, kinds: i32): bool {
  let before: u64 = IGNORED_BY_CASE;
  for (let at = sigma; before == IGNORED_BY_CASE && at > start; ) {
    at = previousCharacter(at, start);
    before = ask(kinds, codePointAt(at));
  }
  let after: u64 = IGNORED_BY_CASE;
  for (let at = sigma + 2; after == IGNORED_BY_CASE && at < end; at = nextCharacter(at, end)) {
    after = ask(kinds, codePointAt(at));
  }
  return before == CASED && after != CASED;
}

/** Copies up to the first byte that is not ASCII, changing the case of the 26 letters from `a`. */
function putAscii(start: usize, end: usize, a: i8): usize {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const isLetter = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(a)), i8x16.splat(26));
    const length = usize(ctz(i8x16.bitmask(bytes) | ~lanesBefore(at, end)));
    if (!inline.always(hasRoom(length))) {
      return end;
    }
    v128.store(cursor, v128.xor(bytes, v128.and(isLetter, i8x16.splat(CASE_BIT))));
    advance(length);
    if (length < 16) {
      return at + length;
    }
  }
  return end;
}

/** Changes the case of a text from `from` on. `kinds` is 0 for upper case, which needs no context. */
function putInCase(from: usize, start: usize, end: usize, mapping: i32, kinds: i32): void {
  const a = i8(kinds == 0 ? SMALL_A : CAPITAL_A);
  for (let at = from; at < end; ) {
    if (load<i8>(at) >= 0) {
      at = inline.always(putAscii(at, end, a));
      continue;
    }
    const codePoint = inline.always(codePointAt(at));
    const isFinal = codePoint == CAPITAL_SIGMA && kinds != 0 && endsWord(at, start, end, kinds);
    inline.always(putAnswer(isFinal ? FINAL_SIGMA : inline.always(ask(mapping, codePoint))));
    at = inline.always(nextCharacter(at, end));
  }
}

export function changeCase(count: i32, texts: usize, mapping: i32, kinds: i32): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    inline.always(putInCase(start, start, endOf(texts, row), mapping, kinds));
    inline.always(close());
  }
}

/** A word starts after a space. */
export function capitalise(count: i32, texts: usize, title: i32, lower: i32, kinds: i32): void {
  for (let row = 0; row < count; row++) {
    const end = endOf(texts, row);
    for (let word = startOf(texts, row); word < end; ) {
      let wordEnd = word;
      while (wordEnd < end && load<u8>(wordEnd) != SPACE) {
        wordEnd++;
      }
      if (wordEnd > word) {
        putAnswer(ask(title, codePointAt(word)));
        putInCase(nextCharacter(word, wordEnd), word, wordEnd, lower, kinds);
      }
      word = min(wordEnd + 1, end);
      put(wordEnd, word);
    }
    close();
  }
}

export function mapCharacters(count: i32, texts: usize, mapping: i32): void {
  for (let row = 0; row < count; row++) {
    const end = endOf(texts, row);
    for (let at = startOf(texts, row); at < end; at = inline.always(nextCharacter(at, end))) {
      inline.always(putAnswer(inline.always(ask(mapping, inline.always(codePointAt(at))))));
    }
    close();
  }
}

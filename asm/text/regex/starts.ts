/** Finds the places in a text where a match could start, by the hints in the program's header. */
import { find, NOT_FOUND } from "../search";
import { isContinuation, nextCharacter } from "../utf8";
import { Assertion, HEADER, Header, headerOf, INSTRUCTION, Operation } from "./program";
import { allows, membersAt, skipMembers } from "./sets";

/** The first instruction that does more than save a position. */
export function openingOf(program: usize): usize {
  let opening = program + HEADER;
  while (load<i32>(opening) == Operation.Save) {
    opening += INSTRUCTION;
  }
  return opening;
}

/** Where the search of a text begins. It is past the end if the text lacks what every match needs. */
export function firstOrigin(program: usize, start: usize, end: usize): usize {
  const length = headerOf(program, Header.RequiredLength);
  const required = program + headerOf(program, Header.RequiredText);
  if (length > 0 && find(start, end, required, length) == NOT_FOUND) {
    return end + 1;
  }
  const beforeEnd = headerOf(program, Header.BytesBeforeEnd);
  let origin = beforeEnd == 0 ? start : end;
  while (origin > start && inline.always(allows(program + beforeEnd, origin - 1, end))) {
    origin--;
  }
  return origin;
}

/** The next place to try, once no match starts at `origin`. */
export function nextOrigin(program: usize, origin: usize, end: usize): usize {
  const run = headerOf(program, Header.LeadingRun);
  const next = inline.always(nextCharacter(origin, end));
  return run == 0 ? next : max(next, inline.always(skipMembers(program + run, origin, end)));
}

/** The first place from `from` on where a match could start, or NOT_FOUND. */
export function candidateFrom(
  program: usize,
  opening: usize,
  from: usize,
  start: usize,
  end: usize,
): usize {
  const operation = load<i32>(opening);
  if (operation == Operation.Text) {
    return find(from, end, program + load<u32>(opening, 4), load<u32>(opening, 8));
  }
  if (operation == Operation.Assert && load<i32>(opening, 4) == Assertion.Start) {
    return from == start ? from : NOT_FOUND;
  }
  const first = program + headerOf(program, Header.FirstBytes);
  const second = program + headerOf(program, Header.SecondBytes);
  const third = program + headerOf(program, Header.ThirdBytes);
  for (let at = from; at < end; at += 16) {
    let places = inline.always(membersAt(first, at));
    if (places != 0) {
      places &= inline.always(membersAt(second, at + 1)) & inline.always(membersAt(third, at + 2));
    }
    for (; places != 0; places &= places - 1) {
      const place = at + ctz(places);
      if (place >= end || place == from || !isContinuation(place)) {
        return min(place, end);
      }
    }
  }
  return end;
}

/** Runs a regular expression over a block of texts, and makes each row's result out of its matches. */
import { close, entryCount, overflowed, put, putText, setFlag, setInt } from "../output";
import { endOf, startOf } from "../rows";
import { countCharacters, skipCharacters } from "../utf8";
import {
  beginText,
  groupEnd,
  groupStart,
  loadProgram,
  Outcome,
  passMatch,
  refuel,
  search,
} from "./machine";

/** What to give for a row, and what `setting` then is. A list's value is the count of texts so far. */
enum Purpose {
  Test,
  Count,
  /** Of the first match, from 1. */
  Position,
  /** The group. */
  Extract,
  ExtractAll,
  /** The characters to pass before searching. */
  Replace,
  /** The most parts, if it is positive. */
  Split,
  /** As `Split`, but no empty part comes last. */
  SplitCharacters,
}

let purpose = Purpose.Test;
let setting = 0;
/** A replacement: the count of its pieces, then for each a text's start and end, or 0 and a group. */
let pieces: usize = 0;

let row = 0;
let isInRow = false;
let matches = 0;
/** How much of the row's text has been written. */
let copied: usize = 0;

export function beginRegex(
  program: usize,
  free: usize,
  wanted: Purpose,
  number: i32,
  replacement: usize,
): void {
  loadProgram(program, free);
  purpose = wanted;
  setting = number;
  pieces = replacement;
  row = 0;
  isInRow = false;
}

/** A group that took no part in the match is empty. */
function putGroup(group: i32): void {
  inline.always(put(groupStart(group), max(groupStart(group), groupEnd(group))));
}

function putReplacement(): void {
  for (let piece = 0; piece < load<i32>(pieces); piece++) {
    if (startOf(pieces + 4, piece) == 0) {
      putGroup(i32(endOf(pieces + 4, piece)));
    } else {
      put(startOf(pieces + 4, piece), endOf(pieces + 4, piece));
    }
  }
}

/** Gives whether more matches are wanted. */
function takeMatch(start: usize, end: usize): bool {
  switch (purpose) {
    case Purpose.Extract:
      putGroup(setting);
      return false;
    case Purpose.ExtractAll:
      putGroup(setting);
      close();
      return true;
    case Purpose.Replace:
      put(copied, groupStart(0));
      putReplacement();
      copied = groupEnd(0);
      return true;
    case Purpose.Split:
    case Purpose.SplitCharacters:
      // As in Java, an empty match at the very start splits nothing off.
      if (groupEnd(0) == start || (purpose == Purpose.SplitCharacters && groupEnd(0) == end)) {
        matches--;
        return true;
      }
      putText(copied, groupStart(0));
      copied = groupEnd(0);
      return matches + 1 != setting;
    default:
      return purpose == Purpose.Count;
  }
}

function finishRow(start: usize, end: usize): void {
  switch (purpose) {
    case Purpose.Test:
      setFlag(row, matches > 0);
      break;
    case Purpose.Count:
      setInt(row, matches);
      break;
    case Purpose.Position:
      setInt(row, matches > 0 ? countCharacters(start, groupStart(0)) + 1 : 0);
      break;
    case Purpose.Extract:
      inline.always(close());
      break;
    case Purpose.ExtractAll:
      setInt(row, entryCount());
      break;
    case Purpose.Replace:
    case Purpose.Split:
    case Purpose.SplitCharacters:
      putText(copied, end);
      setInt(row, entryCount());
      break;
    default:
      unreachable();
  }
}

/** Gives `Stopped` if it is to be called again, `OutOfMemory`, or when done `NoMatch`. */
export function matchRegex(count: i32, texts: usize): Outcome {
  refuel();
  for (; row < count && !overflowed(); row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, row);
    const from = purpose == Purpose.Replace ? skipCharacters(start, end, setting) : start;
    const isWhole = purpose >= Purpose.Split && setting == 1;
    let goesOn = start != 0 && !isWhole && (from < end || from == start);
    if (!isInRow) {
      inline.always(beginText(from, end));
      matches = 0;
      copied = start;
    }
    while (goesOn && !overflowed()) {
      const outcome = search();
      if (outcome == Outcome.NoMatch) {
        break;
      }
      if (outcome != Outcome.Match) {
        isInRow = true;
        return outcome;
      }
      matches++;
      goesOn = inline.always(takeMatch(start, end));
      if (goesOn) {
        passMatch();
      }
    }
    inline.always(finishRow(start, end));
    isInRow = false;
  }
  return Outcome.NoMatch;
}

/**
 * Finds the matches in one text by backtracking, and so prefers the same match as Java does.
 *
 * Once a text has cost more steps than a linear search could, the machine starts a memo of the choices
 * that failed at each position, and tries none of them again (Davis, Servant and Lee, "Using Selective
 * Memoization to Defeat Regular Expression Denial of Service"). The memo lasts from one match to the next.
 * So all of a text's matches cost its length times the program's, but for the bodies of lookarounds and
 * atomic groups, which run again wherever they succeed.
 */
import { NOT_FOUND, sameBytes } from "../search";
import { nextCharacter, previousCharacter } from "../utf8";
import { holds } from "./assertions";
import { HEADER, Header, headerOf, INSTRUCTION, Operation } from "./program";
import { allows, hasCharacterAt, skipMembers } from "./sets";
import { candidateFrom, firstOrigin, nextOrigin, openingOf } from "./starts";

export enum Outcome {
  NoMatch,
  Match,
  /** The steps that `refuel` gave are used up. `search` goes on when it is called again. */
  Stopped,
  OutOfMemory,
  /** The text has cost too much to go on without a memo. */
  NeedsMemo,
}

/** A frame of the stack is three words: its kind plus an address that is a multiple of 4, and two more. */
enum Frame {
  /** The instruction to try, and the position. */
  Choice,
  /** A `Run`, its first position and the last one tried. */
  Run,
  /** A register and its old value. */
  Restore,
  /** A `Split` and its position, of which both choices have now failed. */
  Failed,
}
const FRAME: usize = 12;

const STEPS_BETWEEN_STOPS = 1 << 19;
const PAGE: usize = 1 << 16;
const MOST_MEMORY: u64 = 1 << 30;

let program: usize = 0;
let opening: usize = 0;
/** Addresses in the text, or 0. Each group has two, and group 0 is the whole match. */
let registers: usize = 0;
/** A bit for each slot at each position, or 0 while there is no memo. */
let memo: usize = 0;
let stack: usize = 0;
let memoryEnd: usize = 0;

let start: usize = 0;
let end: usize = 0;
/** Where the match being tried starts. */
let origin: usize = 0;
let fuel = 0;
let stepsBeforeMemo: i64 = 0;

/** Where a stopped attempt goes on. The instruction is 0 if there is none. */
let stoppedInstruction: usize = 0;
let stoppedAt: usize = 0;
let stoppedTop: usize = 0;

function header(field: Header): i32 {
  return headerOf(program, field);
}

function reserve(wantedEnd: u64): bool {
  if (wantedEnd > memoryEnd && wantedEnd - registers <= MOST_MEMORY) {
    memory.grow(i32((wantedEnd - memoryEnd) / PAGE) + 256);
    memoryEnd = usize(memory.size()) * PAGE;
  }
  return wantedEnd <= memoryEnd;
}

/** The machine may use all memory from `free` on, of which there is enough for its registers. */
export function loadProgram(address: usize, free: usize): void {
  program = address;
  registers = free;
  memoryEnd = usize(memory.size()) * PAGE;
  opening = openingOf(program);
}

export function refuel(): void {
  fuel = STEPS_BETWEEN_STOPS;
}

export function groupStart(group: i32): usize {
  return load<u32>(registers + 8 * group);
}

export function groupEnd(group: i32): usize {
  return load<u32>(registers + 8 * group, 4);
}

function searchFrom(at: usize): void {
  origin = at;
  stoppedInstruction = 0;
  for (let index = header(Header.Registers) - 1; index >= 0; index--) {
    store<u32>(registers + 4 * index, 0);
  }
}

export function beginText(textStart: usize, textEnd: usize): void {
  start = textStart;
  end = textEnd;
  memo = 0;
  stack = registers + 4 * header(Header.Registers);
  stepsBeforeMemo = i64(end - start + 16) * header(Header.Instructions);
  inline.always(searchFrom(inline.always(firstOrigin(program, start, end))));
}

/** As in Java, the search after an empty match starts one character later. */
export function passMatch(): void {
  const after = groupEnd(0);
  searchFrom(after == groupStart(0) ? nextCharacter(after, end) : after);
}

function beginMemo(): bool {
  const bytes = (u64(end - start + 1) * header(Header.MemoSlots)) / 8 + 1;
  if (!reserve(stack + bytes)) {
    return false;
  }
  memo = stack;
  stack += (usize(bytes) + 3) & ~3;
  memory.fill(memo, 0, usize(bytes));
  stepsBeforeMemo = i64.MAX_VALUE;
  searchFrom(origin);
  return true;
}

function memoBit(instruction: usize, at: usize): u64 {
  return u64(at - start) * header(Header.MemoSlots) + load<u32>(instruction, 12);
}

function hasFailed(instruction: usize, at: usize): bool {
  const bit = memoBit(instruction, at);
  return ((load<u8>(memo + usize(bit >> 3)) >> u8(bit & 7)) & 1) != 0;
}

function noteFailure(instruction: usize, at: usize): void {
  const bit = memoBit(instruction, at);
  const byte = memo + usize(bit >> 3);
  store<u8>(byte, load<u8>(byte) | (1 << u8(bit & 7)));
}

function push(top: usize, kind: Frame, address: usize, first: usize, second: usize): usize {
  store<u32>(top, address + kind);
  store<u32>(top, first, 4);
  store<u32>(top, second, 8);
  return top + FRAME;
}

/** The furthest that a `Run` can go. With a memo, it stops short of where it has failed. */
function runEnd(instruction: usize, from: usize): usize {
  const set = program + load<u32>(instruction, 4);
  let at = from;
  while (at < end) {
    if (memo == 0 && load<i8>(at) >= 0) {
      at = inline.always(skipMembers(set, at, end));
      if (at == end || load<i8>(at) >= 0) {
        break;
      }
    }
    const next = nextCharacter(at, end);
    if (!hasCharacterAt(set, at) || (memo != 0 && hasFailed(instruction, next))) {
      break;
    }
    at = next;
  }
  return at;
}

/** The last place before `tried` at which what follows a `Run` could match, or NOT_FOUND. */
function shorterRun(instruction: usize, first: usize, tried: usize): usize {
  const following = load<u32>(instruction, 8);
  let at = tried;
  do {
    if (memo != 0) {
      noteFailure(instruction, at);
    }
    if (at == first) {
      return NOT_FOUND;
    }
    at = inline.always(previousCharacter(at, first));
  } while (following == 0 || !inline.always(allows(program + following, at, end)));
  return at;
}

function spend(steps: i32, outcome: Outcome): Outcome {
  fuel -= steps;
  stepsBeforeMemo -= steps;
  return outcome;
}

/** Runs the program from one place. It is one function so that its state stays in the processor's registers. */
function attempt(firstInstruction: usize, firstAt: usize, firstTop: usize): Outcome {
  const mostSteps = i32(min<i64>(fuel, stepsBeforeMemo));
  let instruction = firstInstruction;
  let at = firstAt;
  let top = firstTop;
  let steps = 1;
  for (; steps <= mostSteps; steps++) {
    if (top + 2 * FRAME > memoryEnd && !reserve(top + 2 * FRAME)) {
      return Outcome.OutOfMemory;
    }
    const current = instruction;
    const first = usize(load<u32>(current, 4));
    const second = usize(load<u32>(current, 8));
    instruction += INSTRUCTION;
    // An instruction that succeeds continues the loop, and one that fails leaves the switch.
    switch (load<i32>(current)) {
      case Operation.Text:
        steps += i32(second >> 4);
        if (at + second <= end && inline.always(sameBytes(at, program + first, second))) {
          at += second;
          continue;
        }
        break;
      case Operation.One:
        if (at < end && inline.always(hasCharacterAt(program + first, at))) {
          at = inline.always(nextCharacter(at, end));
          continue;
        }
        break;
      case Operation.OneBefore:
        if (at > start && hasCharacterAt(program + first, previousCharacter(at, start))) {
          at = previousCharacter(at, start);
          continue;
        }
        break;
      case Operation.Run: {
        if (memo != 0 && hasFailed(current, at)) {
          break;
        }
        const last = inline.always(runEnd(current, at));
        steps += i32(last - at);
        if (second != 0 || memo != 0) {
          top = inline.always(push(top, Frame.Run, current, at, last));
        }
        at = last;
        continue;
      }
      case Operation.Split:
        if (memo != 0) {
          if (hasFailed(current, at)) {
            break;
          }
          top = push(top, Frame.Failed, current, at, 0);
        }
        if (inline.always(allows(program + second, at, end))) {
          top = inline.always(push(top, Frame.Choice, program + first, at, 0));
        } else {
          instruction = program + first;
        }
        continue;
      case Operation.Jump:
        instruction = program + first;
        continue;
      case Operation.Save: {
        const register = registers + 4 * first;
        top = inline.always(push(top, Frame.Restore, register, load<u32>(register), 0));
        store<u32>(register, at);
        continue;
      }
      case Operation.JumpIfEmpty:
        instruction = at == load<u32>(registers + 4 * second) ? program + first : instruction;
        continue;
      case Operation.Assert:
        if (holds(i32(first), program + second, at, start, end)) {
          continue;
        }
        break;
      case Operation.Enter:
        store<u32>(registers + 4 * first, top);
        store<u32>(registers + 4 * first, at, 4);
        continue;
      case Operation.Leave:
        top = load<u32>(registers + 4 * first);
        at = second != 0 ? usize(load<u32>(registers + 4 * first, 4)) : at;
        continue;
      case Operation.Fail:
        break;
      case Operation.Match:
        store<u32>(registers, origin);
        store<u32>(registers, at, 4);
        return spend(steps, Outcome.Match);
      default:
        unreachable();
    }
    // Pops frames until one has something left to try.
    for (instruction = 0; instruction == 0; ) {
      if (top == stack) {
        return spend(steps, Outcome.NoMatch);
      }
      top -= FRAME;
      const kind = load<i32>(top) & 3;
      const address = usize(load<u32>(top) & ~3);
      at = load<u32>(top, 4);
      if (kind == Frame.Choice) {
        instruction = address;
      } else if (kind == Frame.Restore) {
        store<u32>(address, at);
      } else if (kind == Frame.Failed) {
        noteFailure(address, at);
      } else {
        at = inline.always(shorterRun(address, at, load<u32>(top, 8)));
        if (at != NOT_FOUND) {
          store<u32>(top, at, 8);
          top += FRAME;
          instruction = address + INSTRUCTION;
        }
      }
    }
  }
  stoppedInstruction = instruction;
  stoppedAt = at;
  stoppedTop = top;
  return spend(steps, steps > stepsBeforeMemo ? Outcome.NeedsMemo : Outcome.Stopped);
}

/** Finds the next match. */
export function search(): Outcome {
  while (origin <= end) {
    let instruction = stoppedInstruction;
    if (instruction == 0) {
      origin = inline.always(candidateFrom(program, opening, origin, start, end));
      if (origin == NOT_FOUND) {
        break;
      }
      // The search for a candidate has already matched a text that comes first.
      const isPastText = load<i32>(program + HEADER) == Operation.Text;
      instruction = program + HEADER + (isPastText ? INSTRUCTION : 0);
      stoppedAt = origin + usize(isPastText ? load<i32>(opening, 8) : 0);
      stoppedTop = stack;
    }
    stoppedInstruction = 0;
    const outcome = attempt(instruction, stoppedAt, stoppedTop);
    if (outcome == Outcome.NoMatch) {
      origin = inline.always(nextOrigin(program, origin, end));
    } else if (outcome != Outcome.NeedsMemo) {
      return outcome;
    } else if (!beginMemo()) {
      return Outcome.OutOfMemory;
    }
  }
  return Outcome.NoMatch;
}

/**
 * A compiled regular expression, as src/engine/scalar/regex/program.ts lays it out. An instruction is four
 * words: its operation and three operands. Targets, texts and sets are offsets from the program's start.
 */

export const INSTRUCTION: usize = 16;

/** The words that come before the instructions. src/engine/scalar/regex/hints.ts explains the hints. */
export enum Header {
  Instructions,
  Registers,
  MemoSlots,
  FirstBytes,
  SecondBytes,
  ThirdBytes,
  RequiredText,
  RequiredLength,
  LeadingRun,
  BytesBeforeEnd,
}
export const HEADER: usize = 40;

export function headerOf(program: usize, field: Header): i32 {
  return load<i32>(program + 4 * field);
}

export enum Operation {
  /** Text, length. */
  Text,
  /** Set. */
  One,
  /** Set. It steps backwards, in a lookbehind. */
  OneBefore,
  /**
   * Set, the set of bytes that can follow, memo slot. It takes as many members as it can. The second set is
   * 0 where no member can follow, so that nothing is gained by giving any back.
   */
  Run,
  /** The target to try second, the set of bytes that can start the next instruction, memo slot. */
  Split,
  /** Target. */
  Jump,
  /** Register, which takes the position. */
  Save,
  /** Target, register: jumps if the position is still the register's. */
  JumpIfEmpty,
  /** Assertion, set. */
  Assert,
  /** Register, which takes the stack's height; the next takes the position. */
  Enter,
  /** Register, whether to go back to the position: drops every choice made since `Enter`. */
  Leave,
  Fail,
  Match,
}

export enum Assertion {
  Start,
  End,
  /** The set of these three is that of the characters that end a line. */
  LineStart,
  LineEnd,
  LastLineEnd,
  /** The set of these two is that of a word's characters. The set of marks follows it. */
  Boundary,
  NoBoundary,
}

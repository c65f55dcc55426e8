/**
 * A compiled regular expression, as src/engine/scalar/regex/program.ts lays it out. An instruction is four
 * words: its operation and three operands. Targets, texts and sets are offsets from the program's start.
 */

export const INSTRUCTION: usize = 16;

export enum Operation {
  /** Text, length. */
  Text,
  /** Set. */
  One,
  /** Set. It steps backwards, in a lookbehind. */
  OneBefore,
  /** Set, the set of bytes that can follow, memo slot. It takes as many members as it can. */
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

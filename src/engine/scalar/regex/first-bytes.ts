/** Finds the bytes at which each instruction can succeed, so that the machine need not try the others. */
import { ASCII_END, type CharacterSet } from "./character-sets.ts";
import type { Instruction } from "./instructions.ts";

/** Bit `c` stands for the ASCII character `c`, and bit 128 for all other bytes. */
export type Bytes = bigint;

export const BEYOND_ASCII: Bytes = 1n << BigInt(ASCII_END);
export const ANY: Bytes = 2n * BEYOND_ASCII - 1n;

const known = new WeakMap<CharacterSet, Bytes>();

/** The bytes with which a member can start. */
export function bytesOfSet(set: CharacterSet): Bytes {
  let bytes = known.get(set);
  if (bytes === undefined) {
    bytes = set.beyondAscii === false ? 0n : BEYOND_ASCII;
    for (let character = 0; character < ASCII_END; character++) {
      if (set.has(character)) {
        bytes |= 1n << BigInt(character);
      }
    }
    known.set(set, bytes);
  }
  return bytes;
}

export function bytesOfText(text: string): Bytes {
  let bytes = 0n;
  for (const character of new Set(text)) {
    bytes |= 1n << BigInt(Math.min(character.charCodeAt(0), ASCII_END));
  }
  return bytes;
}

function firstBytesOf(instruction: Instruction, next: Bytes, found: readonly Bytes[]): Bytes {
  switch (instruction.operation) {
    case "text":
      return bytesOfText(instruction.text[0]);
    case "one":
      return bytesOfSet(instruction.set);
    case "run":
      return bytesOfSet(instruction.set) | next;
    case "split":
    case "jumpIfEmpty":
      return next | found[instruction.target.index];
    case "jump":
      return found[instruction.target.index];
    case "save":
      return next;
    case "assert": {
      const { assertion, set } = instruction;
      const endsLine = assertion === "lineEnd" || assertion === "lastLineEnd";
      return assertion === "end" ? 0n : next & (endsLine ? bytesOfSet(set) : ANY);
    }
    case "enter":
      return next & (instruction.after ? found[instruction.after.index] : ANY);
    // Reaching `leave` has an effect even if what follows fails.
    case "leave":
    case "oneBefore":
    case "match":
      return ANY;
    case "fail":
      return 0n;
  }
}

/** One entry for each instruction. The end of the text is no byte, and every instruction is tried there. */
export function firstBytes(instructions: readonly Instruction[]): Bytes[] {
  const found = new Array<Bytes>(instructions.length + 1).fill(0n);
  for (let changed = true; changed; ) {
    changed = false;
    for (let index = instructions.length - 1; index >= 0; index--) {
      const bytes = firstBytesOf(instructions[index], found[index + 1], found);
      changed ||= bytes !== found[index];
      found[index] = bytes;
    }
  }
  return found;
}

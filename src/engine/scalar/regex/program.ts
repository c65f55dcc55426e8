/** Lays out a regular expression's instructions, texts and sets as asm/text/regex/program.ts reads them. */
import { type Question, question } from "../text/workspace.ts";
import { ASCII_END, type CharacterSet, MARKS } from "./character-sets.ts";
import { BEYOND_ASCII, type Bytes, bytesOfSet, firstBytes } from "./first-bytes.ts";
import { bytesBeforeEnd, leadingRun, openingBytes, requiredText } from "./hints.ts";
import { type Instruction, instructionsFor, type Label } from "./instructions.ts";
import { ASSERTIONS, type ParsedRegex } from "./parse.ts";

export interface Program {
  readonly words: Int32Array;
  readonly registerCount: number;
  /** One for each set that has some characters beyond ASCII. */
  readonly questions: readonly Question[];
}

/** In the order of the kernel's `Operation`. */
const OPERATIONS: readonly Instruction["operation"][] = [
  "text",
  "one",
  "oneBefore",
  "run",
  "split",
  "jump",
  "save",
  "jumpIfEmpty",
  "assert",
  "enter",
  "leave",
  "fail",
  "match",
];

const HEADER_WORDS = 10;
const INSTRUCTION_WORDS = 4;
const SET_BYTES = 32;
const NONE = 0;
const ALL = -1;

const encoder = new TextEncoder();

function addressOf({ index }: Label): number {
  return 4 * (HEADER_WORDS + INSTRUCTION_WORDS * index);
}

/** The texts and sets that follow the instructions. Each method gives the address of what it adds. */
class Data {
  readonly words: number[] = [];
  readonly questions: Question[] = [];
  readonly #start: number;
  readonly #addresses = new Map<CharacterSet | Bytes, number>();

  constructor(start: number) {
    this.#start = start;
  }

  text(text: string): [address: number, length: number] {
    const bytes = encoder.encode(text);
    const padded = new Uint8Array(4 * Math.ceil(bytes.length / 4));
    padded.set(bytes);
    return [this.#add(padded), bytes.length];
  }

  bytes(bytes: Bytes): number {
    return this.#once(bytes, () => this.#addSet(bytes, bytes & BEYOND_ASCII ? ALL : NONE));
  }

  set(set: CharacterSet): number {
    if (set.beyondAscii !== undefined) {
      return this.bytes(bytesOfSet(set));
    }
    return this.#once(set, () => this.#addAskedSet(set));
  }

  /** A set of a word's characters, and straight after it the set of marks. */
  wordSets(set: CharacterSet): number {
    const address = this.#addAskedSet(set);
    this.#addAskedSet(MARKS);
    return address;
  }

  #once(key: CharacterSet | Bytes, add: () => number): number {
    const address = this.#addresses.get(key) ?? add();
    this.#addresses.set(key, address);
    return address;
  }

  #addAskedSet(set: CharacterSet): number {
    const asked = question((codePoint) => BigInt(set.has(codePoint)));
    this.questions.push(asked);
    return this.#addSet(bytesOfSet(set), asked.number);
  }

  #addSet(members: Bytes, others: number): number {
    const bytes = new Uint8Array(SET_BYTES);
    for (let high = 0; high < ASCII_END / 16; high++) {
      const row = Number(BigInt.asUintN(16, members >> BigInt(16 * high)));
      for (let low = 0; low < 16; low++) {
        bytes[low] |= ((row >> low) & 1) << high;
      }
    }
    new DataView(bytes.buffer).setInt32(16, others, true);
    return this.#add(bytes);
  }

  #add(bytes: Uint8Array): number {
    const address = this.#start + 4 * this.words.length;
    for (const word of new Int32Array(bytes.buffer)) {
      this.words.push(word);
    }
    return address;
  }
}

/** All but the memo slot. `next` is where the following instruction can start. */
function operandsOf(
  instruction: Instruction,
  next: Bytes,
  starts: readonly Bytes[],
  data: Data,
): number[] {
  switch (instruction.operation) {
    case "text":
      return data.text(instruction.text);
    case "one":
    case "oneBefore":
      return [data.set(instruction.set)];
    case "run": {
      const { set, until } = instruction;
      if (!until) {
        return [data.set(set), next & bytesOfSet(set) ? data.bytes(next) : 0];
      }
      const skipped = bytesOfSet(set) & ~starts[until.index] & ~BEYOND_ASCII;
      return [data.bytes(skipped), 0];
    }
    case "split":
      return [addressOf(instruction.target), data.bytes(next)];
    case "jump":
      return [addressOf(instruction.target)];
    case "jumpIfEmpty":
      return [addressOf(instruction.target), instruction.register];
    case "assert": {
      const { assertion, set } = instruction;
      const isOfWords = assertion === "boundary" || assertion === "noBoundary";
      return [ASSERTIONS.indexOf(assertion), isOfWords ? data.wordSets(set) : data.set(set)];
    }
    case "save":
    case "enter":
      return [instruction.register];
    case "leave":
      return [instruction.register, Number(instruction.goesBack)];
    case "fail":
    case "match":
      return [];
  }
}

/** The rest of the header. An address of 0 is no hint. */
function hints({ pattern }: ParsedRegex, first: Bytes, data: Data): number[] {
  const [, second, third] = openingBytes(pattern);
  const run = leadingRun(pattern);
  const beforeEnd = bytesBeforeEnd(pattern);
  return [
    ...[first, second, third].map((bytes) => data.bytes(bytes)),
    ...data.text(requiredText(pattern)),
    run === 0n ? 0 : data.bytes(run),
    beforeEnd === undefined ? 0 : data.bytes(beforeEnd),
  ];
}

export function programFor(regex: ParsedRegex, savesGroups: boolean): Program {
  const { instructions, registerCount } = instructionsFor(regex, savesGroups);
  const starts = firstBytes(instructions);
  const data = new Data(addressOf({ index: instructions.length }));
  let memoSlots = 0;
  const code = instructions.flatMap((instruction, index) => {
    const { operation } = instruction;
    const [first = 0, second = 0] = operandsOf(instruction, starts[index + 1], starts, data);
    const slot = operation === "run" || operation === "split" ? memoSlots++ : 0;
    return [OPERATIONS.indexOf(operation), first, second, slot];
  });
  const header = [instructions.length, registerCount, memoSlots, ...hints(regex, starts[0], data)];
  const words = Int32Array.from([...header, ...code, ...data.words]);
  return { words, registerCount, questions: data.questions };
}

/** Turns a pattern into instructions for the machine of asm/text/regex. */
import type { CharacterSet } from "./character-sets.ts";
import {
  type Assertion,
  checkRegexSize,
  type Look,
  type ParsedRegex,
  type Pattern,
  type Repeat,
} from "./parse.ts";

/** The index of an instruction, which may be given after the jumps to it are written. */
export interface Label {
  index: number;
}

/** asm/text/regex/program.ts says what each does. */
export type Instruction =
  | { readonly operation: "text"; readonly text: string }
  | { readonly operation: "one" | "oneBefore"; readonly set: CharacterSet }
  /** With `until`, it takes only ASCII at which the instruction there cannot start. */
  | { readonly operation: "run"; readonly set: CharacterSet; readonly until?: Label }
  | { readonly operation: "split" | "jump"; readonly target: Label }
  | { readonly operation: "save"; readonly register: number }
  | { readonly operation: "jumpIfEmpty"; readonly target: Label; readonly register: number }
  | { readonly operation: "assert"; readonly assertion: Assertion; readonly set: CharacterSet }
  /** A lookaround names the instruction that follows it, at the same position. */
  | { readonly operation: "enter"; readonly register: number; readonly after?: Label }
  | { readonly operation: "leave"; readonly register: number; readonly goesBack: boolean }
  | { readonly operation: "fail" | "match" };

export interface Code {
  readonly instructions: readonly Instruction[];
  readonly registerCount: number;
}

function canBeEmpty(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "text":
    case "set":
      return false;
    case "assertion":
    case "look":
      return true;
    case "sequence":
      return pattern.parts.every(canBeEmpty);
    case "choice":
      return pattern.parts.some(canBeEmpty);
    case "group":
    case "atomic":
      return canBeEmpty(pattern.body);
    case "repeat":
      return pattern.least === 0 || canBeEmpty(pattern.body);
  }
}

function only(character: string): CharacterSet {
  const wanted = character.codePointAt(0) as number;
  return {
    has: (codePoint) => codePoint === wanted,
    beyondAscii: wanted < 128 ? false : undefined,
  };
}

/** The set, if the pattern is one character of it. */
function setIn(pattern: Pattern): CharacterSet | undefined {
  if (pattern.kind === "text" && /^.$/su.test(pattern.text)) {
    return only(pattern.text);
  }
  return pattern.kind === "set" ? pattern.set : undefined;
}

class Writer {
  readonly instructions: Instruction[] = [];
  registerCount: number;
  readonly #savesGroups: boolean;
  /** Inside a lookbehind, the parts match from the last to the first. */
  #isBackward = false;
  #patternsWritten = 0;

  constructor(groupCount: number, savesGroups: boolean) {
    this.registerCount = 2 * (savesGroups ? groupCount + 1 : 1);
    this.#savesGroups = savesGroups;
  }

  write(pattern: Pattern): void {
    checkRegexSize(++this.#patternsWritten);
    switch (pattern.kind) {
      case "text":
        this.#text(pattern.text);
        break;
      case "set":
        this.#add({ operation: this.#isBackward ? "oneBefore" : "one", set: pattern.set });
        break;
      case "assertion":
        this.#add({ operation: "assert", assertion: pattern.assertion, set: pattern.set });
        break;
      case "sequence":
        for (const part of this.#isBackward ? pattern.parts.toReversed() : pattern.parts) {
          this.write(part);
        }
        break;
      case "choice":
        this.#choice(pattern.parts);
        break;
      case "group":
        this.#save(2 * pattern.number + Number(this.#isBackward));
        this.write(pattern.body);
        this.#save(2 * pattern.number + Number(!this.#isBackward));
        break;
      case "atomic": {
        const register = this.#newRegisters(2);
        this.#add({ operation: "enter", register });
        this.write(pattern.body);
        this.#add({ operation: "leave", register, goesBack: false });
        break;
      }
      case "look":
        this.#look(pattern);
        break;
      case "repeat":
        this.#repeat(pattern);
        break;
    }
  }

  #add(instruction: Instruction): void {
    this.instructions.push(instruction);
  }

  #place(label: Label = { index: 0 }): Label {
    label.index = this.instructions.length;
    return label;
  }

  #newRegisters(count: number): number {
    this.registerCount += count;
    return this.registerCount - count;
  }

  #save(register: number): void {
    if (this.#savesGroups) {
      this.#add({ operation: "save", register });
    }
  }

  #text(text: string): void {
    if (!this.#isBackward) {
      this.#add({ operation: "text", text });
      return;
    }
    for (const character of [...text].reverse()) {
      this.write({ kind: "set", set: only(character) });
    }
  }

  #choice(parts: readonly Pattern[]): void {
    const end = { index: 0 };
    for (const part of parts.slice(0, -1)) {
      const next = { index: 0 };
      this.#add({ operation: "split", target: next });
      this.write(part);
      this.#add({ operation: "jump", target: end });
      this.#place(next);
    }
    this.write(parts[parts.length - 1]);
    this.#place(end);
  }

  #look({ isBehind, isNegated, body }: Look): void {
    const register = this.#newRegisters(2);
    const after = { index: 0 };
    const wasBackward = this.#isBackward;
    this.#add({ operation: "enter", register, after });
    if (isNegated) {
      this.#add({ operation: "split", target: after });
    }
    this.#isBackward = isBehind;
    this.write(body);
    this.#isBackward = wasBackward;
    this.#add({ operation: "leave", register, goesBack: true });
    if (isNegated) {
      this.#add({ operation: "fail" });
    }
    this.#place(after);
  }

  /** Goes on to another round or leaves for `end`, in the order that the repeat prefers. */
  #offer(isLazy: boolean, end: Label): void {
    const round = { index: 0 };
    this.#add({ operation: "split", target: isLazy ? round : end });
    if (isLazy) {
      this.#add({ operation: "jump", target: end });
      this.#place(round);
    }
  }

  /** As in Java, a round that matches nothing is the last. */
  #round(body: Pattern, end: Label): void {
    if (!canBeEmpty(body)) {
      this.write(body);
      return;
    }
    const register = this.#newRegisters(1);
    this.#add({ operation: "save", register });
    this.write(body);
    this.#add({ operation: "jumpIfEmpty", target: end, register });
  }

  #repeat({ least, most, isLazy, body }: Repeat): void {
    const end = { index: 0 };
    const set = this.#isBackward ? undefined : setIn(body);
    // A loop is entered at its body for the last round that is required.
    const loopsFromBody = most === Infinity && least > 0 && !set;
    for (let round = Number(loopsFromBody); round < least; round++) {
      this.#round(body, end);
    }
    if (most < Infinity) {
      for (let round = least; round < most; round++) {
        this.#offer(isLazy, end);
        this.#round(body, end);
      }
    } else if (set && !isLazy) {
      this.#add({ operation: "run", set });
    } else {
      const inside = { index: 0 };
      if (loopsFromBody) {
        this.#add({ operation: "jump", target: inside });
      }
      const again = this.#place();
      if (set) {
        this.#add({ operation: "run", set, until: end });
      }
      this.#offer(isLazy, end);
      this.#place(inside);
      this.#round(body, end);
      this.#add({ operation: "jump", target: again });
    }
    this.#place(end);
  }
}

/** Without `savesGroups`, a match tells only where the whole of it lies. */
export function instructionsFor({ pattern, groupCount }: ParsedRegex, savesGroups: boolean): Code {
  const writer = new Writer(groupCount, savesGroups);
  writer.write(pattern);
  const instructions: Instruction[] = [...writer.instructions, { operation: "match" }];
  return { instructions, registerCount: writer.registerCount };
}

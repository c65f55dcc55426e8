/** Reads the characters, escapes and classes of a pattern in Java's syntax. */
import { SashframeError } from "../../../plan/errors.ts";
import { MAX_NESTING } from "../../../plan/limits.ts";
import { describeValue } from "../../../plan/types/cast.ts";
import { STRING } from "../../../plan/types/data-type.ts";
import { invalidValue } from "../strict.ts";
import {
  type CharacterSet,
  complement,
  intersection,
  propertySet,
  range,
  type SetFlags,
  shorthandSet,
  single,
  union,
} from "./character-sets.ts";

const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const LAST_CODE_POINT = 0x10ffff;

/** Escapes all that `\Q` and `\E` enclose. */
function withoutQuotes(pattern: string): string {
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gsu, (token, quoted?: string) =>
    quoted === undefined
      ? token
      : quoted.replace(/[\0-\x7f]/g, (character) => `\\x{${character.charCodeAt(0).toString(16)}}`),
  );
}

export class Scanner {
  /** The letters of the flags that are on. */
  flags = "";
  readonly #pattern: string;
  readonly #text: string;
  #at = 0;
  #depth = 0;

  constructor(pattern: string) {
    this.#pattern = pattern;
    this.#text = withoutQuotes(pattern);
  }

  get setFlags(): SetFlags {
    return {
      ignoresCase: this.flags.includes("i"),
      unicodeCase: this.flags.includes("u"),
      unicodeClasses: this.flags.includes("U"),
    };
  }

  invalid(problem: string): SashframeError {
    return invalidValue(
      `${describeValue(STRING, this.#pattern)} is no regular expression: ${problem}.`,
    );
  }

  unsupported(feature: string): SashframeError {
    const message = `The regular expression ${describeValue(STRING, this.#pattern)} uses ${feature}, which is not supported. Write it without.`;
    return new SashframeError("UNSUPPORTED", message, { value: this.#pattern });
  }

  /** Passes what a sticky expression matches here, if it does. */
  take(expression: RegExp): RegExpExecArray | undefined {
    expression.lastIndex = this.#at;
    const match = expression.exec(this.#text) ?? undefined;
    this.#at += match?.[0].length ?? 0;
    return match;
  }

  /** `take`, after any spaces and comments that the flag `x` allows. */
  next(expression: RegExp): RegExpExecArray | undefined {
    if (this.flags.includes("x")) {
      this.take(/(?:[ \t-\r]|#[^\n\r]*)*/y);
    }
    return this.take(expression);
  }

  nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_NESTING) {
      const message = `A regular expression can nest only ${MAX_NESTING} levels deep.`;
      throw new SashframeError("LIMIT_EXCEEDED", message);
    }
    const result = read();
    this.#depth--;
    return result;
  }

  /** A character, as its code point, or a class or an escape that stands for a set. */
  member(): number | CharacterSet {
    const character = this.next(/./suy)?.[0];
    if (character === undefined) {
      throw this.invalid("a [ is not closed");
    }
    if (character === "[") {
      return this.nested(() => this.#characterClass());
    }
    return character === "\\" ? this.#escape() : (character.codePointAt(0) as number);
  }

  #escape(): number | CharacterSet {
    const property = this.take(/([pP])(?:\{([^}]*)\}|(.))/y);
    if (property) {
      const [, letter, long, short] = property;
      const set = this.#property(long ?? short);
      return letter === "p" ? set : complement(set);
    }
    const code = this.#numberedCharacter();
    if (code !== undefined) {
      return code;
    }
    const character = this.take(/./suy)?.[0];
    if (character === undefined) {
      throw this.invalid("it ends in a backslash");
    }
    if (!/[a-zA-Z0-9]/.test(character)) {
      return character.codePointAt(0) as number;
    }
    const meant = shorthandSet(character, this.setFlags) ?? CONTROLS[character];
    if (meant !== undefined) {
      return meant;
    }
    if (/[1-9kGXN]/.test(character)) {
      throw this.unsupported(/[GXN]/.test(character) ? `\\${character}` : "a backreference");
    }
    throw this.invalid(`\\${character} has no meaning here`);
  }

  #property(name: string): CharacterSet {
    const set = propertySet(name, this.setFlags);
    if (!set && /^(In|blk=|block=|java)/.test(name)) {
      throw this.unsupported(`the class ${name} (scripts are known, such as \\p{IsGreek})`);
    }
    if (!set) {
      throw this.invalid(`no class of characters is called ${name}`);
    }
    return set;
  }

  #numberedCharacter(): number | undefined {
    const pair = this.take(/u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy);
    if (pair) {
      const units = pair.slice(1).map((digits) => Number.parseInt(digits, 16));
      return String.fromCharCode(...units).codePointAt(0);
    }
    const hex = this.take(/x\{([\da-fA-F]+)\}|x([\da-fA-F]{2})|u([\da-fA-F]{4})/y);
    if (hex) {
      const code = Number.parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
      if (code > LAST_CODE_POINT) {
        throw this.invalid(`\\${hex[0]} is past the last character`);
      }
      return code;
    }
    const octal = this.take(/0([0-3][0-7]{2}|[0-7]{1,2})/y);
    if (octal) {
      return Number.parseInt(octal[1], 8);
    }
    const control = this.take(/c(.)/sy);
    return control && control[1].charCodeAt(0) ^ 64;
  }

  /** What follows a `[`. A `]` that comes first is a member, and `&&` binds least. */
  #characterClass(): CharacterSet {
    const isNegated = this.take(/\^/y);
    const operands: CharacterSet[][] = [[]];
    for (let isFirst = true; isFirst || !this.next(/\]/y); isFirst = false) {
      if (this.next(/&&/y)) {
        operands.push([]);
      } else {
        operands[operands.length - 1].push(this.#range());
      }
    }
    const set = intersection(operands.filter((members) => members.length > 0).map(union));
    return isNegated ? complement(set) : set;
  }

  #range(): CharacterSet {
    const first = this.member();
    if (typeof first !== "number") {
      return first;
    }
    if (!this.next(/-(?![[\]])/y)) {
      return single(first, this.setFlags);
    }
    const last = this.member();
    if (typeof last !== "number" || last < first) {
      throw this.invalid("a range of characters runs backwards or has no end");
    }
    return range(first, last, this.setFlags);
  }
}

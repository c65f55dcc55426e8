/**
 * Parses JSON from bytes. `JSON.parse` would round big integers, take 1.0 for 1, reorder numeric keys and
 * need the whole file as one string.
 *
 * It also accepts what programs commonly add: NaN and Infinity, comments, and commas before a closing bracket.
 */
import { MAX_NESTING } from "../../plan/limits.ts";

/** A number whose digits matter: a long one, or a whole one written with a fraction or an exponent. */
export class Digits {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type JsonObject = Map<string, Json>;
export type Json = null | boolean | number | Digits | string | Json[] | JsonObject;

export class JsonSyntaxError extends Error {
  readonly position: number;

  constructor(message: string, position: number) {
    super(message);
    this.position = position;
  }
}

const [QUOTE, BACKSLASH, COLON, SLASH, STAR, LINE_FEED] = new TextEncoder().encode('"\\:/*\n');
export const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY, COMMA] = new TextEncoder().encode(
  "{}[],",
);
const [SPACE, MINUS, POINT, ZERO] = new TextEncoder().encode(" -.0");

const WORDS = new Map<string, Json>([
  ["null", null],
  ["true", true],
  ["false", false],
  ["NaN", Number.NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
]);
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
/** Every number of this many characters survives as a double. */
const SAFE_LENGTH = 15;
const IS_WORD_BYTE = Uint8Array.from(
  { length: 256 },
  (_, byte) => +/[\w.+-]/.test(String.fromCharCode(byte)),
);
const RECENT_TEXTS = 4096;
const POWERS_OF_TEN = Array.from({ length: SAFE_LENGTH }, (_, power) => Number(`1e${power}`));
const LONGEST_SHORT_TEXT = 24;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class JsonParser {
  position = 0;
  /** A key that some object held twice. */
  repeatedKey: string | undefined;
  #bytes: Uint8Array;
  /** Short texts by a hash of their bytes: keys and categories recur in every row. */
  readonly #recent = new Array<string>(RECENT_TEXTS).fill("");

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** The value with which other bytes begin. */
  firstValueIn(bytes: Uint8Array): Json {
    this.#bytes = bytes;
    this.position = 0;
    return this.value(1);
  }

  /** The one value that other bytes hold. */
  valueIn(bytes: Uint8Array): Json {
    const value = this.firstValueIn(bytes);
    return this.peek() === undefined ? value : this.fail("the end of the value");
  }

  /** Moves past spaces and comments, and gives the next byte, or undefined at the end. */
  peek(): number | undefined {
    const bytes = this.#bytes;
    while (this.position < bytes.length) {
      const byte = bytes[this.position];
      if (byte <= SPACE) {
        this.position++;
      } else if (byte !== SLASH || !this.#skipComment()) {
        return byte;
      }
    }
    return undefined;
  }

  #skipComment(): boolean {
    const bytes = this.#bytes;
    const kind = bytes[this.position + 1];
    let end = kind === SLASH ? bytes.indexOf(LINE_FEED, this.position) : this.position + 2;
    if (kind === STAR) {
      do {
        end = bytes.indexOf(SLASH, end + 1);
      } while (end > 0 && bytes[end - 1] !== STAR);
    } else if (kind !== SLASH) {
      return false;
    }
    this.position = end < 0 ? bytes.length : end + 1;
    return true;
  }

  fail(expected: string): never {
    const next = decoder
      .decode(this.#bytes.subarray(this.position, this.position + 20))
      .split(/[\r\n]/)[0];
    const found =
      this.position < this.#bytes.length ? `found ${JSON.stringify(next)}` : "the text ends";
    throw new JsonSyntaxError(`expected ${expected}, but ${found}`, this.position);
  }

  /** Consumes `byte` if it is next. */
  accept(byte: number): boolean {
    const isNext = this.peek() === byte;
    this.position += isNext ? 1 : 0;
    return isNext;
  }

  /** After an element or member: consumes a comma, or checks that `closer` follows. */
  endItem(closer: number): void {
    if (!this.accept(COMMA) && this.peek() !== closer) {
      this.fail(`a comma or ${String.fromCharCode(closer)}`);
    }
  }

  value(depth = 0): Json {
    if (depth > MAX_NESTING) {
      this.fail(`at most ${MAX_NESTING} levels of nesting`);
    }
    switch (this.peek()) {
      case QUOTE:
        return this.#string();
      case OPEN_OBJECT:
        return this.#object(depth);
      case OPEN_ARRAY:
        return this.#array(depth);
      default:
        return this.#word();
    }
  }

  #array(depth: number): Json[] {
    const elements: Json[] = [];
    for (this.position++; !this.accept(CLOSE_ARRAY); this.endItem(CLOSE_ARRAY)) {
      elements.push(this.value(depth + 1));
    }
    return elements;
  }

  /** A member's key, and the colon after it. */
  key(): string {
    const key = this.peek() === QUOTE ? this.#string() : this.fail("a key in double quotes");
    return this.accept(COLON) ? key : this.fail("a colon");
  }

  /** Parses the object that starts here without building it, as the rows of a table are. */
  members(visit: (value: Json, key: string) => void): void {
    for (this.position++; !this.accept(CLOSE_OBJECT); this.endItem(CLOSE_OBJECT)) {
      const key = this.key();
      visit(this.value(1), key);
    }
  }

  #object(depth: number): JsonObject {
    const members: JsonObject = new Map();
    for (this.position++; !this.accept(CLOSE_OBJECT); this.endItem(CLOSE_OBJECT)) {
      const key = this.key();
      const { size } = members;
      if (members.set(key, this.value(depth + 1)).size === size) {
        this.repeatedKey = key;
      }
    }
    return members;
  }

  #text(start: number, end: number): string {
    const bytes = this.#bytes;
    let hash = 0;
    let allBits = end - start > LONGEST_SHORT_TEXT ? 0x80 : 0;
    for (let at = start; at < end && allBits < 0x80; at++) {
      hash = (31 * hash + bytes[at]) & (RECENT_TEXTS - 1);
      allBits |= bytes[at];
    }
    if (allBits >= 0x80) {
      return decoder.decode(bytes.subarray(start, end));
    }
    const known = this.#recent[hash];
    let isSame = known.length === end - start;
    for (let at = start; at < end && isSame; at++) {
      isSame = known.charCodeAt(at - start) === bytes[at];
    }
    if (!isSame) {
      this.#recent[hash] = asciiText(bytes, start, end);
    }
    return this.#recent[hash];
  }

  #string(): string {
    const bytes = this.#bytes;
    const start = this.position + 1;
    let end = start;
    let hasEscapes = false;
    for (; bytes[end] !== QUOTE; end++) {
      if (end >= bytes.length || bytes[end] === LINE_FEED) {
        throw new JsonSyntaxError("a string is never closed", start);
      }
      if (bytes[end] === BACKSLASH) {
        hasEscapes = true;
        end++;
      }
    }
    this.position = end + 1;
    const text = this.#text(start, end);
    try {
      return hasEscapes ? JSON.parse(`"${text.replaceAll("\t", "\\t")}"`) : text;
    } catch {
      throw new JsonSyntaxError("a string has a backslash that starts no escape", start);
    }
  }

  #word(): Json {
    const start = this.position;
    let end = start;
    while (IS_WORD_BYTE[this.#bytes[end]]) {
      end++;
    }
    const value = shortNumber(this.#bytes, start, end) ?? wordValue(this.#text(start, end));
    if (value === undefined) {
      this.fail("a value");
    }
    this.position = end;
    return value;
  }
}

/** An array for each length, since a view of the bytes costs more than the string does. */
const CHARACTER_CODES = Array.from({ length: LONGEST_SHORT_TEXT + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

function asciiText(bytes: Uint8Array, start: number, end: number): string {
  const codes = CHARACTER_CODES[end - start];
  for (let at = start; at < end; at++) {
    codes[at - start] = bytes[at];
  }
  return String.fromCharCode(...codes);
}

/** The common numbers, without making a string: their digits and a power of ten are both exact doubles. */
function shortNumber(bytes: Uint8Array, start: number, end: number): number | undefined {
  const first = bytes[start] === MINUS ? start + 1 : start;
  const hasLeadingZero = bytes[first] === ZERO && end > first + 1 && bytes[first + 1] !== POINT;
  if (first === end || end - start > SAFE_LENGTH || hasLeadingZero) {
    return undefined;
  }
  let digits = 0;
  let places = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
    } else if (bytes[at] === POINT && places === 0 && at > first && at < end - 1) {
      places = end - at - 1;
    } else {
      return undefined;
    }
  }
  const magnitude = digits / POWERS_OF_TEN[places];
  if (places > 0 && Number.isInteger(magnitude)) {
    return undefined;
  }
  return first > start ? -magnitude : magnitude;
}

function wordValue(text: string): Json | undefined {
  if (!NUMBER.test(text)) {
    return WORDS.get(text);
  }
  const value = Number(text);
  const isWhole = Number.isInteger(value) || !Number.isFinite(value);
  const isPlain = isWhole
    ? text.length <= SAFE_LENGTH && !/[.eE]/.test(text)
    : text.length <= SAFE_LENGTH || String(value) === text;
  return isPlain ? value : new Digits(text);
}

/** A value as JSON text, with its numbers' own digits. */
export function jsonText(value: Json): string {
  if (value instanceof Map) {
    return `{${[...value].map(([key, part]) => `${JSON.stringify(key)}:${jsonText(part)}`).join(",")}}`;
  }
  if (Array.isArray(value)) {
    return `[${value.map(jsonText).join(",")}]`;
  }
  if (value instanceof Digits) {
    return value.text;
  }
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

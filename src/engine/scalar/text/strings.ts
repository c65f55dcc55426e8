/** Functions on text, which count code points where JavaScript counts UTF-16 units. */

import type { StringVector } from "../../../columns/vector.ts";
import { INT } from "../../../plan/types/data-type.ts";
import { choose } from "../choice.ts";
import { reverseArray } from "../collections/rearrange.ts";
import { constantNode, folded, type Implementation, type Implementations } from "../node.ts";

import { byRow, byValue, invalidValue } from "../strict.ts";

const SURROGATE = /[\uD800-\uDFFF]/;

export function characterCount(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

/** `slice` in characters, for positions that are not negative. */
export function characters(text: string, start: number, end = Infinity): string {
  return SURROGATE.test(text) ? [...text].slice(start, end).join("") : text.slice(start, end);
}

/** Counts the bytes that start a character, so nothing is decoded. */
const length: Implementation = (args, type) =>
  byRow(args, type, ([vector]) => {
    const { codes, dictionary } = vector as StringVector;
    const { offsets, bytes } = dictionary;
    return (row) => {
      let count = 0;
      for (let at = offsets[codes[row]]; at < offsets[codes[row] + 1]; at++) {
        count += +(bytes[at] >> 6 !== 2);
      }
      return count;
    };
  });

function substring(text: string, position: number, count = 2 ** 31 - 1): string {
  const start = position < 0 ? characterCount(text) + position : Math.max(position - 1, 0);
  return characters(text, Math.max(start, 0), Math.max(start + count, 0));
}

function trimming(fromStart: boolean, fromEnd: boolean): Implementation {
  return byValue((first: string, second?: string) => {
    const [unwanted, text] = second === undefined ? [" ", first] : [first, second];
    const units = SURROGATE.test(unwanted) ? [...text] : text;
    let start = 0;
    let end = units.length;
    while (fromStart && start < end && unwanted.includes(units[start])) {
      start++;
    }
    while (fromEnd && end > start && unwanted.includes(units[end - 1])) {
      end--;
    }
    return typeof units === "string" ? units.slice(start, end) : units.slice(start, end).join("");
  });
}

function padding(atStart: boolean): Implementation {
  return byValue((text: string, width: number, filler = " ") => {
    const missing = width - characterCount(text);
    if (missing <= 0 || filler === "") {
      return characters(text, 0, Math.max(width, 0));
    }
    const fill = characters(filler.repeat(Math.ceil(missing / characterCount(filler))), 0, missing);
    return atStart ? fill + text : text + fill;
  });
}

function locate(search: string, text: string, start = 1): number {
  if (start < 1 || search === "") {
    return start < 1 ? 0 : 1;
  }
  const index = text.indexOf(search, characters(text, 0, start - 1).length);
  return index < 0 ? 0 : characterCount(text.slice(0, index)) + 1;
}

/** As in Spark, a NULL start counts as 0. */
const locateFrom: Implementation = ([search, text, start = constantNode(INT, 1)], type) => {
  const first = folded(
    { type: INT, run: choose([{ result: start }, { result: constantNode(INT, 0) }], INT) },
    [start],
  );
  return byValue(locate)([search, text, first], type);
};

function splitPart(text: string, delimiter: string, position: number): string {
  if (position === 0) {
    throw invalidValue("`split_part` counts parts from 1, or from -1 at the end, but was given 0.");
  }
  const parts = delimiter === "" ? [text] : text.split(delimiter);
  return parts.at(position > 0 ? position - 1 : position) ?? "";
}

function substringIndex(text: string, delimiter: string, count: number): string {
  const parts = delimiter === "" ? [] : text.split(delimiter);
  return (count < 0 ? parts.slice(count) : parts.slice(0, count)).join(delimiter);
}

function translate(text: string, from: string, to: string): string {
  const [originals, replacements] = [[...from], [...to]];
  const translated = Array.from(text, (character) => {
    const index = originals.indexOf(character);
    return index < 0 ? character : (replacements[index] ?? "");
  });
  return translated.join("");
}

function initcap(text: string): string {
  return text.toLowerCase().replace(/(?<=^| )[^ ]/gu, (first) => {
    const [capital, ...rest] = first.toUpperCase();
    return capital + rest.join("").toLowerCase();
  });
}

const reverseString = byValue((text: string) => [...text].reverse().join(""));

export const stringFunctions: Implementations = {
  upper: byValue((text: string) => text.toUpperCase()),
  lower: byValue((text: string) => text.toLowerCase()),
  initcap: byValue(initcap),
  length,
  trim: trimming(true, true),
  ltrim: trimming(true, false),
  rtrim: trimming(false, true),

  substring: byValue(substring),
  left: byValue((text: string, count: number) => substring(text, 1, count)),
  right: byValue((text: string, count: number) => (count > 0 ? substring(text, -count) : "")),
  lpad: padding(true),
  rpad: padding(false),
  repeat: byValue((text: string, count: number) => text.repeat(Math.max(count, 0))),
  reverse: (args, type) => (type.kind === "array" ? reverseArray : reverseString)(args, type),
  replace: byValue((text: string, search: string, replacement = "") =>
    search === "" ? text : text.split(search).join(replacement),
  ),
  translate: byValue(translate),
  instr: byValue((text: string, search: string) => locate(search, text)),
  locate: locateFrom,
  split_part: byValue(splitPart),
  substring_index: byValue(substringIndex),
  ascii: byValue((text: string) => text.codePointAt(0) ?? 0),
  chr: byValue((code: bigint) => (code < 0n ? "" : String.fromCharCode(Number(code & 255n)))),
};

/** Functions on text. Positions count characters from 1. */
import type { Bound } from "../../expression/bound.ts";
import { castTo } from "../../types/coercion.ts";
import { arrayType, BIGINT, BOOLEAN, INT, STRING } from "../../types/data-type.ts";
import type { ScalarDefinition } from "../definition.ts";
import { also, argumentAs, type Bind, call, definer, typed, unified } from "./define.ts";

const STRINGS = arrayType(STRING);

const onText = typed([STRING], STRING);
const testText = typed([STRING], BOOLEAN);
const onTextAndCounts = typed([STRING, INT], STRING);
const onTextsAndCount = typed([STRING, STRING, INT], STRING);
const bindPad = typed([STRING, INT, STRING], STRING);

function isArray({ type }: Bound): boolean {
  return type.kind === "array";
}

const bindConcat: Bind = (args, name) => {
  if (!args.some(isArray)) {
    return onText(args, name);
  }
  const arrays = unified(name, args);
  return call(name, arrays, arrays[0].type);
};

const bindConcatWs: Bind = (args, name) => {
  const parts = args.map((arg, index) =>
    index > 0 && isArray(arg) ? castTo(arg, STRINGS) : argumentAs(name, arg, STRING),
  );
  return call(name, parts, STRING);
};

const bindReverse: Bind = (args, name) =>
  isArray(args[0]) ? call(name, args, args[0].type) : onText(args, name);

function printLike(word: string): Pick<ScalarDefinition, "print"> {
  return {
    print: ([text, pattern, escapeCharacter]) =>
      `(${text} ${word} ${pattern}${escapeCharacter ? ` ESCAPE ${escapeCharacter}` : ""})`,
  };
}

const define = definer("Strings");
const match = definer("Pattern matching");
const ONE_OR_TWO = { arity: [1, 2] } as const;

export const stringDefinitions: readonly ScalarDefinition[] = [
  define(
    "upper(text)",
    "The text in upper case.",
    ["upper('Sash')", "SASH"],
    onText,
    also("ucase"),
  ),
  define(
    "lower(text)",
    "The text in lower case.",
    ["lower('Sash')", "sash"],
    onText,
    also("lcase"),
  ),
  define(
    "initcap(text)",
    "The text with each word capitalised.",
    ["initcap('new YORK')", "New York"],
    onText,
  ),
  define(
    "length(text)",
    "The number of characters.",
    ["length('café')", "4"],
    typed([STRING], INT),
    also("len", "char_length", "character_length"),
  ),
  define(
    "trim([characters, ]text)",
    "Removes spaces, or the given characters, from both ends.",
    ["trim('  a ')", "a"],
    onText,
    ONE_OR_TWO,
  ),
  define(
    "ltrim([characters, ]text)",
    "Removes spaces, or the given characters, from the start.",
    ["ltrim('0', '007')", "7"],
    onText,
    ONE_OR_TWO,
  ),
  define(
    "rtrim([characters, ]text)",
    "Removes spaces, or the given characters, from the end.",
    ["rtrim('0', '1.50')", "1.5"],
    onText,
    ONE_OR_TWO,
  ),
  define(
    "btrim(text[, characters])",
    "`trim` with the text first.",
    ["btrim('--a-', '-')", "a"],
    (args) => onText(args.toReversed(), "trim"),
  ),
  define(
    "concat([value, ...])",
    "Strings or arrays end to end, also written `a || b`; NULL if any is NULL.",
    ["concat('a', 1)", "a1"],
    bindConcat,
    also("||"),
  ),
  define(
    "concat_ws(separator, ...)",
    "Joins strings and arrays of strings, skipping NULLs.",
    ["concat_ws('-', 'a', NULL, 'b')", "a-b"],
    bindConcatWs,
  ),
  define(
    "substring(text, start[, length])",
    "The text from `start`, which counts from the end if negative.",
    ["substring('window', 2, 3)", "ind"],
    onTextAndCounts,
    also("substr"),
  ),
  define(
    "left(text, length)",
    "The first characters.",
    ["left('window', 3)", "win"],
    onTextAndCounts,
  ),
  define(
    "right(text, length)",
    "The last characters.",
    ["right('window', 3)", "dow"],
    onTextAndCounts,
  ),
  define(
    "lpad(text, length[, padding])",
    "Pads the start, or cuts the end, to make `length` characters.",
    ["lpad('7', 3, '0')", "007"],
    bindPad,
  ),
  define(
    "rpad(text, length[, padding])",
    "Pads or cuts the end to make `length` characters.",
    ["rpad('a', 3, '.')", "a.."],
    bindPad,
  ),
  define(
    "repeat(text, count)",
    "The text `count` times over.",
    ["repeat('ab', 2)", "abab"],
    onTextAndCounts,
  ),
  define(
    "reverse(value)",
    "A string or an array backwards.",
    ["reverse('abc')", "cba"],
    bindReverse,
  ),
  define(
    "replace(text, search[, replacement])",
    "Replaces or removes every occurrence of `search`.",
    ["replace('a-b-c', '-', '+')", "a+b+c"],
    onText,
  ),
  define(
    "translate(text, from, to)",
    "Replaces each character of `from` by the one at its place in `to`.",
    ["translate('1.234,5', ',.', '.')", "1234.5"],
    onText,
  ),
  define(
    "instr(text, search[, start[, occurrence]])",
    "The position of the first or a later occurrence, or 0. A negative start searches backwards.",
    ["instr('window', 'd')", "4"],
    typed([STRING, STRING, INT], INT),
    also("strpos"),
  ),
  define(
    "locate(search, text[, start])",
    "The position of the first occurrence from `start` on, or 0.",
    ["locate('a', 'banana', 3)", "4"],
    typed([STRING, STRING, INT], INT),
    also("position"),
  ),
  define(
    "split_part(text, delimiter, position)",
    "One part of the text, counted from the end if negative.",
    ["split_part('a,b,c', ',', 2)", "b"],
    onTextsAndCount,
  ),
  define(
    "substring_index(text, delimiter, count)",
    "The first `count` parts, or the last if negative.",
    ["substring_index('a.b.c', '.', 2)", "a.b"],
    onTextsAndCount,
  ),
  define(
    "ascii(text)",
    "The code point of the first character.",
    ["ascii('A')", "65"],
    typed([STRING], INT),
  ),
  define(
    "chr(code)",
    "The character with this code, modulo 256.",
    ["chr(65)", "A"],
    typed([BIGINT], STRING),
    also("char"),
  ),

  match(
    "contains(text, search)",
    "Whether `search` occurs in the text.",
    ["contains('window', 'ind')", "true"],
    testText,
  ),
  match(
    "startswith(text, prefix)",
    "Whether the text starts so.",
    ["startswith('window', 'win')", "true"],
    testText,
    also("starts_with"),
  ),
  match(
    "endswith(text, suffix)",
    "Whether the text ends so.",
    ["endswith('window', 'win')", "false"],
    testText,
    also("ends_with"),
  ),
  match(
    "like(text, pattern[, escape])",
    "Whether the whole text matches: `%` is any run of characters and `_` is one.",
    ["'window' LIKE 'w_n%'", "true"],
    testText,
    printLike("LIKE"),
  ),
  match(
    "ilike(text, pattern[, escape])",
    "`like` without regard to case.",
    ["'Window' ILIKE 'w%'", "true"],
    testText,
    printLike("ILIKE"),
  ),
  match(
    "rlike(text, regex)",
    "Whether the regular expression matches anywhere in the text.",
    ["rlike('a12', '[0-9]+')", "true"],
    testText,
    also("regexp", "regexp_like"),
  ),
  match(
    "regexp_extract(text, regex[, group])",
    "A group (by default the first) of the first match, or ''.",
    ["regexp_extract('id=42', '([0-9]+)')", "42"],
    onTextsAndCount,
  ),
  match(
    "regexp_extract_all(text, regex[, group])",
    "A group (by default the first) of every match.",
    ["regexp_extract_all('1a22', '([0-9]+)')", "[1, 22]"],
    typed([STRING, STRING, INT], STRINGS),
  ),
  match(
    "regexp_replace(text, regex, replacement[, start])",
    "Replaces every match; `$1` stands for a group.",
    ["regexp_replace('a1b22', '([0-9]+)', '<$1>')", "a<1>b<22>"],
    typed([STRING, STRING, STRING, INT], STRING),
  ),
  match(
    "split(text, regex[, limit])",
    "The parts between matches, at most `limit` of them.",
    ["split('a,b;c', '[,;]')", "[a, b, c]"],
    typed([STRING, STRING, INT], STRINGS),
  ),
];

/** The rarer functions that build, change and compare texts. */
import { BIGINT, BOOLEAN, DOUBLE, INT, STRING } from "../../../types/data-type.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import {
  argumentAs,
  type Bind,
  call,
  constantOf,
  definer,
  invalidArgument,
  typed,
} from "../define.ts";

const onText = typed([STRING], STRING);
const measureText = typed([STRING], INT);

const MASKS = { upperchar: "X", lowerchar: "x", digitchar: "n", otherchar: null };

const bindMask: Bind = ([text, ...masks], name) => {
  const characters = masks.map((mask) => constantOf(name, "character", mask, STRING));
  if (characters.some((character) => character !== null && (character as string).length !== 1)) {
    throw invalidArgument("`mask` takes single characters, or NULL to keep what is there.");
  }
  return onText([text, ...characters.map((character) => literal(STRING, character))], name);
};

const bindQuote: Bind = ([text], name) => {
  const [mark, escaped] = [literal(STRING, "'"), literal(STRING, "\\'")];
  const inside = call("replace", [argumentAs(name, text, STRING), mark, escaped], STRING);
  return call("concat", [mark, inside, mark], STRING);
};

const define = definer("Strings");

export const editingDefinitions: readonly ScalarDefinition[] = [
  define(
    "octet_length(text)",
    "The number of bytes in UTF-8.",
    ["octet_length('café')", "5"],
    measureText,
  ),
  define("bit_length(text)", "The number of bits in UTF-8.", ["bit_length('é')", "16"], (args) =>
    call("*", [measureText(args, "octet_length"), literal(INT, 8)], INT),
  ),
  define("space(count)", "So many spaces.", ["length(space(3))", "3"], ([count], name) =>
    call("repeat", [literal(STRING, " "), argumentAs(name, count, INT)], STRING),
  ),
  define(
    "overlay(text, replacement, start[, length])",
    "Writes over `length` characters, by default as many as it brings. Also `overlay(a PLACING b FROM 2 FOR 3)`.",
    ["overlay('window', '__', 2)", "w__dow"],
    typed([STRING, STRING, INT], STRING),
  ),
  define(
    "elt(position, text, ...)",
    "The text at this position among the rest, from 1.",
    ["elt(2, 'low', 'high')", "high"],
    typed([INT, STRING], STRING),
  ),
  define(
    "find_in_set(text, list)",
    "The position of the text in a list with commas, from 1, or 0.",
    ["find_in_set('b', 'a,b,c')", "2"],
    measureText,
  ),
  define(
    "mask(text[, upper[, lower[, digit[, other]]]])",
    "Hides capitals, small letters and digits behind X, x and n, or the given characters; NULL keeps a kind.",
    ["mask('Ab-12')", "Xx-nn"],
    bindMask,
    {
      parameters: [
        { name: "str" },
        ...Object.entries(MASKS).map(([name, mask]) => ({ name, default: literal(STRING, mask) })),
      ],
    },
  ),
  define(
    "quote(text)",
    "The text in single quotes, with a backslash before each of its own.",
    ["quote('a')", "'a'"],
    bindQuote,
  ),
  define(
    "levenshtein(a, b[, most])",
    "How many characters must be added, removed or changed to turn `a` into `b`; -1 if that is over `most`.",
    ["levenshtein('window', 'widows')", "2"],
    typed([STRING, STRING, INT], INT),
  ),
  define(
    "jaro_winkler_similarity(a, b)",
    "How alike two texts are, from 0 to 1, with more weight on a common start.",
    ["round(jaro_winkler_similarity('frame', 'farme'), 2)", "0.94"],
    typed([STRING], DOUBLE),
  ),
  define(
    "soundex(text)",
    "A code that English names which sound alike have in common.",
    ["soundex('Lovelace')", "L142"],
    onText,
  ),
  define(
    "luhn_check(digits)",
    "Whether the last digit is the check digit of the rest, as on a payment card.",
    ["luhn_check('18')", "true"],
    typed([STRING], BOOLEAN),
  ),
  define(
    "uuid([seed])",
    "A random UUID. A seed gives other values than in Spark.",
    ["length(uuid())", "36"],
    ([seed], name) =>
      call(name, [literal(BIGINT, constantOf(name, "seed", seed, BIGINT) ?? 0n)], STRING),
  ),
];

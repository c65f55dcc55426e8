/** The rarer functions of numbers and their bits. */
import type { Bound } from "../../../expression/bound.ts";
import { castTo } from "../../../types/coercion.ts";
import { INT, isInteger, TINYINT } from "../../../types/data-type.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { also, argumentAs, type Bind, call, definer, mismatch } from "../define.ts";
import { unary } from "../maths.ts";

function bitsArgument(name: string, arg: Bound): Bound {
  if (arg.type.kind !== "void" && !isInteger(arg.type)) {
    throw mismatch(name, "an integer", [arg]);
  }
  return isInteger(arg.type) ? arg : castTo(arg, INT);
}

const bindBitCount: Bind = ([value], name) =>
  call(name, [value.type.kind === "boolean" ? value : bitsArgument(name, value)], INT);

const bindBitGet: Bind = ([value, position], name) =>
  call(name, [bitsArgument(name, value), argumentAs(name, position, INT)], TINYINT);

const define = definer("Mathematics");

export const numberDefinitions: readonly ScalarDefinition[] = [
  unary("rint", "Rounds a double to a whole one, with halves to the even neighbour.", 2.5, "2.0"),
  unary("sec", "The secant.", 0, "1.0"),
  unary("csc", "The cosecant.", 0, "Infinity"),
  unary("asinh", "The inverse hyperbolic sine.", 0, "0.0"),
  unary("acosh", "The inverse hyperbolic cosine.", 1, "0.0"),
  unary("atanh", "The inverse hyperbolic tangent.", 0, "0.0"),
  define("bit_count(n)", "The number of bits that are set.", ["bit_count(7)", "3"], bindBitCount),
  define(
    "bit_get(n, position)",
    "The bit at a position from 0, the lowest.",
    ["bit_get(4, 2)", "1"],
    bindBitGet,
    also("getbit"),
  ),
];

/** Numbers as text in a given form, and back. */
import { BIGINT } from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import { packed } from "../collections/build.ts";
import type { Implementation, Implementations } from "../node.ts";
import { byValue, compiledOnce, overflow } from "../strict.ts";
import { formatNumber } from "./decimal-format.ts";
import { toChar, toNumber } from "./pictures.ts";
import { formatter } from "./printf.ts";

const formatString: Implementation = ([format, ...args], type) => {
  const types = args.map((arg) => arg.type);
  const formatterOf = compiledOnce((text) => formatter(text, types));
  const fill = byValue((text: string, values: Value[]) => formatterOf(text)(values));
  return fill([format, packed(args)], type);
};

function unsigned(value: bigint, radix: number): string {
  return BigInt.asUintN(64, value).toString(radix).toUpperCase();
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const HEX_DIGITS = encoder.encode("0123456789ABCDEF");

function hex(value: bigint | string): string {
  if (typeof value === "bigint") {
    return unsigned(value, 16);
  }
  const bytes = encoder.encode(value);
  const digits = new Uint8Array(2 * bytes.length);
  for (let index = 0; index < bytes.length; index++) {
    digits[2 * index] = HEX_DIGITS[bytes[index] >> 4];
    digits[2 * index + 1] = HEX_DIGITS[bytes[index] & 15];
  }
  return decoder.decode(digits);
}

/** As in Spark, it reads up to the first character that is no digit. */
function convert(spaced: string, from: number, to: number): string | null {
  const text = spaced.trim();
  if (text === "" || [from, Math.abs(to)].some((radix) => radix < 2 || radix > 36)) {
    return null;
  }
  const isNegative = text[0] === "-";
  let value = 0n;
  for (const character of text.replace(/^-?0*/, "")) {
    const digit = Number.parseInt(character, from);
    if (Number.isNaN(digit)) {
      break;
    }
    value = value * BigInt(from) + BigInt(digit);
    if (value >> 64n > 0n) {
      throw overflow("The number given to `conv`", BIGINT, "It takes up to 64 bits.");
    }
  }
  const hasTopBit = value >> 63n > 0n;
  if (to > 0) {
    return unsigned(isNegative ? (hasTopBit ? -1n : -value) : value, to);
  }
  return (isNegative || hasTopBit ? "-" : "") + unsigned(hasTopBit ? -value : value, -to);
}

export const formatFunctions: Implementations = {
  format_number: formatNumber,
  format_string: formatString,
  to_number: toNumber(false),
  try_to_number: toNumber(true),
  to_char: toChar,
  hex: byValue(hex),
  bin: byValue((value: bigint) => unsigned(value, 2)),
  conv: byValue(convert),
};

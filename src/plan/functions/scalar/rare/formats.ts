import { castTo } from "../../../types/coercion.ts";
import { BIGINT, decimalType, INT, STRING } from "../../../types/data-type.ts";
import { numberPicture } from "../../../types/number-picture.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { also, argumentAs, type Bind, call, constantOf, definer, typed } from "../define.ts";

const bindToNumber: Bind = ([text, format], name) => {
  const picture = constantOf(name, "format", format, STRING) as string | null;
  const type = picture === null ? decimalType(10, 0) : numberPicture(picture).type;
  return call(name, [argumentAs(name, text, STRING), literal(STRING, picture)], type);
};

const bindHex: Bind = ([value], name) => {
  const isText = value.type.kind === "string" || value.type.kind === "boolean";
  return call(name, [isText ? castTo(value, STRING) : argumentAs(name, value, BIGINT)], STRING);
};

const define = definer("Numbers as text");

export const formatDefinitions: readonly ScalarDefinition[] = [
  define(
    "format_string(format, ...)",
    "Fills in a format of Java's, with `%s`, `%d`, `%.2f` and the like.",
    ["format_string('%s: %,d', 'rows', 12000)", "rows: 12,000"],
    ([format, ...values], name) =>
      call(name, [argumentAs(name, format, STRING), ...values], STRING),
    also("printf"),
  ),
  define(
    "to_number(text, format)",
    "Reads a decimal by a format of 0s and 9s. `to_char(x, format)` writes one.",
    ["to_number('$1,250.5', '$9,999.99')", "1250.50"],
    bindToNumber,
  ),
  define(
    "try_to_number(text, format)",
    "`to_number`, or NULL where the text does not fit the format.",
    ["try_to_number('n/a', '999')", "NULL"],
    bindToNumber,
  ),
  define(
    "hex(value)",
    "An integer, or the bytes of a text, in base 16.",
    ["hex(255)", "FF"],
    bindHex,
  ),
  define("bin(n)", "An integer in base 2.", ["bin(5)", "101"], typed([BIGINT], STRING)),
  define(
    "conv(digits, from, to)",
    "A number of 64 bits in another base, from 2 to 36; with its sign if `to` is negative.",
    ["conv('zz', 36, 10)", "1295"],
    typed([STRING, INT], STRING),
  ),
];

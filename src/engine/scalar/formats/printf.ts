/** `format_string`, which follows Java's Formatter. */
import { SashframeError } from "../../../plan/errors.ts";
import { describeValue, isNested } from "../../../plan/types/cast.ts";
import { type DataType, isInteger, isNumeric, typeName } from "../../../plan/types/data-type.ts";
import { bitsOf, formatDecimal, parseDecimal, scaleOf } from "../../../plan/types/decimal.ts";
import { formatValue } from "../../../plan/types/text.ts";
import type { Value } from "../../../plan/types/value.ts";
import { checkTextLength } from "../results/text-pool.ts";
import { checkParsedLength, invalidValue } from "../strict.ts";
import { grouped } from "./decimal-format.ts";

interface Specifier {
  readonly text: string;
  /** Among the values, from 0. */
  readonly index: number;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly conversion: string;
}

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d*)(?:\.(\d+))?(.?)/gs;
/** The flags that each conversion takes, and a point if it takes a precision. */
const ALLOWED: Readonly<Record<string, string>> = {
  s: "-.",
  b: "-.",
  c: "-",
  d: "-+ 0,(",
  o: "-#0",
  x: "-#0",
  e: "-#+ 0(.",
  f: "-#+ 0,(.",
  g: "-+ 0,(.",
  "%": "-",
  n: "",
};
const MOST_PLACES = 350;

function checkSpecifier({ text, flags, width, precision, conversion }: Specifier): void {
  if (/[aht]/i.test(conversion)) {
    const message = `\`format_string\` lacks the conversion ${text}. For a time, use date_format.`;
    throw new SashframeError("UNSUPPORTED", message);
  }
  const allowed = ALLOWED[/[SBCXEG]/.test(conversion) ? conversion.toLowerCase() : conversion];
  const used = [...flags, ...(precision === undefined ? "" : ".")];
  const conflicts =
    /(.).*\1|-.*0|0.*-|\+.* | .*\+/.test(flags) || (/[-0]/.test(flags) && width === 0);
  if (allowed === undefined || conflicts || !used.every((flag) => allowed.includes(flag))) {
    throw invalidValue(`\`format_string\` cannot follow ${text}. Write %% for a percent sign.`);
  }
  checkTextLength(Math.max(width, precision ?? 0));
}

/** The format's plain texts, and between them its specifiers. */
function piecesOf(format: string): (string | Specifier)[] {
  checkParsedLength(format, "a format");
  const pieces: (string | Specifier)[] = [];
  let [copied, next, index] = [0, 0, -1];
  for (const match of format.matchAll(SPECIFIER)) {
    const [text, position, flags, width, precision, conversion] = match;
    if (!"%n".includes(conversion) && !flags.includes("<")) {
      index = position ? Number(position) - 1 : next++;
    }
    const specifier = {
      text,
      index,
      flags: flags.replace("<", ""),
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
    };
    checkSpecifier(specifier);
    pieces.push(format.slice(copied, match.index), specifier);
    copied = match.index + text.length;
  }
  return [...pieces, format.slice(copied)];
}

/** Java rounds the digits that a double prints, half up. */
function fixed(magnitude: string, places: number): string {
  const computed = Math.min(places, MOST_PLACES);
  const text = formatDecimal(parseDecimal(magnitude, computed) as bigint, computed);
  return text + "0".repeat(places - computed);
}

function scientific(magnitude: string, places: number): [digits: string, exponent: number] {
  const [mantissa, power] = Number(magnitude).toExponential().split("e");
  const digits = fixed(mantissa, places);
  return digits.startsWith("10")
    ? [fixed("1", places), Number(power) + 1]
    : [digits, Number(power)];
}

function floating(magnitude: string, { conversion, precision = 6, flags }: Specifier): string {
  const kind = conversion.toLowerCase();
  const point = flags.includes("#") && precision === 0 ? "." : "";
  if (kind === "f") {
    return fixed(magnitude, precision) + point;
  }
  const places = kind === "g" ? Math.max(precision - 1, 0) : precision;
  const [digits, exponent] = scientific(magnitude, places);
  if (kind === "g" && exponent >= -4 && exponent <= places) {
    return fixed(magnitude, places - exponent);
  }
  return `${digits}${point}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** Adds the sign, the commas and any zeros in front. */
function signed(digits: string, isNegative: boolean, { flags, width }: Specifier): string {
  const positive = /[+ ]/.exec(flags)?.[0] ?? "";
  const negative = flags.includes("(") ? "()" : "-";
  const [before = "", after = ""] = isNegative ? negative : positive;
  const body = flags.includes(",") ? digits.replace(/^\d+/, (whole) => grouped(whole)) : digits;
  const hasZeros = flags.includes("0") && digits !== "Infinity";
  return before + body.padStart(hasZeros ? width - before.length - after.length : 0, "0") + after;
}

function inRadix(value: bigint, type: DataType, { conversion, flags, width }: Specifier): string {
  const isOctal = conversion === "o";
  const prefix = flags.includes("#") ? (isOctal ? "0" : "0x") : "";
  const digits = BigInt.asUintN(bitsOf(type), value).toString(isOctal ? 8 : 16);
  return prefix + digits.padStart(flags.includes("0") ? width - prefix.length : 0, "0");
}

/** As in Spark, a date or a time counts as the whole number that holds it. */
function converted(value: Value, type: DataType, specifier: Specifier): string | undefined {
  const { precision } = specifier;
  const kind = specifier.conversion.toLowerCase();
  const isCount = !isNumeric(type) && (typeof value === "number" || typeof value === "bigint");
  if (kind === "b") {
    return String(value !== null && value !== false).slice(0, precision);
  }
  if (kind === "s" || value === null) {
    const text = value === null || isCount ? String(value) : formatValue(type, value);
    return (isNested(type) && value !== null ? text.replaceAll(", ", ",") : text).slice(
      0,
      precision,
    );
  }
  if (isInteger(type) || isCount) {
    const whole = BigInt(value as number | bigint);
    if (kind === "c") {
      return whole >= 0n && whole <= 0x10ffffn ? String.fromCodePoint(Number(whole)) : undefined;
    }
    if (kind === "d") {
      return signed(String(whole).replace("-", ""), whole < 0n, specifier);
    }
    return "ox".includes(kind) ? inRadix(whole, type, specifier) : undefined;
  }
  if (!isNumeric(type) || !"efg".includes(kind)) {
    return undefined;
  }
  const text = typeof value === "bigint" ? formatDecimal(value, scaleOf(type)) : String(value);
  const magnitude = text.replace(/^-/, "");
  const digits =
    magnitude === "Infinity" || text === "NaN" ? magnitude : floating(magnitude, specifier);
  return text === "NaN"
    ? text
    : signed(digits, text !== magnitude || Object.is(value, -0), specifier);
}

function filled(
  specifier: Specifier,
  values: readonly Value[],
  types: readonly DataType[],
): string {
  const { text, index, flags, width, conversion } = specifier;
  const isPlain = "%n".includes(conversion);
  if (!isPlain && !(index in values)) {
    throw invalidValue(`\`format_string\` has no value for ${text}.`);
  }
  const body = isPlain
    ? conversion.replace("n", "\n")
    : converted(values[index], types[index], specifier);
  if (body === undefined) {
    const shown = `${typeName(types[index])} ${describeValue(types[index], values[index])}`;
    throw invalidValue(
      `\`format_string\` cannot write the ${shown} as ${text}. Cast it, or use %s.`,
    );
  }
  const cased = /[A-Z]/.test(conversion) ? body.toUpperCase() : body;
  return flags.includes("-") ? cased.padEnd(width) : cased.padStart(width);
}

/** Gives a function that fills the format with values of these types. */
export function formatter(
  format: string,
  types: readonly DataType[],
): (values: readonly Value[]) => string {
  const pieces = piecesOf(format);
  return (values) =>
    pieces.reduce<string>((text, piece) => {
      checkTextLength(text.length);
      return text + (typeof piece === "string" ? piece : filled(piece, values, types));
    }, "");
}

/** `format_number`, which follows Java's DecimalFormat. */
import { SashframeError } from "../../../plan/errors.ts";
import { describeValue } from "../../../plan/types/cast.ts";
import { isFloating, STRING } from "../../../plan/types/data-type.ts";
import {
  absolute,
  divideHalfEven,
  formatDecimal,
  parseDecimal,
  powerOfTen,
  scaleOf,
} from "../../../plan/types/decimal.ts";
import type { Value } from "../../../plan/types/value.ts";
import type { Implementation } from "../node.ts";
import { byRule, compiledOnce, invalidValue } from "../strict.ts";

interface Form {
  /** What stands before and after a number that is not negative, and one that is. */
  readonly affixes: readonly [positive: readonly string[], negative: readonly string[]];
  readonly factor: number;
  readonly leastDigits: number;
  /** 0 for no commas. */
  readonly groupSize: number;
  readonly leastPlaces: number;
  readonly mostPlaces: number;
  readonly alwaysHasPoint: boolean;
}

/** Java writes no more. */
const MOST_PLACES = 340;
/** The most places that `toFixed` gives. Unlike `round`, `format_number` goes by a double's exact value. */
const EXACT_PLACES = 100;

const LONGEST_PATTERN = 500;
const AFFIX = "((?:'[^']*'|[^'#0,.;])*)";
const SUBPATTERN = `${AFFIX}([#,]*[0,]*)(\\.0*#*)?${AFFIX}`;
const PATTERN = new RegExp(`^${SUBPATTERN}(?:;${SUBPATTERN})?$`);

function unquoted(affix: string): string {
  return affix.replace(/'([^']*)'/g, (_, quoted) => quoted || "'");
}

function formOfPattern(pattern: string): Form {
  const match = pattern.length > LONGEST_PATTERN ? null : PATTERN.exec(pattern || "#,##0");
  const shown = describeValue(STRING, pattern);
  if (!match && /[0#]E0/.test(pattern)) {
    const message = `\`format_number\` writes no exponent, as ${shown} asks. Use format_string with %e.`;
    throw new SashframeError("UNSUPPORTED", message);
  }
  if (!match || match[2].endsWith(",")) {
    throw invalidValue(`${shown} is no pattern of a number, such as '#,##0.00'.`);
  }
  const [, prefix, whole, fraction = "", suffix, negativePrefix, , , negativeSuffix] = match;
  const positive = [prefix, suffix].map(unquoted);
  const negative = [negativePrefix ?? prefix, negativeSuffix ?? suffix].map(unquoted);
  const marks = (prefix + suffix).replace(/'[^']*'/g, "");
  const zerosIn = (text: string): number => text.split("0").length - 1;
  // In a pattern with a point and no 0, the # nearest the point counts as one.
  const lacksZero = fraction !== "" && zerosIn(whole + fraction) === 0;
  const isSigned = negative.join() !== positive.join();
  return {
    affixes: [positive, isSigned ? negative : [`-${positive[0]}`, positive[1]]],
    factor: marks.includes("%") ? 100 : marks.includes("‰") ? 1000 : 1,
    leastDigits: lacksZero && whole !== "" ? 1 : zerosIn(whole),
    groupSize: whole.includes(",") ? whole.length - whole.lastIndexOf(",") - 1 : 0,
    leastPlaces: lacksZero && whole === "" ? 1 : zerosIn(fraction),
    mostPlaces: Math.min(Math.max(fraction.length - 1, 0), MOST_PLACES),
    alwaysHasPoint: fraction === ".",
  };
}

const GROUPED = formOfPattern("");

export function grouped(digits: string, size = 3): string {
  return size === 0 ? digits : digits.replace(new RegExp(`\\B(?=(\\d{${size}})+$)`, "g"), ",");
}

function written(magnitude: bigint, scale: number, form: Form): string {
  const rounded = divideHalfEven(magnitude * powerOfTen(form.mostPlaces), powerOfTen(scale));
  const [integer, decimals = ""] = formatDecimal(rounded, form.mostPlaces).split(".");
  const places = decimals.replace(/0+$/, "").padEnd(form.leastPlaces, "0");
  const whole = integer.replace(/^0/, "").padStart(form.leastDigits, "0");
  const point = places !== "" || form.alwaysHasPoint ? "." : "";
  return grouped(whole || (places ? "" : "0"), form.groupSize) + point + places;
}

export const formatNumber: Implementation = (args, type) => {
  const from = args[0].type;
  const scale = isFloating(from) ? EXACT_PLACES : scaleOf(from);
  const formOf = compiledOnce(formOfPattern);
  const exact = (value: number | bigint, wanted: number | string): Value => {
    if (Number.isNaN(value) || (typeof wanted === "number" && wanted < 0)) {
      return Number.isNaN(value) ? "NaN" : null;
    }
    const places = Math.min(Number(wanted), MOST_PLACES);
    const form =
      typeof wanted === "string"
        ? formOf(wanted)
        : { ...GROUPED, leastPlaces: places, mostPlaces: places };
    const digits = isFloating(from)
      ? parseDecimal(((value as number) * form.factor).toFixed(scale), scale)
      : BigInt(value) * BigInt(form.factor);
    const [prefix, suffix] = form.affixes[Number(value < 0 || Object.is(value, -0))];
    return prefix + (digits === undefined ? "∞" : written(absolute(digits), scale, form)) + suffix;
  };
  return byRule(args, type, { exact });
};

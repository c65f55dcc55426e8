/** The formats of `to_number` and `to_char`, such as '$9,990.00MI', which picture a number digit by digit. */
import { SashframeError } from "../errors.ts";
import { type DecimalType, decimalType, MAX_DECIMAL_PRECISION } from "./data-type.ts";

export interface NumberPicture {
  /** Signs and currency before the digits, each as "S", "MI" or "$". */
  readonly before: readonly string[];
  /** The 0s, 9s and commas before the point. */
  readonly whole: string;
  readonly hasPoint: boolean;
  readonly after: readonly string[];
  /** Whether a negative number stands in angle brackets. */
  readonly hasBrackets: boolean;
  readonly type: DecimalType;
}

const PICTURE = /^((?:S|MI)*\$?)([09]+(?:,[09]+)*)?(\.[09]*)?((?:S|MI)*)(PR)?$/;
const REPEATED = /(S|MI).*\1/;

export function numberPicture(format: string): NumberPicture {
  const plain = format.toUpperCase().replaceAll("G", ",").replaceAll("D", ".");
  const [, before, whole = "", fraction = "", after, brackets] = PICTURE.exec(plain) ?? [];
  const scale = Math.max(fraction.length - 1, 0);
  const precision = whole.replaceAll(",", "").length + scale;
  if (precision === 0 || precision > MAX_DECIMAL_PRECISION || REPEATED.test(plain)) {
    const message = `'${format}' is no number format. One has up to 38 digits as 0 or 9, with commas and a point, and may have $ before them and S, MI or PR for a sign: '$9,990.00MI'.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const marks = (text: string): string[] => text.match(/MI|./g) ?? [];
  return {
    before: marks(before),
    whole,
    hasPoint: fraction !== "",
    after: marks(after),
    hasBrackets: brackets !== undefined,
    type: decimalType(precision, scale),
  };
}

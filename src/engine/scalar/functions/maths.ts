/** Rounding and the functions of doubles. */

import { floorDivide } from "../../../plan/types/calendar.ts";
import { saturatedBigint, truncated } from "../../../plan/types/cast.ts";
import { type DataType, isFloating } from "../../../plan/types/data-type.ts";
import {
  bitsOf,
  decimalToNumber,
  divideHalfEven,
  divideHalfUp,
  fitted,
  parseDecimal,
  powerOfTen,
  scaleOf,
} from "../../../plan/types/decimal.ts";
import type { Value } from "../../../plan/types/value.ts";
import { inTurn, kernel, type Loop, lanePower, loopOf, over, times } from "../bulk/lanes.ts";
import { constantNode, type Implementation, type Implementations } from "../node.ts";
import { byNumber, byRule, byValue, invalidValue, type Rule } from "../strict.ts";

interface Rounding {
  /** Divides by a positive number. */
  divide(digits: bigint, divisor: bigint): bigint;
  /** Rounds lanes to whole numbers; it may miss where it is unsure. */
  readonly loop: Loop;
}

const HALF_UP: Rounding = { divide: divideHalfUp, loop: kernel("roundToNearest") };
const HALF_EVEN: Rounding = { divide: divideHalfEven, loop: kernel("roundToNearest") };
const DOWN: Rounding = { divide: floorDivide, loop: kernel("roundDown") };
const UP: Rounding = {
  divide: (digits, divisor) => -floorDivide(-digits, divisor),
  loop: kernel("roundUp"),
};

/** No number has digits further than this from its point. */
const MOST_PLACES = 350;

/** As Spark does, it rounds the digits that a double prints, so 2.675 goes up to 2.68. */
function floatRule({ divide, loop }: Rounding, places: number): Rule {
  const exact = (value: number): number => {
    if (!Number.isFinite(value)) {
      return value;
    }
    const [mantissa, exponent] = value.toExponential().split("e");
    const scale = 16 - Number(exponent);
    const digits = parseDecimal(mantissa, 16) ?? 0n;
    return scale <= places
      ? value + 0
      : decimalToNumber(divide(digits, powerOfTen(scale - places)), places);
  };
  const power = lanePower(places);
  return { exact, loop: inTurn(times(power), loop, over(power)) };
}

function exactRule(mode: Rounding, places: number, from: DataType, type: DataType): Rule {
  const { divide, loop } = mode;
  const dropped = Math.max(0, scaleOf(from) - places);
  const zeros = Math.max(0, -places);
  const [divisor, factor] = [dropped, zeros].map(lanePower);
  return {
    exact: (digits: number | bigint) =>
      fitted(type, divide(BigInt(digits), powerOfTen(dropped)) * powerOfTen(zeros)),
    loop: inTurn(over(divisor), loop, times(factor)),
    wide:
      mode === HALF_UP
        ? (kernels, count) => kernels.rescaleDecimals(count, dropped, zeros)
        : undefined,
  };
}

function rounding(mode: Rounding): Implementation {
  return ([value, scale], type) => {
    const wanted = scale ? (scale.constant as number | null) : 0;
    if (wanted === null) {
      return constantNode(type, null).run;
    }
    const places = Math.max(-MOST_PLACES, Math.min(wanted, MOST_PLACES));
    if (!isFloating(value.type)) {
      return byRule([value], type, exactRule(mode, places, value.type, type));
    }
    const toWhole = mode === UP ? Math.ceil : Math.floor;
    const toBigint = { exact: (a: number) => truncated(type, toWhole(a) || 0), loop: mode.loop };
    return byRule([value], type, isFloating(type) ? floatRule(mode, places) : toBigint);
  };
}

function logarithm(compute: (value: number) => number, above = 0): Implementation {
  return byNumber((value) => (value <= above ? null : compute(value)));
}

/** `Math.hypot` is the less accurate, so it serves only where the squares would overflow or vanish. */
function hypotenuse(x: number, y: number): number {
  const length = Math.sqrt(x * x + y * y);
  return length > 1e-150 && length < 1e150 ? length : Math.hypot(x, y);
}

function widthBucket(value: number, low: number, high: number, count: bigint): Value {
  const usable =
    Number.isFinite(low) && Number.isFinite(high) && low !== high && !Number.isNaN(value);
  if (!usable || count <= 0n || count === 2n ** 63n - 1n) {
    return null;
  }
  if (low < high ? value < low : value > low) {
    return 0n;
  }
  if (low < high ? value >= high : value <= high) {
    return count + 1n;
  }
  return saturatedBigint((Number(count) * (value - low)) / (high - low)) + 1n;
}

function nearestEven(value: number): number {
  const up = Math.round(value);
  const even = up - value === 0.5 && up % 2 !== 0 ? up - 1 : up;
  return Math.sign(value) * Math.abs(even);
}

type Exact = number | bigint;

/** As in Spark, a negative number of any type has the 64 bits of a bigint. */
function bitCount(value: Exact | boolean): number {
  return BigInt.asUintN(64, BigInt(value)).toString(2).replaceAll("0", "").length;
}

const bitGet: Implementation = (args, type) => {
  const width = bitsOf(args[0].type);
  const exact = (value: Exact, position: number): number => {
    if (position < 0 || position >= width) {
      throw invalidValue(`\`bit_get\` has the positions 0 to ${width - 1} here, not ${position}.`);
    }
    return Number((BigInt(value) >> BigInt(position)) & 1n);
  };
  return byRule(args, type, { exact });
};

const SAME_AS_JAVASCRIPT = [
  "cbrt",
  "exp",
  "expm1",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
  "pow",
] as const;

/** Past 20, the product does not fit a bigint. */
function factorial(n: number): bigint | null {
  if (n < 0 || n > 20) {
    return null;
  }
  return n === 0 ? 1n : BigInt(n) * (factorial(n - 1) as bigint);
}

export const mathsFunctions: Implementations = {
  ...Object.fromEntries(SAME_AS_JAVASCRIPT.map((name) => [name, byNumber(Math[name])])),
  round: rounding(HALF_UP),
  bround: rounding(HALF_EVEN),
  rint: byNumber(nearestEven),
  floor: rounding(DOWN),
  ceil: rounding(UP),
  sign: (args, type) =>
    byRule(args, type, {
      exact: (value: number | bigint) => Math.sign(Number(value)),
      loop: loopOf(Math.sign),
    }),
  sqrt: byNumber(Math.sqrt, kernel("squareRoot")),
  ln: logarithm(Math.log),
  log10: logarithm(Math.log10),
  log2: logarithm((value) => Math.log(value) / Math.LN2),
  log1p: logarithm(Math.log1p, -1),
  log: byNumber((base, value) =>
    base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base),
  ),
  hypot: byNumber(hypotenuse),
  cot: byNumber((angle) => 1 / Math.tan(angle)),
  sec: byNumber((angle) => 1 / Math.cos(angle)),
  csc: byNumber((angle) => 1 / Math.sin(angle)),
  // Adding zero turns -0 into 0.
  atan2: byNumber((y, x) => Math.atan2(y + 0, x + 0)),
  radians: byNumber((degrees) => degrees * (Math.PI / 180)),
  degrees: byNumber((radians) => radians * (180 / Math.PI)),
  factorial: byValue(factorial),
  width_bucket: byValue((value: Exact, low: Exact, high: Exact, count: bigint) =>
    widthBucket(Number(value), Number(low), Number(high), count),
  ),
  bit_count: byValue(bitCount),
  bit_get: bitGet,
};

/** Arithmetic on numbers, intervals and times. Integers are decimals of scale 0 here. */

import { type FixedVector, wordsOf } from "../../../columns/vector.ts";
import { SashframeError } from "../../../plan/errors.ts";
import {
  type DataType,
  INT,
  isFloating,
  isNumeric,
  TIMESTAMP,
} from "../../../plan/types/data-type.ts";
import {
  absolute,
  bitsOf,
  divideHalfUp,
  fitted,
  powerOfTen,
  rescale,
  scaleOf,
} from "../../../plan/types/decimal.ts";
import type { Value } from "../../../plan/types/value.ts";
import { inTurn, kernel, type Loop, lanePower, loopOf, times } from "../bulk/lanes.ts";
import { castNode } from "../cast.ts";
import { constantNode, type Implementation, type Implementations, type Node } from "../node.ts";
import { Output } from "../output.ts";
import {
  byNumber,
  byRule,
  describeArguments,
  overflow,
  type Rule,
  runArguments,
} from "../strict.ts";

type Exact = number | bigint;
/** A rule, and the arguments to run it on if they are not the call's own. */
type Operation = (args: readonly Node[], type: DataType) => Rule & { args?: readonly Node[] };

/** An operation on the digits of two exact values, once both are at the larger of their scales. A sum has a `sign`. */
function aligned(
  args: readonly Node[],
  type: DataType,
  compute: (a: bigint, b: bigint) => bigint | undefined,
  loop: Loop,
  sign?: 1 | -1,
): Rule {
  const scales = args.map((arg) => scaleOf(arg.type));
  const shifts = scales.map((scale) => Math.max(...scales) - scale);
  const dropped = type.kind === "decimal" ? Math.max(...scales) - type.scale : 0;
  const [first, second] = shifts.map(powerOfTen);
  const exact = (a: Exact, b: Exact): Value | undefined => {
    const digits = compute(BigInt(a) * first, BigInt(b) * second);
    return digits === undefined ? undefined : fitted(type, rescale(digits, dropped, 0));
  };
  return {
    exact,
    loop: dropped === 0 ? loop : undefined,
    factors: shifts.map(lanePower),
    wide:
      sign &&
      ((kernels, count) => kernels.addDecimals(count, shifts[0], shifts[1], dropped, sign < 0)),
  };
}

function sum(sign: 1 | -1): Operation {
  const loop = sign > 0 ? kernel("add") : kernel("subtract");
  return ([left, right], type) => {
    if (isFloating(type)) {
      return { exact: (a: number, b: number) => a + sign * b, loop };
    }
    // A date counts days, and an interval microseconds.
    const args =
      right.type.kind === "date"
        ? [castNode(left, TIMESTAMP), castNode(right, TIMESTAMP)]
        : [left, type.kind === "date" ? castNode(right, INT) : right];
    return { ...aligned(args, type, (a, b) => (sign > 0 ? a + b : a - b), loop, sign), args };
  };
}

/** An interval's count of months or microseconds, rounded half up. */
function roundedInterval(type: DataType, amount: number): Value | undefined {
  const whole = Math.sign(amount) * Math.round(Math.abs(amount));
  return Number.isFinite(whole) ? fitted(type, BigInt(whole)) : undefined;
}

const product: Operation = ([left, right], type) => {
  if (isFloating(type)) {
    return { exact: (a: number, b: number) => a * b, loop: kernel("multiply") };
  }
  if (isFloating(right.type)) {
    return { exact: (a: Exact, b: number) => roundedInterval(type, Number(a) * b) };
  }
  const dropped = scaleOf(left.type) + scaleOf(right.type) - scaleOf(type);
  return {
    exact: (a: Exact, b: Exact) => fitted(type, rescale(BigInt(a) * BigInt(b), dropped, 0)),
    loop: dropped === 0 ? kernel("multiply") : undefined,
    wide: (kernels, count) => kernels.multiplyDecimals(count, dropped),
  };
};

const quotient: Operation = ([left, right], type) => {
  if (isFloating(type)) {
    return {
      exact: (a: number, b: number) => (b === 0 ? undefined : a / b),
      loop: kernel("divide"),
    };
  }
  if (isFloating(right.type)) {
    return { exact: (a: Exact, b: number) => roundedInterval(type, Number(a) / b) };
  }
  const shift = scaleOf(type) - scaleOf(left.type) + scaleOf(right.type);
  return {
    exact: (a: Exact, b: Exact) =>
      b ? fitted(type, divideHalfUp(BigInt(a) * powerOfTen(shift), BigInt(b))) : undefined,
    loop: inTurn(kernel("divide"), times(lanePower(shift)), kernel("roundToNearest")),
    wide: (kernels, count) => kernels.divideDecimals(count, shift),
  };
};

const wholeQuotient: Operation = (args, type) =>
  aligned(
    args,
    type,
    (a, b) => (b ? a / b : undefined),
    inTurn(kernel("divide"), kernel("roundToZero")),
  );

const remainder: Operation = (args, type) =>
  isFloating(type)
    ? {
        exact: (a: number, b: number) => (b === 0 ? undefined : a % b),
        loop: loopOf((a, b) => a % b),
      }
    : aligned(args, type, (a, b) => (b ? a % b : undefined), kernel("remainder"));

const positiveRemainder: Operation = (args, type) => {
  if (isFloating(type)) {
    const compute = (a: number, b: number): number => (a % b < 0 ? ((a % b) + b) % b : a % b);
    return {
      exact: (a: number, b: number) => (b === 0 ? undefined : compute(a, b)),
      loop: loopOf(compute),
    };
  }
  const compute = (a: bigint, b: bigint): bigint => (a % b < 0n ? ((a % b) + b) % b : a % b);
  return aligned(
    args,
    type,
    (a, b) => (b ? compute(a, b) : undefined),
    kernel("positiveRemainder"),
  );
};

/** The error for an operator whose result does not exist or does not fit. */
export function arithmeticFault(
  symbol: string,
  lenientName: string,
  args: readonly Node[],
  type: DataType,
): Rule["fault"] {
  return (values) => {
    const what = describeArguments(args, values).join(` ${symbol} `);
    if (Number(values[1]) === 0) {
      const message = `Division by zero in ${what}. Use ${lenientName} to get NULL instead.`;
      return new SashframeError("DIVIDE_BY_ZERO", message);
    }
    const widen = isNumeric(type) ? "Cast to a wider type, or use" : "Use";
    return overflow(what, type, `${widen} ${lenientName} to get NULL instead.`);
  };
}

function strictly(symbol: string, lenientName: string, operation: Operation): Implementation {
  return (given, type) => {
    const { args = given, ...rule } = operation(given, type);
    return byRule(args, type, { ...rule, fault: arithmeticFault(symbol, lenientName, args, type) });
  };
}

function leniently(operation: Operation): Implementation {
  return (given, type) => {
    const { args = given, ...rule } = operation(given, type);
    return byRule(args, type, { ...rule, fault: null });
  };
}

function signed(
  onFloat: (a: number) => number,
  onExact: (a: bigint) => bigint,
  loop: Loop,
): Implementation {
  return (args, type) => {
    const exact = isFloating(type) ? onFloat : (a: Exact) => fitted(type, onExact(BigInt(a)));
    return byRule(args, type, { exact, loop });
  };
}

/** Bits do not carry, so a bigint is simply two words. */
function bitwise(combine: (a: number, b: number) => number): Implementation {
  return (args, type) => {
    const output = new Output(type);
    return (chunk) => {
      const [vectors, validity] = runArguments(args, chunk);
      output.begin(chunk.length, validity);
      const arrays = [output.values, ...vectors.map((vector) => (vector as FixedVector).values)];
      const [target, a, b] = arrays.map((array) =>
        array instanceof BigInt64Array ? wordsOf(array) : array,
      );
      for (let index = 0; index < target.length; index++) {
        target[index] = combine(a[index], b[index]);
      }
      return output.finish();
    };
  };
}

/** As in Java, the count is taken modulo the type's width. */
function shifting(shift: (value: bigint, count: bigint, width: number) => bigint): Implementation {
  return (args, type) => {
    const width = bitsOf(type);
    const exact = (value: Exact, count: number) =>
      fitted(type, BigInt.asIntN(width, shift(BigInt(value), BigInt(count & (width - 1)), width)));
    return byRule(args, type, { exact });
  };
}

export const arithmeticFunctions: Implementations = {
  // A date is this number already, so a chart over dates need not load the calendar.
  unix_date: byNumber((days) => days, inTurn()),
  "+": strictly("+", "try_add", sum(1)),
  "-": strictly("-", "try_subtract", sum(-1)),
  "*": strictly("*", "try_multiply", product),
  "/": strictly("/", "try_divide", quotient),
  "%": strictly("%", "try_mod", remainder),
  div: strictly("div", "try_divide", wholeQuotient),
  pmod: strictly("pmod", "nullif(divisor, 0)", positiveRemainder),
  try_add: leniently(sum(1)),
  try_subtract: leniently(sum(-1)),
  try_multiply: leniently(product),
  try_divide: leniently(quotient),
  try_mod: leniently(remainder),
  negative: signed(
    (a) => -a,
    (a) => -a,
    times(-1),
  ),
  positive: ([operand]) => operand.run,
  abs: signed(Math.abs, absolute, kernel("absolute")),
  shiftleft: shifting((value, count) => value << count),
  shiftright: shifting((value, count) => value >> count),
  shiftrightunsigned: shifting((value, count, width) => BigInt.asUintN(width, value) >> count),
  "&": bitwise((a, b) => a & b),
  "|": bitwise((a, b) => a | b),
  "^": bitwise((a, b) => a ^ b),
  "~": ([operand], type) =>
    bitwise((a, b) => a ^ b)([operand, constantNode(type, bitsOf(type) === 64 ? -1n : -1)], type),
};

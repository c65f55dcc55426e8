/** The calculator's operations, two rows to an instruction. A lane that is NaN stays NaN. */
import { LEFT, RIGHT } from "./memory";

enum Operation {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  PositiveRemainder,
  Less,
  Greater,
  Equal,
  Invert,
  Absolute,
  SquareRoot,
  RoundDown,
  RoundUp,
  RoundToZero,
  RoundToNearest,
}

/** Exact for whole numbers below 2^53, whose quotient never rounds across a whole number. */
function remainderOf(a: v128, b: v128): v128 {
  return f64x2.sub(a, f64x2.mul(f64x2.trunc(f64x2.div(a, b)), b));
}

function positiveRemainderOf(a: v128, b: v128): v128 {
  const zero = f64x2.splat(0);
  const rest = remainderOf(a, b);
  const wraps = v128.and(f64x2.lt(rest, zero), f64x2.gt(b, zero));
  return f64x2.add(rest, v128.and(wraps, b));
}

/** A comparison's mask as 1 or 0, or as NaN (every bit set) if either side is. */
function answer(mask: v128, a: v128, b: v128): v128 {
  const unordered = v128.or(f64x2.ne(a, a), f64x2.ne(b, b));
  return v128.or(v128.and(mask, f64x2.splat(1)), unordered);
}

/** Eight times the relative error of one rounding. */
const DOUBT: f64 = 1.0 / <f64>((<i64>1) << 50);

/** The nearest whole number, or NaN where a rounding error in `a` could change which that is. */
function nearestOf(a: v128): v128 {
  const half = f64x2.splat(0.5);
  const nearest = f64x2.floor(f64x2.add(a, half));
  const margin = f64x2.sub(half, f64x2.abs(f64x2.sub(a, nearest)));
  const isSure = f64x2.gt(margin, f64x2.mul(f64x2.abs(a), f64x2.splat(DOUBT)));
  return v128.or(nearest, v128.not(isSure));
}

function resultOf(operation: Operation, a: v128, b: v128): v128 {
  switch (operation) {
    case Operation.Add:
      return f64x2.add(a, b);
    case Operation.Subtract:
      return f64x2.sub(a, b);
    case Operation.Multiply:
      return f64x2.mul(a, b);
    case Operation.Divide:
      return f64x2.div(a, b);
    case Operation.Remainder:
      return inline.always(remainderOf(a, b));
    case Operation.PositiveRemainder:
      return inline.always(positiveRemainderOf(a, b));
    case Operation.Less:
      return inline.always(answer(f64x2.lt(a, b), a, b));
    case Operation.Greater:
      return inline.always(answer(f64x2.gt(a, b), a, b));
    case Operation.Equal:
      return inline.always(answer(f64x2.eq(a, b), a, b));
    case Operation.Invert:
      return f64x2.sub(f64x2.splat(1), a);
    case Operation.Absolute:
      return f64x2.abs(a);
    case Operation.SquareRoot:
      return f64x2.sqrt(a);
    case Operation.RoundDown:
      return f64x2.floor(a);
    case Operation.RoundUp:
      return f64x2.ceil(a);
    case Operation.RoundToZero:
      return f64x2.trunc(a);
    default:
      return inline.always(nearestOf(a));
  }
}

/** Inlined with a constant `operation`, so that no choice is left in the loop. */
function sweep(operation: Operation, count: i32): void {
  for (let offset: usize = 0; offset < <usize>(8 * count); offset += 16) {
    const result = inline.always(
      resultOf(operation, v128.load(LEFT + offset), v128.load(RIGHT + offset)),
    );
    v128.store(LEFT + offset, result);
  }
}

export function add(count: i32): void {
  inline.always(sweep(Operation.Add, count));
}

export function subtract(count: i32): void {
  inline.always(sweep(Operation.Subtract, count));
}

export function multiply(count: i32): void {
  inline.always(sweep(Operation.Multiply, count));
}

export function divide(count: i32): void {
  inline.always(sweep(Operation.Divide, count));
}

export function remainder(count: i32): void {
  inline.always(sweep(Operation.Remainder, count));
}

export function positiveRemainder(count: i32): void {
  inline.always(sweep(Operation.PositiveRemainder, count));
}

export function less(count: i32): void {
  inline.always(sweep(Operation.Less, count));
}

export function greater(count: i32): void {
  inline.always(sweep(Operation.Greater, count));
}

export function equal(count: i32): void {
  inline.always(sweep(Operation.Equal, count));
}

export function invert(count: i32): void {
  inline.always(sweep(Operation.Invert, count));
}

export function absolute(count: i32): void {
  inline.always(sweep(Operation.Absolute, count));
}

export function squareRoot(count: i32): void {
  inline.always(sweep(Operation.SquareRoot, count));
}

export function roundDown(count: i32): void {
  inline.always(sweep(Operation.RoundDown, count));
}

export function roundUp(count: i32): void {
  inline.always(sweep(Operation.RoundUp, count));
}

export function roundToZero(count: i32): void {
  inline.always(sweep(Operation.RoundToZero, count));
}

export function roundToNearest(count: i32): void {
  inline.always(sweep(Operation.RoundToNearest, count));
}

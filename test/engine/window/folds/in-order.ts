/** AssemblyScript: folds that do not commute. */
import { get } from "../../../../asm/order/elements";
import { Step } from "../../../../asm/window/codes";
import { runFold, runStatistic } from "../../../../asm/window/folds/fold";
import { Word } from "../../../../asm/window/folds/word";

/** The first value that is not 0. */
class First {
  identity(): i64 {
    return 0;
  }
  apply(left: i64, right: i64): i64 {
    return left != 0 ? left : right;
  }
  applyLanes(left: v128, right: v128): v128 {
    return v128.bitselect(right, left, i64x2.eq(left, i64x2.splat(0)));
  }
}

export function first(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<i64, First>>(step, record, from, to);
}

/** The rows as the digits of a number, modulo 2^32. The second argument is the base. */
class Digits {
  value: u32;
  scale: u32;

  clear(): void {
    this.value = 0;
    this.scale = 1;
  }

  extend(base: Digits, values: usize, position: i32): void {
    const radix = u32(get<i64>(values, 2 * position + 1));
    this.value = base.value * radix + u32(get<i64>(values, 2 * position));
    this.scale = base.scale * radix;
  }

  prepend(values: usize, position: i32, base: Digits): void {
    this.value = u32(get<i64>(values, 2 * position)) * base.scale + base.value;
    this.scale = base.scale * u32(get<i64>(values, 2 * position + 1));
  }

  combine(left: Digits, right: Digits): void {
    this.value = left.value * right.scale + right.value;
    this.scale = left.scale * right.scale;
  }
}

class Total {
  of(state: Digits): f64 {
    return f64(state.value);
  }
}

export function digits(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Digits, Total>(step, record, from, to);
}

/** The bitwise aggregates. */
import { Step } from "../codes";
import { runFold } from "../folds/fold";
import { Word } from "../folds/word";

class BitAnd {
  identity(): i64 {
    return -1;
  }
  apply(left: i64, right: i64): i64 {
    return left & right;
  }
  applyLanes(left: v128, right: v128): v128 {
    return v128.and(left, right);
  }
}

class BitOr {
  identity(): i64 {
    return 0;
  }
  apply(left: i64, right: i64): i64 {
    return left | right;
  }
  applyLanes(left: v128, right: v128): v128 {
    return v128.or(left, right);
  }
}

class BitXor {
  identity(): i64 {
    return 0;
  }
  apply(left: i64, right: i64): i64 {
    return left ^ right;
  }
  applyLanes(left: v128, right: v128): v128 {
    return v128.xor(left, right);
  }
}

export function bit_and(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<i64, BitAnd>>(step, record, from, to);
}

export function bit_or(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<i64, BitOr>>(step, record, from, to);
}

export function bit_xor(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<i64, BitXor>>(step, record, from, to);
}

/** The least and the greatest word. Floats are never NaN here: a column that holds one goes by its ranks. */
import { Step } from "../codes";
import { runFold } from "../folds/fold";
import { Word } from "../folds/word";

class FloatMin {
  identity(): f64 {
    return f64.POSITIVE_INFINITY;
  }
  apply(left: f64, right: f64): f64 {
    // Only the vector form compiles to one instruction without a branch.
    if (ASC_FEATURE_SIMD) {
      return f64x2.extract_lane(f64x2.pmin(f64x2.splat(left), f64x2.splat(right)), 0);
    }
    return right < left ? right : left;
  }
  applyLanes(left: v128, right: v128): v128 {
    return f64x2.pmin(left, right);
  }
}

class FloatMax {
  identity(): f64 {
    return f64.NEGATIVE_INFINITY;
  }
  apply(left: f64, right: f64): f64 {
    if (ASC_FEATURE_SIMD) {
      return f64x2.extract_lane(f64x2.pmax(f64x2.splat(left), f64x2.splat(right)), 0);
    }
    return left < right ? right : left;
  }
  applyLanes(left: v128, right: v128): v128 {
    return f64x2.pmax(left, right);
  }
}

class IntegerMin {
  identity(): i64 {
    return i64.MAX_VALUE;
  }
  apply(left: i64, right: i64): i64 {
    return min(left, right);
  }
  applyLanes(left: v128, right: v128): v128 {
    return v128.bitselect(left, right, i64x2.gt_s(right, left));
  }
}

class IntegerMax {
  identity(): i64 {
    return i64.MIN_VALUE;
  }
  apply(left: i64, right: i64): i64 {
    return max(left, right);
  }
  applyLanes(left: v128, right: v128): v128 {
    return v128.bitselect(left, right, i64x2.gt_s(left, right));
  }
}

export function floatMin(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<f64, FloatMin>>(step, record, from, to);
}

export function floatMax(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<f64, FloatMax>>(step, record, from, to);
}

export function integerMin(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<i64, IntegerMin>>(step, record, from, to);
}

export function integerMax(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<i64, IntegerMax>>(step, record, from, to);
}

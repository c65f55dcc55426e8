/** The product of doubles. */
import { Step } from "../codes";
import { runFold } from "../folds/fold";
import { Word } from "../folds/word";

class Product {
  identity(): f64 {
    return 1;
  }
  apply(left: f64, right: f64): f64 {
    return left * right;
  }
  applyLanes(left: v128, right: v128): v128 {
    return f64x2.mul(left, right);
  }
}

export function product(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<f64, Product>>(step, record, from, to);
}

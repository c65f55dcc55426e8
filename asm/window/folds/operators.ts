/**
 * The associative operations on 64-bit words, each for one word and for both lanes of a vector.
 * The float minimum and maximum are never given NaN: a column that holds one goes by its ranks.
 */

export class FloatSum {
  identity(): f64 {
    return 0;
  }
  apply(left: f64, right: f64): f64 {
    return left + right;
  }
  applyLanes(left: v128, right: v128): v128 {
    return f64x2.add(left, right);
  }
}

export class FloatMin {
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

export class FloatMax {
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

/** For integers of up to 32 bits, of which no table holds enough to overflow 64. */
export class SmallSum {
  identity(): i64 {
    return 0;
  }
  apply(left: i64, right: i64): i64 {
    return left + right;
  }
  applyLanes(left: v128, right: v128): v128 {
    return i64x2.add(left, right);
  }
}

export class IntegerMin {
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

export class IntegerMax {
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

export class BitAnd {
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

export class BitOr {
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

export class BitXor {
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

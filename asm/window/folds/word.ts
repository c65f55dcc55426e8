/** The state of a fold that fits in 64 bits and is its own result, which lets it run as a block scan. */
import { get } from "../../order/elements";

/** `Operator` has `identity()`, `apply(left, right)`, and `applyLanes` for both lanes of a vector. */
export class Word<T, Operator> {
  value: T;

  clear(): void {
    this.value = changetype<Operator>(0).identity();
  }

  extend(base: Word<T, Operator>, values: usize, position: i32): void {
    this.value = changetype<Operator>(0).apply(base.value, get<T>(values, position));
  }

  prepend(values: usize, position: i32, base: Word<T, Operator>): void {
    this.value = changetype<Operator>(0).apply(get<T>(values, position), base.value);
  }

  combine(left: Word<T, Operator>, right: Word<T, Operator>): void {
    this.value = changetype<Operator>(0).apply(left.value, right.value);
  }
}

/**
 * Moves a bag of rows from frame to frame, adding the rows that enter and removing those that leave,
 * as in Wesley and Xu ("Incremental computation of common windowed holistic aggregates", 2016).
 *
 * A bag has a table of pieces, as a `Tally` does, and `add(position)`, `remove(position)` and `answer(target)`.
 * It holds only what can be removed exactly, such as counts.
 */
import { Piece } from "../bounds/piece";
import { recordAt } from "../memory";

/** A call returns after about this many changes, since one frame alone can hold the whole table. */
const CHANGES_PER_CALL = 1 << 17;

/** Answers for the frames from `from` towards `to`, and returns the first still unanswered. */
export function sweep<Bag>(bag: Bag, from: i32, to: i32): i32 {
  const pieces = bag.pieces;
  const pieceCount = bag.pieceCount;
  let allowed = CHANGES_PER_CALL;
  for (let target = from; target < to; target++) {
    for (let index = 0; index < pieceCount; index++) {
      const piece = recordAt<Piece>(pieces, index);
      const start = piece.startOf(target);
      const end = piece.endOf(target);
      let low = piece.low;
      let high = piece.high;
      for (; low < high && low < start && allowed > 0; allowed--) {
        inline.always(bag.remove(low++));
      }
      for (; low < high && high > end && allowed > 0; allowed--) {
        bag.remove(--high);
      }
      if (low == high) {
        low = start;
        high = start;
      }
      for (; low > start && allowed > 0; allowed--) {
        bag.add(--low);
      }
      for (; high < end && allowed > 0; allowed--) {
        inline.always(bag.add(high++));
      }
      piece.low = low;
      piece.high = high;
      if (allowed == 0) {
        return target;
      }
    }
    bag.answer(target);
  }
  return to;
}

/** Joins by nested loops, giving row numbers in the order that the engine promises. */
import { rowsUpTo } from "./ordered-columns.ts";

export const isFilter = (type) => type === "semi" || type === "anti";

export function naiveJoin(type, leftCount, rightCount, matches) {
  const partners = rowsUpTo(leftCount).map((l) =>
    rowsUpTo(rightCount).filter((r) => matches(l, r)),
  );
  if (isFilter(type)) {
    return partners.flatMap((rows, l) => (rows.length > 0 === (type === "semi") ? [[l]] : []));
  }
  const alone = type === "left" || type === "full" ? [null] : [];
  const pairs = partners.flatMap((rows, l) => (rows.length ? rows : alone).map((r) => [l, r]));
  const matched = new Set(partners.flat());
  const unmatched = rowsUpTo(type === "right" || type === "full" ? rightCount : 0);
  return [...pairs, ...unmatched.filter((r) => !matched.has(r)).map((r) => [null, r])];
}

/** Builds pivots, their inverse, and recursive queries. */
export { MOST_PIVOT_VALUES, pivot } from "./pivot.ts";
export { previousRows, recursion } from "./recursion.ts";
export { otherColumns, unpivot } from "./unpivot.ts";

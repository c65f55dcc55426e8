/** The volatile functions, apart from the definitions so that the worker need not load those. */

/** Functions whose value depends on how many rows came before, and so on where they are evaluated. */
export const VOLATILE_FUNCTIONS: ReadonlySet<string> = new Set([
  "rand",
  "randn",
  "uuid",
  "monotonically_increasing_id",
]);

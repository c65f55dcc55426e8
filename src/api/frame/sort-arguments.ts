/** Reads the arguments of `orderBy`: keys, and then perhaps PySpark's `ascending`. */
import { SashframeError } from "../../plan/errors.ts";
import type { SortOrder } from "../../plan/expression/expression.ts";
import {
  type ColumnOrName,
  flattened,
  isColumn,
  type OneByOneOrArray,
  orderOf,
} from "../operands.ts";
import { checkOptions, isRecord } from "../option-rules.ts";

/** PySpark programs often write 1 and 0. */
type Ascending = boolean | 0 | 1;

interface SortOptions {
  /** One flag for all the keys, or one for each. With `true`, a key keeps its own direction. */
  readonly ascending?: Ascending | readonly Ascending[];
}

export type SortArguments<Key> =
  OneByOneOrArray<Key> | readonly [...OneByOneOrArray<Key>, SortOptions];

export function sortOrdersOf(given: SortArguments<ColumnOrName>): SortOrder[] {
  const last = given.at(-1);
  const hasOptions = isRecord(last) && !isColumn(last);
  const keys = flattened(
    (hasOptions ? given.slice(0, -1) : given) as OneByOneOrArray<ColumnOrName>,
  );
  if (keys.length === 0) {
    throw new SashframeError("INVALID_ARGUMENT", "Give at least one column to sort by.");
  }
  const options: SortOptions = hasOptions ? last : {};
  const { ascending = true } = options;
  const flags = Array.isArray(ascending) ? ascending : keys.map(() => ascending);
  checkOptions("orderBy", options, {
    ascending: {
      expected: "true, false or a list with one of them for each key",
      accepts: () =>
        flags.length === keys.length && flags.every((flag) => [true, false, 1, 0].includes(flag)),
    },
  });
  return keys.map((key, index) => ({
    ...orderOf(key),
    ...(!flags[index] && { descending: true, nullsFirst: false }),
  }));
}

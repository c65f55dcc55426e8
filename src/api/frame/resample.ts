/** The keys by which `resample` groups. */

import { columnNameOf } from "../../plan/expression/print.ts";
import type { Column } from "../column.ts";
import { timeBucketGapfill } from "../functions/time/buckets.ts";
import { GAP_FILL_RULES, type GapFillOptions } from "../functions/time/gap-fill-options.ts";
import { type ColumnOrName, isColumn, named } from "../operands.ts";
import { checkOptions, type Rule } from "../option-rules.ts";

/** The options of `resample`. */
export interface ResampleOptions extends GapFillOptions {
  /** The columns that tell one series from another. */
  readonly by?: ColumnOrName | readonly ColumnOrName[];
}

const COLUMNS: Rule = {
  expected: "a column, or an array of columns",
  accepts: (value) => [value].flat().every((each) => typeof each === "string" || isColumn(each)),
};

export function resampleKeys(
  time: ColumnOrName,
  every: Column | string,
  options: ResampleOptions,
): ColumnOrName[] {
  checkOptions("resample", options, { ...GAP_FILL_RULES, by: COLUMNS });
  const { by = [], ...placement } = options;
  return [...[by].flat(), timeBucketGapfill(every, time, placement).as(columnNameOf(named(time)))];
}

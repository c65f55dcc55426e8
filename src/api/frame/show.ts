/** Prints a DataFrame's first rows. */
import { limit } from "../../plan/build/index.ts";
import type { ActionOptions } from "../../protocol/task.ts";
import type { DataFrame } from "../data-frame.ts";
import { ACTION_RULES, COUNT, checkOptions, type Rule } from "../option-rules.ts";
import { tableText } from "./table-text.ts";

/** How `show` prints. */
export interface ShowOptions extends ActionOptions {
  /** How many rows; 20 by default. */
  readonly rows?: number;
  /** The most characters in a cell: 20 by default, and no limit for `false`. */
  readonly truncate?: boolean | number;
}

const TRUNCATE: Rule = {
  expected: "true, false or a number of characters",
  accepts: (value) => typeof value === "boolean" || COUNT.accepts(value),
};
const SPARK_DEFAULT = 20;

/** Spark's forms are `show(5)`, `show(5, false)` and `show(false)`. */
function showOptionsOf(
  first: number | boolean | ShowOptions,
  truncate?: boolean | number | ShowOptions,
): ShowOptions {
  if (typeof first === "boolean") {
    return { truncate: first };
  }
  const rest = typeof truncate === "object" ? truncate : { truncate };
  return typeof first === "number" ? { ...rest, rows: first } : first;
}

export async function show(
  frame: DataFrame,
  rowsOrOptions: number | boolean | ShowOptions,
  cut?: boolean | number | ShowOptions,
): Promise<void> {
  const options = showOptionsOf(rowsOrOptions, cut);
  checkOptions("show", options, { ...ACTION_RULES, rows: COUNT, truncate: TRUNCATE });
  const { backend, queryOf, settings } = frame.context;
  if (settings.onShow) {
    return settings.onShow(frame);
  }
  const { rows = SPARK_DEFAULT, truncate = true } = options;
  const table = await backend.collect(
    queryOf(limit(frame.relation, { offset: 0, count: rows + 1 })),
    options,
  );
  console.log(
    tableText(
      table,
      frame.context.timeZone,
      rows,
      truncate === true ? SPARK_DEFAULT : Number(truncate),
    ),
  );
}

/** `df.na`, which is Spark's other way to the methods for missing values. */
import type { DataFrame } from "../../data-frame.ts";

/**
 * The methods for missing values.
 *
 * @example
 * await session.createDataFrame([{ x: 1 }, { x: null }]).na.fill(0).show();
 */
export interface DataFrameNaFunctions<Row extends object> {
  /** The same as `dropna`. */
  readonly drop: DataFrame<Row>["dropna"];
  /** The same as `fillna`. */
  readonly fill: DataFrame<Row>["fillna"];
  /** The same as `replace`. */
  readonly replace: DataFrame<Row>["replace"];
}

/** What `groupBy`, `rollup` and `cube` give. */
import { referenceTo } from "../../../plan/bind/names.ts";
import { selectBlock } from "../../../plan/build/index.ts";
import { pivot } from "../../../plan/build/reshape/index.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { callOf, type Expression } from "../../../plan/expression/expression.ts";
import { isNumeric } from "../../../plan/types/data-type.ts";
import type { ActionOptions } from "../../../protocol/task.ts";
import { type Column, checkName } from "../../column.ts";
import type { DataFrame } from "../../data-frame.ts";
import {
  type ColumnOrLiteral,
  type ColumnOrName,
  flattened,
  isColumn,
  named,
  type OneByOneOrArray,
  valued,
} from "../../operands.ts";
import { ACTION_RULES, checkOptions } from "../../option-rules.ts";
import type { AnyRow, ColumnName, Flat, ItemOf, Selected } from "../../row-types.ts";
import { describeJs, isPlainRecord } from "../../values/from-js.ts";
import { type Pending, pending } from "./pending.ts";
import { findPivotValues } from "./reshaping.ts";

/** The name of an aggregate function for each of some columns, as in `{ revenue: "sum" }`. */
export type AggregatesByColumn = Readonly<Record<string, string>>;

function aggregatesOf(given: Column | AggregatesByColumn): Expression[] {
  if (isColumn(given) || !isPlainRecord(given)) {
    return [named(given)];
  }
  return Object.entries(given).map(([column, name]) =>
    callOf(name === "mean" ? "avg" : checkName(name), named(column)),
  );
}

interface Groups {
  readonly keys: readonly Expression[];
  /** Several ways to group, each with positions in `keys`. */
  readonly sets?: readonly (readonly number[])[];
  readonly pivot?: { readonly column: Expression; readonly values: readonly Expression[] };
}

/**
 * Rows in groups, waiting for their aggregates. Groups come in order of first appearance.
 *
 * @example
 * await session.range(6).groupBy(col("id").mod(2).as("parity")).agg(sum("id")).show();
 */
export class GroupedData<Row extends object = AnyRow, Keys extends object = AnyRow> {
  readonly #frame: DataFrame<Row>;
  readonly #groups: Groups;

  /** @internal */
  constructor(frame: DataFrame<Row>, groups: Groups) {
    this.#frame = frame;
    this.#groups = groups;
  }

  /**
   * Gives the aggregates that follow a column for each value of this one. Without a list of values, it
   * first runs a query to find them, so the chain needs an `await` in front.
   *
   * @example
   * const sales = session.createDataFrame([{ year: 2024, store: "north", revenue: 10 }]);
   * await sales.groupBy("year").pivot("store", ["north", "south"]).sum("revenue").show();
   * const wide = await sales.groupBy("year").pivot("store").sum("revenue");
   * console.log(wide.columns);
   */
  pivot(column: ColumnName<Row> | Column, values: readonly ColumnOrLiteral[]): GroupedData<Row>;
  pivot(column: ColumnName<Row> | Column, options?: ActionOptions): Pending<GroupedData<Row>>;
  pivot(name: ColumnOrName, given?: readonly ColumnOrLiteral[] | ActionOptions | null): unknown {
    const frame = this.#frame;
    if (this.#groups.sets || this.#groups.pivot) {
      throw new SashframeError("INVALID_ARGUMENT", "pivot can follow only groupBy, and only once.");
    }
    const column = frame.adopt(named(name));
    const over = (values: readonly Expression[]): GroupedData<Row> =>
      new GroupedData(frame, { ...this.#groups, pivot: { column, values } });
    if (Array.isArray(given)) {
      return over(given.map(valued));
    }
    if (!isPlainRecord(given ?? {})) {
      throw new SashframeError(
        "INVALID_ARGUMENT",
        `pivot takes its values in an array, not ${describeJs(given)}.`,
      );
    }
    const options = (given ?? {}) as ActionOptions;
    checkOptions("pivot", options, ACTION_RULES);
    return pending(findPivotValues(frame, column, options).then(over), frame);
  }

  /**
   * A row for each group, with its keys and these aggregates.
   *
   * @example
   * await session.range(6).groupBy(col("id").mod(2)).agg(min("id"), max("id").as("last")).show();
   */
  agg<const Items extends OneByOneOrArray<Column>>(
    ...aggregates: Items
  ): DataFrame<Flat<Keys & Selected<Row, ItemOf<Items>>>>;
  agg(aggregates: AggregatesByColumn): DataFrame;
  agg(...aggregates: OneByOneOrArray<Column | AggregatesByColumn>): unknown {
    if (aggregates.length === 0) {
      throw new SashframeError("INVALID_ARGUMENT", 'agg needs an aggregate, such as sum("x").');
    }
    return this.#aggregate(flattened(aggregates).flatMap(aggregatesOf));
  }

  /**
   * The number of rows in each group, in a column called `count`.
   *
   * @example
   * await session.range(5).groupBy(col("id").mod(2)).count().show();
   */
  count(): DataFrame<Flat<Keys & { count: number }>> {
    const count = { kind: "alias", operand: callOf("count", named("*")), name: "count" } as const;
    return this.#aggregate([count]);
  }

  /**
   * The sum of these columns, or of every numeric one.
   *
   * @example
   * await session.range(5).groupBy().sum("id").show();
   */
  sum(...columns: OneByOneOrArray<ColumnName<Row>>): DataFrame {
    return this.#ofEach("sum", columns);
  }

  /**
   * The average of these columns, or of every numeric one.
   *
   * @example
   * await session.range(5).groupBy().avg("id").show();
   */
  avg(...columns: OneByOneOrArray<ColumnName<Row>>): DataFrame {
    return this.#ofEach("avg", columns);
  }

  /**
   * Another name for `avg`.
   *
   * @example
   * await session.range(5).groupBy().mean("id").show();
   */
  mean(...columns: OneByOneOrArray<ColumnName<Row>>): DataFrame {
    return this.avg(...columns);
  }

  /**
   * The least value of these columns, or of every numeric one.
   *
   * @example
   * await session.range(5).groupBy().min("id").show();
   */
  min(...columns: OneByOneOrArray<ColumnName<Row>>): DataFrame {
    return this.#ofEach("min", columns);
  }

  /**
   * The greatest value of these columns, or of every numeric one.
   *
   * @example
   * await session.range(5).groupBy().max("id").show();
   */
  max(...columns: OneByOneOrArray<ColumnName<Row>>): DataFrame {
    return this.#ofEach("max", columns);
  }

  #ofEach(name: string, given: OneByOneOrArray<string>): DataFrame {
    const columns = flattened(given);
    const numeric = this.#frame.relation.attributes.filter(({ column }) => isNumeric(column.type));
    const args = columns.length > 0 ? columns.map(named) : numeric.map(referenceTo);
    return this.#aggregate(args.map((arg) => callOf(name, arg)));
  }

  #aggregate<Result extends object>(given: readonly Expression[]): DataFrame<Result> {
    const { relation } = this.#frame;
    const { keys, sets, pivot: spread } = this.#groups;
    const aggregates = given.map((each) => this.#frame.adopt(each));
    const items = [...keys, ...aggregates];
    const result = spread
      ? pivot(relation, { ...spread, keys, aggregates })
      : selectBlock(relation, { items, groupBy: keys, groupingSets: sets });
    return this.#frame.derive(result, items);
  }
}

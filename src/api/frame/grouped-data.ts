/** What `groupBy` gives. */
import { referenceTo } from "../../plan/bind/names.ts";
import { selectBlock } from "../../plan/build/index.ts";
import { SashframeError } from "../../plan/errors.ts";
import { callOf, type Expression } from "../../plan/expression/expression.ts";
import { isNumeric } from "../../plan/types/data-type.ts";
import { type Column, checkName } from "../column.ts";
import type { DataFrame } from "../data-frame.ts";
import { flattened, isColumn, named, type OneByOneOrArray } from "../operands.ts";
import type { AnyRow, ColumnName, Flat, ItemOf, Selected } from "../row-types.ts";
import { isPlainRecord } from "../values/from-js.ts";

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

/**
 * Rows in groups, waiting for their aggregates. Groups come in order of first appearance.
 *
 * @example
 * await session.range(6).groupBy(col("id").mod(2).as("parity")).agg(sum("id")).show();
 */
export class GroupedData<Row extends object = AnyRow, Keys extends object = AnyRow> {
  readonly #frame: DataFrame<Row>;
  readonly #keys: readonly Expression[];

  /** @internal */
  constructor(frame: DataFrame<Row>, keys: readonly Expression[]) {
    this.#frame = frame;
    this.#keys = keys;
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

  #aggregate<Result extends object>(aggregates: readonly Expression[]): DataFrame<Result> {
    const items = [...this.#keys, ...aggregates.map((each) => this.#frame.adopt(each))];
    return this.#frame.derive(
      selectBlock(this.#frame.relation, { items, groupBy: this.#keys }),
      items,
    );
  }
}

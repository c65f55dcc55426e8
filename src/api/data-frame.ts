/** A DataFrame, and the transformations that need no other. */
import { attributeNamed, expandStar } from "../plan/bind/names.ts";
import * as build from "../plan/build/index.ts";
import { SashframeError } from "../plan/errors.ts";
import type { Expression } from "../plan/expression/expression.ts";
import type { Relation } from "../plan/relation.ts";
import { inDialect, parseExpression, warningsFor } from "../sql/index.ts";
import { Column, checkName } from "./column.ts";
import { attributesNamed, attributesToDrop, boundColumn, boundTo } from "./frame/column-lookup.ts";
import { Combinable } from "./frame/combinable.ts";
import { type AggregatesByColumn, GroupedData } from "./frame/grouped-data.ts";
import {
  type DropNaArguments,
  dropMissing,
  type FillValue,
  fillMissing,
} from "./frame/missing-values.ts";
import { type SortArguments, sortOrdersOf } from "./frame/sort-arguments.ts";
import { describeColumns } from "./frame/statistics.ts";
import {
  type ColumnOrName,
  conditionOf,
  flattened,
  named,
  type OneByOneOrArray,
} from "./operands.ts";
import { windowAggregate, windowLagLead, windowRank } from "./operators/one-call.ts";
import type {
  OperatorResult,
  WindowAggregateOptions,
  WindowLagLeadOptions,
  WindowRankOptions,
} from "./operators/options.ts";
import { type WindowFrameOptions, windowFrame } from "./operators/window-frame.ts";
import { refuseSurplus } from "./option-rules.ts";
import type {
  AnyRow,
  ColumnName,
  Dropped,
  ItemOf,
  Renamed,
  Selected,
  ValueIn,
  With,
  WithAll,
} from "./row-types.ts";
import { describeJs, isPlainRecord } from "./values/from-js.ts";

/** What JavaScript itself asks of any object, as in `await` or `JSON.stringify`. */
const PROBED_PROPERTIES = new Set(["then", "toJSON"]);

function entriesOf<Value>(
  method: string,
  given: Readonly<Record<string, Value>>,
): [string, Value][] {
  if (!isPlainRecord(given) || given instanceof Column) {
    const message = `${method} takes an object with a key for each column, not ${describeJs(given)}.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return Object.entries(given);
}

/**
 * A table that is not computed until an action asks for it. Each transformation checks its arguments at
 * the call, and gives a new DataFrame.
 *
 * @example
 * const sales = session.createDataFrame([{ day: 1, revenue: 10 }, { day: 2, revenue: 30 }]);
 * await sales.withColumn("total", sum("revenue").over(Window.orderBy("day"))).show();
 */
export class DataFrame<Row extends object = AnyRow> extends Combinable<Row> {
  /**
   * This DataFrame's columns as properties.
   *
   * @example
   * const numbers = session.range(3);
   * await numbers.select(numbers.$.id.plus(1)).show();
   */
  get $(): { readonly [Name in keyof Row & string]: Column<Row[Name], Name> } {
    const get = (_: object, name: string | symbol): Column | undefined =>
      typeof name === "symbol" || (PROBED_PROPERTIES.has(name) && !this.columns.includes(name))
        ? undefined
        : new Column(boundTo(this.relation, attributeNamed(this.relation, name)));
    return new Proxy({}, { get }) as DataFrame<Row>["$"];
  }

  /**
   * A column of this DataFrame, by name or by position from 0. After a join, it still means this side's.
   *
   * @example
   * const numbers = session.range(3);
   * await numbers.filter(numbers.col("id").gt(0)).show();
   */
  col<Name extends ColumnName<Row>>(name: Name): Column<ValueIn<Row, Name>, Name>;
  col(position: number): Column;
  col(nameOrPosition: string | number): Column {
    return new Column(boundColumn(this.relation, nameOrPosition));
  }

  /**
   * Chooses and computes columns. A string is a column's name.
   *
   * @example
   * await session.range(3).select("id", col("id").multiply(2).as("double")).show();
   */
  select<const Items extends OneByOneOrArray<ColumnName<Row> | Column>>(
    ...columns: Items
  ): DataFrame<Selected<Row, ItemOf<Items>>> {
    const items = flattened<ColumnOrName>(columns).map((column) => this.adopt(named(column)));
    return this.derive(build.selectBlock(this.relation, { items }), items);
  }

  /**
   * `select`, with each column written in SQL.
   *
   * @example
   * await session.range(3).selectExpr("id", "lag(id) OVER (ORDER BY id) AS before").show();
   */
  selectExpr(...columns: OneByOneOrArray<string>): DataFrame {
    const items = flattened(columns).map((sql) => this.#parse(sql));
    return this.derive(build.selectBlock(this.relation, { items }), items);
  }

  /**
   * Adds a column, or replaces the one of that name where it stands.
   *
   * @example
   * await session.range(3).withColumn("next", col("id").plus(1)).show();
   */
  withColumn<Name extends ColumnName<Row>, Added extends Column>(
    name: Name,
    column: Added,
  ): DataFrame<With<Row, Name, ValueIn<Row, Added>>> {
    const added = this.adopt(named(column));
    return this.derive(build.withColumns(this.relation, [[checkName(name), added]]), [added]);
  }

  /**
   * Adds or replaces several columns, each computed from the DataFrame as it is now.
   *
   * @example
   * await session.range(3).withColumns({ next: col("id").plus(1), half: col("id").divide(2) }).show();
   */
  withColumns<Added extends Readonly<Record<string, Column>>>(
    columns: Added,
  ): DataFrame<WithAll<Row, Added>> {
    const added = entriesOf("withColumns", columns).map(
      ([name, column]) => [name, this.adopt(named(column))] as const,
    );
    const used = added.map(([, expression]) => expression);
    return this.derive(build.withColumns(this.relation, added), used);
  }

  /**
   * Renames a column, if there is one of that name.
   *
   * @example
   * await session.range(3).withColumnRenamed("id", "number").show();
   */
  withColumnRenamed<From extends ColumnName<Row>, To extends string>(
    from: From,
    to: To,
  ): DataFrame<Renamed<Row, From, To>> {
    return this.derive(build.renameColumn(this.relation, checkName(from), checkName(to)));
  }

  /**
   * Renames several columns, one after another. Names that no column has are ignored.
   *
   * @example
   * await session.range(3).withColumnsRenamed({ id: "number" }).show();
   */
  withColumnsRenamed(names: Readonly<Record<string, string>>): DataFrame {
    const rename = (relation: Relation, [from, to]: [string, string]): Relation =>
      build.renameColumn(relation, from, checkName(to));
    return this.derive(entriesOf("withColumnsRenamed", names).reduce(rename, this.relation));
  }

  /**
   * Renames all the columns, in order.
   *
   * @example
   * await session.range(3).toDF("number").show();
   */
  toDF<const Name extends string>(
    ...names: OneByOneOrArray<Name>
  ): DataFrame<Record<Name, unknown>> {
    const all = names.length > 0 ? flattened(names).map(checkName) : this.columns;
    return this.derive(build.renameAll(this.relation, all));
  }

  /**
   * Leaves out columns. Those that are not there are ignored.
   *
   * @example
   * await session.createDataFrame([{ id: 1, note: "x" }]).drop("note").show();
   */
  drop<const Items extends OneByOneOrArray<ColumnName<Row> | Column>>(
    ...columns: Items
  ): DataFrame<Dropped<Row, ItemOf<Items>>> {
    const dropped = flattened<ColumnOrName>(columns).flatMap((column) =>
      attributesToDrop(this.relation, column),
    );
    return this.derive(build.dropColumns(this.relation, dropped));
  }

  /**
   * Names this DataFrame, so that its columns can be told from another's, as in `"a.id"`.
   *
   * @example
   * const pairs = session.range(3).as("a").join(session.range(3).as("b"), expr("a.id < b.id"));
   * await pairs.select("a.id", col("b.id").as("later")).show();
   */
  as(alias: string): DataFrame<Row> {
    return this.derive(build.aliasRelation(this.relation, checkName(alias)));
  }

  /**
   * Another name for `as`.
   *
   * @example
   * await session.range(3).alias("a").select("a.id").show();
   */
  alias(alias: string): DataFrame<Row> {
    return this.as(alias);
  }

  /**
   * Keeps the rows where a condition, a Column or SQL text, is true.
   *
   * @example
   * await session.range(9).filter(col("id").gt(3)).filter("id % 2 = 0").show();
   */
  filter(condition: Column | string, ...surplus: never[]): DataFrame<Row> {
    refuseSurplus("filter", surplus, "Join conditions with .and().");
    const expression =
      typeof condition === "string" ? this.#parse(condition) : this.adopt(conditionOf(condition));
    return this.derive(build.filter(this.relation, expression), [expression]);
  }

  /**
   * Another name for `filter`.
   *
   * @example
   * await session.range(9).where("id > 6").show();
   */
  where(condition: Column | string, ...surplus: never[]): DataFrame<Row> {
    return this.filter(condition, ...surplus);
  }

  /**
   * Sorts the rows. Rows that tie keep their order.
   *
   * @example
   * await session.range(3).orderBy(col("id").desc()).show();
   * await session.range(3).orderBy("id", { ascending: false }).show();
   */
  orderBy(...keys: SortArguments<ColumnName<Row> | Column>): DataFrame<Row> {
    const orders = sortOrdersOf(keys).map((order) => ({
      ...order,
      expression: this.adopt(order.expression),
    }));
    const used = orders.map(({ expression }) => expression);
    return this.derive(build.sort(this.relation, orders), used);
  }

  /**
   * Another name for `orderBy`.
   *
   * @example
   * await session.range(3).sort(desc("id")).show();
   */
  sort(...keys: SortArguments<ColumnName<Row> | Column>): DataFrame<Row> {
    return this.orderBy(...keys);
  }

  /**
   * Keeps the first `count` rows.
   *
   * @example
   * await session.range(100).limit(3).show();
   */
  limit(count: number): DataFrame<Row> {
    return this.derive(build.limit(this.relation, { offset: 0, count }));
  }

  /**
   * Skips the first `offset` rows.
   *
   * @example
   * await session.range(100).offset(97).show();
   */
  offset(offset: number): DataFrame<Row> {
    return this.derive(build.limit(this.relation, { offset, count: null }));
  }

  /**
   * Keeps the first of each set of equal rows.
   *
   * @example
   * await session.range(5).select(col("id").mod(2)).distinct().show();
   */
  distinct(...surplus: never[]): DataFrame<Row> {
    refuseSurplus("distinct", surplus, "To compare some columns only, use dropDuplicates.");
    return this.dropDuplicates();
  }

  /**
   * Keeps the first of each set of rows that agree on these columns, or on all.
   *
   * @example
   * await session.createDataFrame([[1, "a"], [1, "b"]], ["id", "tag"]).dropDuplicates("id").show();
   */
  dropDuplicates(...columns: OneByOneOrArray<ColumnName<Row>>): DataFrame<Row> {
    const chosen = attributesNamed(
      this.relation,
      columns.length > 0 ? flattened<string>(columns) : undefined,
    );
    return this.derive(
      build.deduplicate(
        this.relation,
        chosen.map(({ column }) => column),
      ),
    );
  }

  /**
   * Replaces NULL and NaN: with one value in every column of its kind, or with a value for each column.
   *
   * @example
   * await session.createDataFrame([{ x: 1 }, { x: null }]).fillna(0).show();
   */
  fillna(
    value: FillValue | Readonly<Record<string, FillValue>>,
    subset?: ColumnName<Row> | readonly ColumnName<Row>[],
  ): DataFrame<Row> {
    return this.derive(fillMissing(this.relation, value, subset));
  }

  /**
   * Drops the rows that have NULL or NaN. The options may also come one by one: `dropna("all", ["x"])`.
   *
   * @example
   * await session.createDataFrame([{ x: 1 }, { x: null }]).dropna({ subset: ["x"] }).show();
   */
  dropna(...options: DropNaArguments): DataFrame<Row> {
    return this.derive(dropMissing(this.relation, options));
  }

  /**
   * Groups the rows, for `agg` to make one row of each group.
   *
   * @example
   * await session.range(6).groupBy(col("id").mod(2).as("parity")).agg(sum("id")).show();
   */
  groupBy<const Items extends OneByOneOrArray<ColumnName<Row> | Column>>(
    ...keys: Items
  ): GroupedData<Row, Selected<Row, ItemOf<Items>>> {
    const written = flattened<ColumnOrName>(keys).map((key) => this.adopt(named(key)));
    const spelledOut = written.flatMap((key) =>
      key.kind === "star" ? expandStar(key, this.relation) : [key],
    );
    return new GroupedData(this, spelledOut);
  }

  /**
   * Aggregates the whole table to one row.
   *
   * @example
   * await session.range(6).agg(sum("id").as("total"), avg("id")).show();
   */
  agg<const Items extends OneByOneOrArray<Column>>(
    ...aggregates: Items
  ): DataFrame<Selected<Row, ItemOf<Items>>>;
  agg(aggregates: AggregatesByColumn): DataFrame;
  agg(...aggregates: unknown[]): unknown {
    return this.groupBy().agg(...(aggregates as Column[]));
  }

  /**
   * Applies a function to this DataFrame, so that steps of your own can stand in a chain.
   * Further arguments are passed on.
   *
   * @example
   * await session.range(5).transform((numbers) => numbers.filter("id > 2")).show();
   */
  transform<Result, Rest extends unknown[]>(
    step: (frame: this, ...rest: Rest) => Result,
    ...rest: Rest
  ): Result {
    if (typeof step !== "function") {
      throw new SashframeError(
        "INVALID_ARGUMENT",
        `transform takes a function, not ${describeJs(step)}.`,
      );
    }
    return step(this, ...rest);
  }

  /**
   * The count, mean, standard deviation, minimum and maximum of numeric and string columns, as text.
   *
   * @example
   * await session.range(10).describe().show();
   */
  describe(...columns: OneByOneOrArray<ColumnName<Row>>): DataFrame<Record<string, string | null>> {
    const chosen = attributesNamed(
      this.relation,
      columns.length > 0 ? flattened<string>(columns) : undefined,
    );
    return this.derive(describeColumns(this.relation, chosen));
  }

  /**
   * For each row in turn, emits the rows of its frame, with that row's index and their position from it.
   *
   * @example
   * await session.range(5).windowFrame({ start: -2, end: 0, ref: { segment: "s", position: "p" } }).show();
   */
  windowFrame<Segment extends string, Position extends string>(
    options: WindowFrameOptions<Segment, Position> | string,
  ): DataFrame<With<Row, Segment | Position, number>> {
    return this.derive(windowFrame(this.relation, options));
  }

  /**
   * Moving counts, sums, means, extremes and first and last values, in one call.
   *
   * @example
   * const { output, summary } = session.range(5).windowAggregate({ orderBy: "id", start: -2, sum: ["id"] });
   * await output.show();
   * console.log((await summary()).rowsOut); // 5
   */
  windowAggregate(options: WindowAggregateOptions<Row>): OperatorResult<WindowAggregateOptions> {
    return windowAggregate(this.derive(this.relation), options);
  }

  /**
   * Ranks, row numbers and buckets, in one call.
   *
   * @example
   * const { output, summary } = session.range(5).windowRank({ orderBy: "id", descending: true, ntile: 2 });
   * await output.show();
   * console.log((await summary()).rowsOut); // 5
   */
  windowRank(options: WindowRankOptions<Row>): OperatorResult<WindowRankOptions> {
    return windowRank(this.derive(this.relation), options);
  }

  /**
   * The values of earlier and later rows, in one call.
   *
   * @example
   * const { output, summary } = session.range(5).windowLagLead({ orderBy: "id", lag: ["id"], lagDefault: 0 });
   * await output.show();
   * console.log((await summary()).rowsOut); // 5
   */
  windowLagLead(options: WindowLagLeadOptions<Row>): OperatorResult<WindowLagLeadOptions> {
    return windowLagLead(this.derive(this.relation), options);
  }

  /**
   * @internal `used` are the expressions that led to `relation`, since any may hold SQL to warn of. The
   * row type is whatever the caller's signature has worked out.
   */
  derive<Result extends object>(
    relation: Relation,
    used: readonly Expression[] = [],
  ): DataFrame<Result> {
    const warnings = used.flatMap((expression) => warningsFor(expression, this.relation));
    this.context.warn(warnings);
    return new DataFrame(this.context, relation, [...this.warnings, ...warnings]);
  }

  /** @internal `expr(text)` belongs to no session, so its double quotes get their meaning here. */
  adopt(expression: Expression): Expression {
    return inDialect(expression, this.context.settings.doubleQuotes);
  }

  #parse(sql: string): Expression {
    return parseExpression(sql, this.context.catalog, this.context.settings.doubleQuotes);
  }
}

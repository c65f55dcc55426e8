/**
 * The DataFrame class: each method's signature and docs. Transformations come first, then those that take
 * a second DataFrame, then actions. Whatever takes more than a few lines is done in frame/.
 */

import type { Table as ArrowTable } from "apache-arrow";
import { cubeOf, rollupOf } from "../plan/bind/grouping-sets.ts";
import { attributeNamed } from "../plan/bind/names.ts";
import * as build from "../plan/build/index.ts";
import { SashframeError } from "../plan/errors.ts";
import type { PlanDescription } from "../plan/explain/describe.ts";
import { type ExplainLevel, explainText } from "../plan/explain/text.ts";
import type { Expression } from "../plan/expression/expression.ts";
import { fieldsOf, inputsFirst, type Relation } from "../plan/relation.ts";
import { type StructType, structType, typeName } from "../plan/types/data-type.ts";
import { inTimeZone } from "../plan/zones.ts";
import type { ActionOptions } from "../protocol/task.ts";
import { inDialect, parseExpression, warningsFor } from "../sql/index.ts";
import { Column, checkName } from "./column.ts";
import type { SessionContext } from "./context.ts";
import { DataFrameWriter } from "./files/writer.ts";
import { type JoinAsOfOptions, joinAsOf } from "./frame/as-of-join.ts";
import {
  type DropNaArguments,
  dropMissing,
  type FillValue,
  fillMissing,
} from "./frame/cleaning/missing-values.ts";
import type { DataFrameNaFunctions } from "./frame/cleaning/na.ts";
import { type ReplaceArguments, replaceValues } from "./frame/cleaning/replace.ts";
import { attributesNamed, attributesToDrop, boundColumn, boundTo } from "./frame/column-lookup.ts";
import { planOf } from "./frame/descriptions.ts";
import { type AggregatesByColumn, GroupedData } from "./frame/grouping/grouped-data.ts";
import { type Pending, pending } from "./frame/grouping/pending.ts";
import {
  listedColumns,
  listedSets,
  type UnpivotColumns,
  unpivotFrame,
} from "./frame/grouping/reshaping.ts";
import { withHint } from "./frame/hints.ts";
import { type JoinKind, type JoinOn, joinConditionOf, joinTypeOf } from "./frame/join-arguments.ts";
import { type ResampleOptions, resampleKeys } from "./frame/resample.ts";
import type { ShowOptions } from "./frame/show.ts";
import { type SortArguments, sortOrdersOf } from "./frame/sort-arguments.ts";
import { type SampleArguments, sampleOf, splitsOf } from "./frame/statistics/sampling.ts";
import {
  crosstabOf,
  type DataFrameStatFunctions,
  ofPair,
  quantilesOf,
} from "./frame/statistics/stat.ts";
import { DESCRIBED, describeColumns, SUMMARISED } from "./frame/statistics/summary.ts";
import { schemaText } from "./frame/table-text.ts";
import { unionByName } from "./frame/union-by-name.ts";
import {
  type ColumnOrName,
  conditionOf,
  flattened,
  IS_DATA_FRAME,
  named,
  type OneByOneOrArray,
  relationOf,
} from "./operands.ts";
import { windowAggregate, windowLagLead, windowRank, windowSmooth } from "./operators/one-call.ts";
import type {
  OperatorResult,
  WindowAggregateOptions,
  WindowLagLeadOptions,
  WindowRankOptions,
  WindowSmoothOptions,
} from "./operators/options.ts";
import { type WindowFrameOptions, windowFrame } from "./operators/window-frame.ts";
import {
  ACTION_RULES,
  COUNT,
  checkOptions,
  type Flag,
  flagOf,
  oneOf,
  refuseSurplus,
} from "./option-rules.ts";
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
import { rowsOf } from "./values/to-js.ts";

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
export class DataFrame<Row extends object = AnyRow> {
  /** @internal */
  readonly [IS_DATA_FRAME] = true;
  /** @internal */
  readonly context: SessionContext;
  /** @internal Only `cache()` changes it, to one with the same rows and columns. */
  relation: Relation;
  /** What may not be as its writer meant: a name in double quotes in SQL, or a row left out of a file. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(context: SessionContext, relation: Relation, warnings: readonly string[] = []) {
    this.context = context;
    this.relation = inTimeZone(relation, context.timeZone);
    this.warnings = warnings;
  }

  /**
   * The columns' names.
   *
   * @example
   * console.log(session.range(1).columns); // ["id"]
   */
  get columns(): string[] {
    return this.relation.attributes.map(({ column }) => column.name);
  }

  /**
   * Each column's name and the name of its type.
   *
   * @example
   * console.log(session.range(1).dtypes); // [["id", "bigint"]]
   */
  get dtypes(): [name: string, type: string][] {
    return this.relation.attributes.map(({ column }) => [column.name, typeName(column.type)]);
  }

  /**
   * The columns' names and types, as data.
   *
   * @example
   * console.log(session.range(1).schema.fields[0].type.kind); // bigint
   */
  get schema(): StructType {
    return structType(fieldsOf(this.relation));
  }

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
    return this.#sorted(keys, false);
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
   * Sorts each partition of a cluster by itself. Locally there is one partition, so it is `orderBy`.
   *
   * @example
   * await session.range(3).sortWithinPartitions(desc("id")).show();
   */
  sortWithinPartitions(...keys: SortArguments<ColumnName<Row> | Column>): DataFrame<Row> {
    return this.#sorted(keys, true);
  }

  /**
   * Has a cluster spread the rows over so many partitions, by these columns, or both. Locally it does nothing.
   *
   * @example
   * await session.range(3).repartition(8, "id").show();
   */
  repartition(...countAndKeys: OneByOneOrArray<number | ColumnName<Row> | Column>): DataFrame<Row> {
    return this.hint("repartition", ...countAndKeys);
  }

  /**
   * Has a cluster merge its partitions down to so many. Locally it does nothing.
   *
   * @example
   * await session.range(3).coalesce(1).show();
   */
  coalesce(count: number): DataFrame<Row> {
    return this.hint("coalesce", count);
  }

  /**
   * Gives a cluster one of Spark's hints, such as "broadcast" or "rebalance". Locally it does nothing.
   *
   * @example
   * await session.range(3).join(session.range(2).hint("merge"), "id").show();
   */
  hint(
    name: string,
    ...parameters: OneByOneOrArray<number | ColumnName<Row> | Column>
  ): DataFrame<Row> {
    const given = flattened<number | ColumnOrName>(parameters).map((each) =>
      typeof each === "number" ? each : this.adopt(named(each)),
    );
    return this.derive(withHint(this.relation, name, given));
  }

  /**
   * Keeps each row with a chance of `fraction`. With a seed, the same rows every time.
   *
   * @example
   * await session.range(100).sample(0.1, 42).show();
   * await session.range(3).sample({ fraction: 2, withReplacement: true }).show();
   */
  sample(...options: SampleArguments): DataFrame<Row> {
    return this.derive(sampleOf(this.relation, options));
  }

  /**
   * Deals the rows out at random, to parts whose sizes follow the weights.
   *
   * @example
   * const [training, test] = session.range(100).randomSplit([0.8, 0.2], 42);
   * console.log((await training.count()) + (await test.count())); // 100
   */
  randomSplit(weights: readonly number[], seed?: number | bigint): DataFrame<Row>[] {
    return splitsOf(this.relation, weights, seed).map((part) => this.derive(part));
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
   * Swaps values for others, in every column of their kind or in those of `subset`.
   *
   * @example
   * await session.range(3).replace([0, 1], [10, null]).show();
   * await session.createDataFrame([{ city: "NYC" }]).replace({ NYC: "New York" }, ["city"]).show();
   */
  replace(...oldAndNew: ReplaceArguments): DataFrame<Row> {
    return this.derive(replaceValues(this.relation, oldAndNew));
  }

  /**
   * `dropna`, `fillna` and `replace`, as `drop`, `fill` and `replace`.
   *
   * @example
   * await session.createDataFrame([{ x: 1 }, { x: null }]).na.drop().show();
   */
  get na(): DataFrameNaFunctions<Row> {
    const [drop, fill] = [this.dropna.bind(this), this.fillna.bind(this)];
    return { drop, fill, replace: this.replace.bind(this) };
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
    return new GroupedData(this, { keys: listedColumns(this, keys) });
  }

  /**
   * PySpark's other name for `groupBy`.
   *
   * @example
   * await session.range(3).groupby("id").count().show();
   */
  groupby<const Items extends OneByOneOrArray<ColumnName<Row> | Column>>(
    ...keys: Items
  ): GroupedData<Row, Selected<Row, ItemOf<Items>>> {
    return this.groupBy<Items>(...keys);
  }

  /**
   * Groups by all the keys, then by all but the last, and so on down to a grand total. A key is NULL in
   * the rows that total over it.
   *
   * @example
   * await session.range(6).rollup(col("id").mod(2).as("parity"), "id").agg(sum("id")).show();
   */
  rollup(...keys: OneByOneOrArray<ColumnName<Row> | Column>): GroupedData<Row> {
    const listed = listedColumns(this, keys);
    return new GroupedData(this, { keys: listed, sets: rollupOf([...listed.keys()]) });
  }

  /**
   * Groups by every choice of the keys, from all of them to none.
   *
   * @example
   * await session.range(6).cube(col("id").mod(2), col("id").mod(3)).count().show();
   */
  cube(...keys: OneByOneOrArray<ColumnName<Row> | Column>): GroupedData<Row> {
    const listed = listedColumns(this, keys);
    return new GroupedData(this, { keys: listed, sets: cubeOf([...listed.keys()]) });
  }

  /**
   * Groups once by each of these sets of keys. The result's keys are those that follow the sets, or else
   * all that the sets name.
   *
   * @example
   * await session.range(3).groupingSets([["id"], []], "id").count().show();
   */
  groupingSets(
    sets: readonly (readonly (ColumnName<Row> | Column)[])[],
    ...keys: OneByOneOrArray<ColumnName<Row> | Column>
  ): GroupedData<Row> {
    return new GroupedData(this, listedSets(this, sets, keys));
  }

  /**
   * Groups the rows into buckets of time, with a group for each empty bucket too. It is `groupBy` on the
   * columns `by` and on `timeBucketGapfill`, whose column keeps the name of the time.
   *
   * @example
   * const readings = session.range(0, 300, 130).select(timestampSeconds("id").as("at"), "id");
   * await readings.resample("at", "1 minute").agg(avg("id")).show();
   */
  resample(
    time: ColumnName<Row> | Column,
    every: Column | string,
    options: ResampleOptions = {},
  ): GroupedData<Row> {
    return this.groupBy(resampleKeys(time, every, options) as Column[]) as GroupedData<Row>;
  }

  /**
   * Turns columns into rows. Each new row has the `ids`, a column's name, and its value. With null for
   * `values`, every other column is turned.
   *
   * @example
   * const wide = session.createDataFrame([{ store: "north", q1: 10, q2: 30 }]);
   * await wide.unpivot("store", ["q1", "q2"], "quarter", "revenue").show();
   */
  unpivot(
    ids: UnpivotColumns,
    values: UnpivotColumns | null,
    variableColumnName: string,
    valueColumnName: string,
  ): DataFrame {
    return this.derive(unpivotFrame(this, ids, values, [variableColumnName, valueColumnName]));
  }

  /**
   * Another name for `unpivot`.
   *
   * @example
   * await session.createDataFrame([{ id: 1, a: 10, b: 30 }]).melt("id", null, "name", "value").show();
   */
  melt(
    ids: UnpivotColumns,
    values: UnpivotColumns | null,
    variableColumnName: string,
    valueColumnName: string,
  ): DataFrame {
    return this.unpivot(ids, values, variableColumnName, valueColumnName);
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
    return this.derive(describeColumns(this.relation, chosen, DESCRIBED));
  }

  /**
   * `describe` with the quartiles, or with the statistics that are named, such as "count_distinct" and "90%".
   *
   * @example
   * await session.range(10).summary("min", "90%").show();
   */
  summary(...statistics: OneByOneOrArray<string>): DataFrame<Record<string, string | null>> {
    const chosen = statistics.length > 0 ? flattened(statistics) : SUMMARISED;
    return this.derive(describeColumns(this.relation, this.relation.attributes, chosen));
  }

  /**
   * `approxQuantile`, `corr`, `cov` and `crosstab`, where Spark also has them.
   *
   * @example
   * console.log(await session.range(3).stat.cov("id", "id")); // 1
   */
  get stat(): DataFrameStatFunctions {
    return this as DataFrame;
  }

  /**
   * The values at these fractions of a column, or of several. Locally they are exact, whatever error is allowed.
   *
   * @example
   * console.log(await session.range(101).approxQuantile("id", [0.25, 0.5], 0.01)); // [25, 50]
   */
  approxQuantile(
    column: string,
    fractions: readonly number[],
    relativeError?: number,
    options?: ActionOptions,
  ): Promise<number[]>;
  approxQuantile(
    columns: readonly string[],
    fractions: readonly number[],
    relativeError?: number,
    options?: ActionOptions,
  ): Promise<number[][]>;
  async approxQuantile(
    columns: string | readonly string[],
    fractions: readonly number[],
    relativeError = 0,
    options: ActionOptions = {},
  ): Promise<unknown> {
    const found = await quantilesOf(
      this as DataFrame,
      [columns].flat(),
      { fractions, relativeError },
      options,
    );
    return Array.isArray(columns) ? found : found[0];
  }

  /**
   * Pearson's correlation of two columns. As in Spark's method, a NULL counts as 0.
   *
   * @example
   * console.log(await session.range(3).corr("id", "id")); // 1
   */
  async corr(
    first: string,
    second: string,
    method: "pearson" = "pearson",
    options: ActionOptions = {},
  ): Promise<number> {
    checkOptions("corr", { method }, { method: oneOf("pearson") });
    return ofPair("corr", this as DataFrame, [first, second], options);
  }

  /**
   * The sample covariance of two columns. As in Spark's method, a NULL counts as 0.
   *
   * @example
   * console.log(await session.range(3).cov("id", "id")); // 1
   */
  cov(first: string, second: string, options: ActionOptions = {}): Promise<number> {
    return ofPair("cov", this as DataFrame, [first, second], options);
  }

  /**
   * Counts each pair of values of two columns. The second column's values become columns, which takes a query to find.
   *
   * @example
   * const sales = session.createDataFrame([["a", "x"], ["a", "y"], ["b", "x"]], ["store", "item"]);
   * await sales.crosstab("store", "item").show();
   */
  crosstab(down: string, across: string, options: ActionOptions = {}): Pending<DataFrame> {
    return pending(crosstabOf(this as DataFrame, [down, across], options), this);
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
   * Exponential means and deviations, and the filling of gaps, in one call.
   *
   * @example
   * const { output } = session.range(5).windowSmooth({ orderBy: "id", ewmMean: ["id"], span: 3 });
   * await output.show(); // adds id_ewm_mean
   */
  windowSmooth(options: WindowSmoothOptions<Row>): OperatorResult<WindowSmoothOptions> {
    return windowSmooth(this.derive(this.relation), options);
  }

  /**
   * Joins with another DataFrame, on the names of shared columns (which then stand once) or on a condition.
   *
   * @example
   * const names = session.createDataFrame([{ id: 1, name: "one" }]);
   * await session.range(3).join(names, "id", "left").show();
   */
  join(other: DataFrame<object>, on?: JoinOn | null, how: JoinKind = "inner"): DataFrame {
    const right = relationOf(other);
    const condition = joinConditionOf(on);
    const adopted = condition && "on" in condition ? { on: this.adopt(condition.on) } : condition;
    return this.derive(build.join(this.relation, right, joinTypeOf(how), adopted));
  }

  /**
   * Gives each row the other DataFrame's row that is closest to it in time: by default the latest one at or
   * before it, or NULLs if there is none. Neither side needs to be sorted.
   *
   * @example
   * const trades = session.createDataFrame([{ symbol: "A", time: 5 }, { symbol: "A", time: 9 }]);
   * const quotes = session.createDataFrame([{ symbol: "A", time: 4, price: 101 }]);
   * await trades.joinAsOf(quotes, { on: "time", by: "symbol", tolerance: 2 }).show();
   */
  joinAsOf(other: DataFrame<object>, options: JoinAsOfOptions): DataFrame {
    return this.derive(joinAsOf(this.relation, relationOf(other), options));
  }

  /**
   * Every row of this DataFrame with every row of another.
   *
   * @example
   * await session.range(2).crossJoin(session.range(2).toDF("other")).show();
   */
  crossJoin(other: DataFrame<object>): DataFrame {
    return this.join(other, null, "cross");
  }

  /**
   * These rows and then another's, repeats included. Columns are matched by position.
   *
   * @example
   * await session.range(2).union(session.range(3)).show();
   */
  union(other: DataFrame<object>, ...surplus: never[]): DataFrame<Row> {
    refuseSurplus("union", surplus, "Call it once for each DataFrame.");
    return this.derive(build.union([this.relation, relationOf(other)]));
  }

  /**
   * Another name for `union`.
   *
   * @example
   * await session.range(2).unionAll(session.range(3)).show();
   */
  unionAll(other: DataFrame<object>, ...surplus: never[]): DataFrame<Row> {
    return this.union(other, ...surplus);
  }

  /**
   * `union`, with columns and the fields of structs matched by name. By option, one that a side lacks is NULL.
   *
   * @example
   * const [left, right] = [session.createDataFrame([{ a: 1 }]), session.createDataFrame([{ b: 2 }])];
   * await left.unionByName(right, { allowMissingColumns: true }).show();
   */
  unionByName(
    other: DataFrame<object>,
    options: Flag<"allowMissingColumns"> = false,
  ): DataFrame<Row> {
    const allowsMissing = flagOf("unionByName", "allowMissingColumns", options);
    return this.derive(unionByName(this.relation, relationOf(other), allowsMissing));
  }

  /**
   * The distinct rows that are also in another DataFrame. NULL equals NULL.
   *
   * @example
   * await session.range(4).intersect(session.range(2, 6)).show();
   */
  intersect(other: DataFrame<object>): DataFrame<Row> {
    return this.derive(build.intersect(this.relation, relationOf(other), { all: false }));
  }

  /**
   * `intersect`, with each row as often as the side that has fewer of it.
   *
   * @example
   * await session.range(4).intersectAll(session.range(2, 6)).show();
   */
  intersectAll(other: DataFrame<object>): DataFrame<Row> {
    return this.derive(build.intersect(this.relation, relationOf(other), { all: true }));
  }

  /**
   * The distinct rows that are not in another DataFrame.
   *
   * @example
   * await session.range(4).except(session.range(2, 6)).show();
   */
  except(other: DataFrame<object>): DataFrame<Row> {
    return this.derive(build.except(this.relation, relationOf(other), { all: false }));
  }

  /**
   * PySpark's name for `except`.
   *
   * @example
   * await session.range(4).subtract(session.range(2, 6)).show();
   */
  subtract(other: DataFrame<object>): DataFrame<Row> {
    return this.except(other);
  }

  /**
   * `except`, where each of the other's rows takes away only one copy.
   *
   * @example
   * await session.range(4).exceptAll(session.range(2, 6)).show();
   */
  exceptAll(other: DataFrame<object>): DataFrame<Row> {
    return this.derive(build.except(this.relation, relationOf(other), { all: true }));
  }

  /**
   * Writes the rows as a file.
   *
   * @example
   * const bytes = await session.range(3).write.csv();
   */
  get write(): DataFrameWriter {
    return new DataFrameWriter(this as DataFrame);
  }

  /**
   * Prints the schema as a tree.
   *
   * @example
   * session.range(1).printSchema();
   */
  printSchema(): void {
    console.log(schemaText(fieldsOf(this.relation)));
  }

  /**
   * The rows, as plain objects. Where two columns share a name, the second gets the key `name_2`.
   *
   * @example
   * console.log(await session.range(2).collect()); // [{ id: 0 }, { id: 1 }]
   */
  async collect(options: ActionOptions = {}): Promise<Row[]> {
    checkOptions("collect", options, ACTION_RULES);
    const { backend, queryOf } = this.context;
    const table = await backend.collect(queryOf(this.relation), options);
    return (await rowsOf(table, options.signal)) as Row[];
  }

  /**
   * The first `count` rows, as `collect()` gives them.
   *
   * @example
   * console.log(await session.range(9).take(2)); // [{ id: 0 }, { id: 1 }]
   */
  async take(count: number, options: ActionOptions = {}): Promise<Row[]> {
    return this.limit(count).collect(options);
  }

  /**
   * The first row, or `null` if there is none.
   *
   * @example
   * console.log(await session.range(9).first()); // { id: 0 }
   */
  async first(options: ActionOptions = {}): Promise<Row | null> {
    const [row = null] = await this.take(1, options);
    return row;
  }

  /**
   * `first`, or with a count `take`.
   *
   * @example
   * console.log(await session.range(9).head(2)); // [{ id: 0 }, { id: 1 }]
   */
  head(): Promise<Row | null>;
  head(count: number, options?: ActionOptions): Promise<Row[]>;
  head(count?: number, options: ActionOptions = {}): Promise<unknown> {
    return count === undefined ? this.first() : this.take(count, options);
  }

  /**
   * The last `count` rows.
   *
   * @example
   * console.log(await session.range(9).tail(2)); // [{ id: 7 }, { id: 8 }]
   */
  async tail(count: number, options: ActionOptions = {}): Promise<Row[]> {
    checkOptions("tail", { count: count ?? Number.NaN }, { count: COUNT });
    const skipped = Math.max(0, (await this.count(options)) - count);
    return this.offset(skipped).collect(options);
  }

  /**
   * Whether there are no rows.
   *
   * @example
   * console.log(await session.range(0).isEmpty()); // true
   */
  async isEmpty(options: ActionOptions = {}): Promise<boolean> {
    return (await this.limit(1).count(options)) === 0;
  }

  /**
   * The number of rows.
   *
   * @example
   * console.log(await session.range(5).count()); // 5
   */
  async count(options: ActionOptions = {}): Promise<number> {
    checkOptions("count", options, ACTION_RULES);
    const { backend, queryOf } = this.context;
    return backend.count(queryOf({ ...this.relation, attributes: [] }), options);
  }

  /**
   * The rows as an Apache Arrow table, with nothing rounded or lost.
   *
   * @example
   * const table = await session.range(3).toArrow();
   * console.log(table.numRows); // 3
   */
  async toArrow(options: ActionOptions = {}): Promise<ArrowTable> {
    checkOptions("toArrow", options, ACTION_RULES);
    const { backend, queryOf } = this.context;
    return backend.toArrow(queryOf(this.relation), options);
  }

  /**
   * Prints the first rows as Spark does. In the playground it draws a grid of all of them.
   *
   * @example
   * await session.range(100).show(5);
   * await session.range(100).show({ rows: 5, truncate: false });
   */
  async show(
    rowsOrOptions: number | boolean | ShowOptions = {},
    cut?: boolean | number | ShowOptions,
  ): Promise<void> {
    return (await import("./frame/show.ts")).show(this as DataFrame, rowsOrOptions, cut);
  }

  /**
   * Computes the rows now and keeps them in the worker, for this DataFrame and all that build on it.
   * A table that is cached again and again from its last version lets go of its history.
   *
   * @example
   * const squares = await session.range(1000).withColumn("square", col("id").pow(2)).cache();
   * await squares.offset(990).show();
   */
  async cache(options: ActionOptions = {}): Promise<this> {
    checkOptions("cache", options, ACTION_RULES);
    const { backend, cached, newTable, queryOf } = this.context;
    const known = cached.find(this.relation);
    if (known) {
      known.holders++;
      return this;
    }
    const table = newTable("cached rows");
    const query = queryOf(this.relation);
    const { profile } = await backend.store(table.id, query, options);
    this.relation = cached.add(this.relation, table, query, profile);
    return this;
  }

  /**
   * Another name for `cache`.
   *
   * @example
   * const numbers = await session.range(1000).persist();
   */
  persist(options: ActionOptions = {}): Promise<this> {
    return this.cache(options);
  }

  /**
   * Computes the rows now, and gives a DataFrame that reads them and has no plan behind it. It keeps a loop's plan short.
   *
   * @example
   * const doubled = await session.range(3).selectExpr("id * 2 AS id").localCheckpoint();
   * console.log(doubled.describePlan().steps.length); // 1
   */
  async localCheckpoint(options: ActionOptions = {}): Promise<DataFrame<Row>> {
    checkOptions("localCheckpoint", options, ACTION_RULES);
    const { backend, newTable, queryOf } = this.context;
    const table = newTable("checkpoint");
    await backend.store(table.id, queryOf(this.relation), options);
    return this.derive(build.scanTable(table, fieldsOf(this.relation)));
  }

  /**
   * Undoes one `cache()`. The DataFrame still works, by computing its rows again.
   *
   * @example
   * const numbers = await session.range(1000).cache();
   * numbers.unpersist();
   */
  unpersist(): this {
    this.context.cached.unpersist(this.relation);
    return this;
  }

  /**
   * Frees at once every table that this DataFrame reads, after which no DataFrame can read them.
   * Otherwise a table is freed when the last DataFrame and view on it have been garbage-collected.
   *
   * @example
   * const visits = session.createDataFrame([{ page: "/" }]);
   * await visits.show();
   * visits.release();
   */
  release(): void {
    const { backend, cached } = this.context;
    for (const node of inputsFirst(this.relation.node)) {
      cached.drop(node);
      if (node.operator.kind === "scan") {
        backend.dropTable(node.operator.table.id);
      }
    }
  }

  /**
   * Names this DataFrame for SQL and `session.table`.
   *
   * @example
   * session.range(3).createOrReplaceTempView("numbers");
   * await session.sql("SELECT max(id) FROM numbers").show();
   */
  createOrReplaceTempView(name: string): void {
    if (checkName(name).trim() === "") {
      throw new SashframeError("INVALID_ARGUMENT", "A view's name cannot be empty.");
    }
    this.context.catalog.set(name, build.aliasRelation(this.relation, null));
  }

  /**
   * As `createOrReplaceTempView`, but refuses a name that is taken.
   *
   * @example
   * session.range(3).createTempView("digits");
   */
  createTempView(name: string): void {
    if (this.context.catalog.get(checkName(name))) {
      throw new SashframeError("TABLE_EXISTS", `There is a table or view \`${name}\` already.`);
    }
    this.createOrReplaceTempView(name);
  }

  /**
   * The plan as text, with each window function's frame and algorithm. As in Spark, `true` is
   * the level "extended".
   *
   * @example
   * const ranked = session.range(9).withColumn("rank", rank().over(Window.orderBy("id")));
   * console.log(ranked.explain());
   */
  explain(level: ExplainLevel | boolean = false): string {
    const flagged = level ? "extended" : "default";
    return explainText(this.describePlan(), typeof level === "boolean" ? flagged : level);
  }

  /**
   * The plan as data. Once the DataFrame is cached, each step has its time, rows and algorithms.
   *
   * @example
   * const { steps } = session.range(9).filter("id > 3").describePlan();
   * console.log(steps.map((step) => step.operator)); // ["Range", "Filter"]
   */
  describePlan(): PlanDescription {
    return planOf(this.context, this.relation);
  }

  /**
   * The same query as Spark SQL. A table goes by the name of its view, if it has one.
   *
   * @example
   * console.log(session.range(9).withColumn("total", sum("id").over()).toSql());
   */
  toSql(): string {
    const { writeSql } = this.context.settings;
    if (!writeSql) {
      const message = "toSql is not loaded here. Call it by its name, as in `frame.toSql()`.";
      throw new SashframeError("UNSUPPORTED", message);
    }
    return writeSql(this);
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
    return inDialect(expression, this.context.settings);
  }

  #sorted(
    keys: SortArguments<ColumnName<Row> | Column>,
    isWithinPartitions: boolean,
  ): DataFrame<Row> {
    const orders = sortOrdersOf(keys).map((order) => ({
      ...order,
      expression: this.adopt(order.expression),
    }));
    const used = orders.map(({ expression }) => expression);
    return this.derive(build.sort(this.relation, orders, isWithinPartitions), used);
  }

  #parse(sql: string): Expression {
    const { catalog, settings } = this.context;
    return parseExpression(sql, catalog, settings, this.relation);
  }
}

/** The part of a DataFrame that describes it and runs it. */
import type { Table as ArrowTable } from "apache-arrow";
import { aliasRelation, limit } from "../../plan/build/index.ts";
import { SashframeError } from "../../plan/errors.ts";
import { describeQuery, type PlanDescription } from "../../plan/explain/describe.ts";
import { type ExplainLevel, explainText } from "../../plan/explain/text.ts";
import type { TableReference } from "../../plan/operator.ts";
import { toQuery } from "../../plan/optimize/index.ts";
import { fieldsOf, inputsFirst, type Relation } from "../../plan/relation.ts";
import { type StructType, structType, typeName } from "../../plan/types/data-type.ts";
import type { ActionOptions } from "../../protocol/task.ts";
import { toSql } from "../../sql/generate/index.ts";
import { checkName } from "../column.ts";
import type { SessionContext } from "../context.ts";
import type { DataFrame } from "../data-frame.ts";
import { DataFrameWriter } from "../files/writer.ts";
import { IS_DATA_FRAME } from "../operands.ts";
import { ACTION_RULES, COUNT, checkOptions, type Rule } from "../option-rules.ts";
import { rowsOf } from "../values/to-js.ts";
import { schemaText, tableText } from "./table-text.ts";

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
  truncate?: boolean | number,
): ShowOptions {
  if (typeof first === "boolean") {
    return { truncate: first };
  }
  return typeof first === "number" ? { rows: first, truncate } : first;
}

export function planOf(context: SessionContext, relation: Relation): PlanDescription {
  const cached = context.cached.find(relation);
  const ranAsItIs =
    cached?.ids.size === new Set(relation.attributes.map(({ column }) => column.id)).size;
  return cached && ranAsItIs
    ? describeQuery(cached.query, cached.profile)
    : describeQuery(context.queryOf(relation), []);
}

/** The name of the view that is this table and nothing more, or else a name that no view has. */
export function tableNameIn({ catalog }: SessionContext, table: TableReference): string {
  const view = catalog.names().find((name) => {
    const { node, attributes } = catalog.get(name) as Relation;
    const scan = node.operator;
    return (
      scan.kind === "scan" &&
      scan.table.id === table.id &&
      scan.columns.length === attributes.length &&
      scan.columns.every(({ column }, index) => column === attributes[index].column)
    );
  });
  let name = view ?? table.name.replace(/(\.\w+)+$/, "");
  while (view === undefined && catalog.get(name)) {
    name += "_source";
  }
  return name;
}

export abstract class Queryable<Row extends object> {
  /** @internal */
  readonly [IS_DATA_FRAME] = true;
  /** @internal */
  readonly context: SessionContext;
  /** @internal */
  readonly relation: Relation;
  /** What may not be as its writer meant: a name in double quotes in SQL, or a row left out of a file. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(context: SessionContext, relation: Relation, warnings: readonly string[] = []) {
    this.context = context;
    this.relation = relation;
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
   * Writes the rows as a file.
   *
   * @example
   * const bytes = await session.range(3).write.csv();
   */
  get write(): DataFrameWriter {
    return new DataFrameWriter(this.#asFrame());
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
    return rowsOf(await backend.collect(queryOf(this.relation), options)) as Row[];
  }

  /**
   * The first `count` rows, as `collect()` gives them.
   *
   * @example
   * console.log(await session.range(9).take(2)); // [{ id: 0 }, { id: 1 }]
   */
  async take(count: number, options: ActionOptions = {}): Promise<Row[]> {
    return (await this.#asFrame().limit(count).collect(options)) as Row[];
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
   * Whether there are no rows.
   *
   * @example
   * console.log(await session.range(0).isEmpty()); // true
   */
  async isEmpty(options: ActionOptions = {}): Promise<boolean> {
    return (await this.#asFrame().limit(1).count(options)) === 0;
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
    cut?: boolean | number,
  ): Promise<void> {
    const options = showOptionsOf(rowsOrOptions, cut);
    checkOptions("show", options, { ...ACTION_RULES, rows: COUNT, truncate: TRUNCATE });
    const { backend, queryOf, settings } = this.context;
    if (settings.onShow) {
      return settings.onShow(this.#asFrame());
    }
    const { rows = SPARK_DEFAULT, truncate = true } = options;
    const table = await backend.collect(
      queryOf(limit(this.relation, { offset: 0, count: rows + 1 })),
      options,
    );
    console.log(tableText(table, rows, truncate === true ? SPARK_DEFAULT : Number(truncate)));
  }

  /**
   * Computes the rows now and keeps them in the worker, for this DataFrame and all that build on it.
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
    cached.add(this.relation.node, table, query, profile);
    return this;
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
    this.context.catalog.set(name, aliasRelation(this.relation, null));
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
    return toSql(toQuery(this.relation), {
      tableName: (table) => tableNameIn(this.context, table),
    });
  }

  /** DataFrame is the only subclass; the parts are apart to keep each file to one job. */
  #asFrame(): DataFrame {
    return this as unknown as DataFrame;
  }
}

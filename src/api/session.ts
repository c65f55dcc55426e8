/** Where DataFrames come from. */

import { tableFromArrow } from "../columns/arrow/index.ts";
import type { Table } from "../columns/vector.ts";
import { aliasRelation, rangeOf, scanTable } from "../plan/build/index.ts";
import { SashframeError } from "../plan/errors.ts";
import { explainText } from "../plan/explain/text.ts";
import type { Catalog } from "../plan/relation.ts";
import { didYouMean } from "../plan/suggest.ts";
import { parseValue } from "../plan/types/text.ts";
import type { TimeZone } from "../plan/types/time/zone.ts";
import { type Literal, literal } from "../plan/types/value.ts";
import { runScript, sqlSettings } from "../sql/index.ts";
import { checkName } from "./column.ts";
import type { SessionContext } from "./context.ts";
import { DataFrame } from "./data-frame.ts";
import { DataFrameReader } from "./files/reader.ts";
import { planOf } from "./frame/descriptions.ts";
import { rollingCatalog } from "./frame/rolling-tables.ts";
import { type ColumnOrLiteral, valued } from "./operands.ts";
import type { AnyRow } from "./row-types.ts";
import { describeJs, isPlainRecord } from "./values/from-js.ts";
import { localTable, type Schema } from "./values/local-table.ts";

/** Values for the `?` marks of a query in order, or for its `:name` marks by name. */
export type SqlParameters = readonly ColumnOrLiteral[] | Readonly<Record<string, ColumnOrLiteral>>;

/** An Apache Arrow table, from any copy or version of the library. */
export interface ArrowTableLike {
  readonly schema: unknown;
  readonly numRows: number;
}

/**
 * The views and tables that SQL can name.
 *
 * @example
 * session.range(3).createOrReplaceTempView("numbers");
 * console.log(session.catalog.listTables()); // ["numbers"]
 */
export interface SessionCatalog {
  /** Their names, in the order that they were made. */
  listTables(): string[];
  tableExists(name: string): boolean;
  /** Gives whether there was such a view. DataFrames made from it go on working. */
  dropTempView(name: string): boolean;
}

function publicCatalog(catalog: Catalog): SessionCatalog {
  return {
    listTables: () => catalog.names(),
    tableExists: (name) => catalog.get(checkName(name)) !== undefined,
    dropTempView: (name) => catalog.delete(checkName(name)),
  };
}

function parameterOf(value: ColumnOrLiteral, zone: TimeZone): Literal {
  const expression = valued(value);
  if (expression.kind === "cast" && expression.isLiteral) {
    const text = (expression.operand as Literal).value as string;
    return literal(expression.type, parseValue(expression.type, text, zone) ?? null);
  }
  if (expression.kind !== "literal") {
    throw new SashframeError("INVALID_ARGUMENT", `A parameter must be a constant, not ${value}.`);
  }
  return expression;
}

function parametersOf(given: SqlParameters, zone: TimeZone): Literal[] | Map<string, Literal> {
  if (Array.isArray(given)) {
    return given.map((value) => parameterOf(value, zone));
  }
  if (!isPlainRecord(given)) {
    const message = `Parameters come in an array or an object, not as ${describeJs(given)}.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return new Map(Object.entries(given).map(([name, value]) => [name, parameterOf(value, zone)]));
}

function rangeArgument(value: number | bigint): bigint {
  const isWhole = typeof value === "bigint" || Number.isInteger(value);
  if (!isWhole || BigInt.asIntN(64, BigInt(value)) !== BigInt(value)) {
    const message = `range takes whole numbers that fit a bigint, not ${describeJs(value)}.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return BigInt(value);
}

/**
 * A connection to an engine, with its tables and views.
 *
 * @example
 * await session.sql("SELECT id, sum(id) OVER (ORDER BY id) AS total FROM range(4)").show();
 */
export class Session {
  /** @internal */
  readonly context: SessionContext;
  /** Reads files. */
  readonly read: DataFrameReader;
  /** Lists and drops views. */
  readonly catalog: SessionCatalog;
  readonly #scriptCatalog: Catalog;

  /** @internal */
  constructor(context: SessionContext) {
    this.context = context;
    this.read = new DataFrameReader(context);
    this.catalog = publicCatalog(context.catalog);
    this.#scriptCatalog = rollingCatalog(context);
  }

  /**
   * A DataFrame of rows in memory, which are objects or arrays. The schema is names, or DDL; with it,
   * ISO strings fill date and timestamp columns.
   *
   * @example
   * await session.createDataFrame([{ id: 1, name: "one" }]).show();
   * await session.createDataFrame([[1, "2024-01-31"]], "id int, day date").show();
   */
  createDataFrame<Row extends object>(
    rows: readonly Row[],
  ): DataFrame<Row extends readonly unknown[] ? AnyRow : Row>;
  createDataFrame<Row extends object = AnyRow>(
    rows: readonly object[],
    schema?: Schema,
  ): DataFrame<NoInfer<Row>>;
  createDataFrame(rows: readonly object[], schema?: Schema): unknown {
    return this.#load(localTable(rows, schema, this.context.timeZone));
  }

  /**
   * A DataFrame of a copy of an Apache Arrow table.
   *
   * @example
   * const table = await session.range(3).toArrow();
   * await session.fromArrow(table).show();
   */
  fromArrow<Row extends object = AnyRow>(table: ArrowTableLike): DataFrame<NoInfer<Row>> {
    return this.#load(tableFromArrow(table, this.context.timeZone));
  }

  /**
   * A bigint column `id`: from 0 up to `end`, or from `start` up to `end` by `step`.
   *
   * @example
   * await session.range(10, 0, -2).show();
   */
  range(end: number | bigint): DataFrame<{ id: number }>;
  range(
    start: number | bigint,
    end: number | bigint,
    step?: number | bigint,
  ): DataFrame<{ id: number }>;
  range(
    first: number | bigint,
    second?: number | bigint,
    by: number | bigint = 1,
  ): DataFrame<{ id: number }> {
    const [start, end] = second === undefined ? [0, first] : [first, second];
    return new DataFrame(
      this.context,
      rangeOf(rangeArgument(start), rangeArgument(end), rangeArgument(by)),
    );
  }

  /**
   * The view or table of this name.
   *
   * @example
   * session.range(3).createOrReplaceTempView("numbers");
   * await session.table("numbers").show();
   */
  table<Row extends object = AnyRow>(name: string): DataFrame<NoInfer<Row>> {
    const { catalog } = this.context;
    const relation = catalog.get(checkName(name));
    if (!relation) {
      const advice = didYouMean(name, catalog.names()) || " Make one with createOrReplaceTempView.";
      throw new SashframeError("UNKNOWN_TABLE", `There is no table or view \`${name}\`.${advice}`);
    }
    return new DataFrame(this.context, aliasRelation(relation, name));
  }

  /**
   * Runs a query, or a script of statements whose last gives the result. Parameters are always values,
   * never SQL.
   *
   * @example
   * await session.sql("SELECT id FROM range(9) WHERE id > :least", { least: 5 }).show();
   */
  sql<Row extends object = AnyRow>(
    text: string,
    parameters?: SqlParameters,
  ): DataFrame<NoInfer<Row>> {
    if (typeof text !== "string") {
      throw new SashframeError(
        "INVALID_ARGUMENT",
        `SQL must be a string, not ${describeJs(text)}.`,
      );
    }
    const { context } = this;
    const { relation, warnings, timeZone } = runScript(text, {
      catalog: this.#scriptCatalog,
      parameters: parameters === undefined ? undefined : parametersOf(parameters, context.timeZone),
      timeZone: context.timeZone,
      defaultTimeZone: context.settings.timeZone,
      ...sqlSettings(context.settings),
      onQuery: context.onQuery,
      explain: (explained, level) => explainText(planOf(context, explained), level),
    });
    context.timeZone = timeZone;
    context.warn(warnings);
    return new DataFrame(context, relation, warnings);
  }

  /**
   * Stops the engine and frees its tables. Actions that are still running fail.
   *
   * @example
   * const another = await createSession();
   * await another.close();
   */
  close(): Promise<void> {
    return this.context.backend.close();
  }

  #load<Row extends object>(table: Table): DataFrame<Row> {
    const reference = this.context.newTable("data");
    this.context.backend.putTable(reference.id, table);
    return new DataFrame(this.context, scanTable(reference, table.fields));
  }
}

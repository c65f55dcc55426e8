/** A session on a cluster, with the few things that only a cluster can do. */

import { checkName } from "../api/column.ts";
import { createContext, type SessionSettings } from "../api/context.ts";
import { DataFrame } from "../api/data-frame.ts";
import { ACTION_RULES, checkOptions, FLAG, NAMES } from "../api/option-rules.ts";
import type { AnyRow } from "../api/row-types.ts";
import { Session } from "../api/session.ts";
import { scanTable } from "../plan/build/index.ts";
import { SashframeError } from "../plan/errors.ts";
import type { ActionOptions } from "../protocol/task.ts";
import type { SparkBackend } from "./backend.ts";
import { setsPinned } from "./settings.ts";

/** The options of `saveAsTable`. */
export interface SaveTableOptions extends ActionOptions {
  /** Without this, a table that is already there is kept and the write fails. */
  readonly overwrite?: boolean;
  /** The columns that the table is partitioned by. Spark moves them to its end. */
  readonly partitionBy?: string | readonly string[];
}

const NAME_PART = /`((?:[^`]|``)+)`|[^.`]+/g;

/** The parts of `orders`, `sales.orders` or ``main.`q1.sales`.orders``. */
function pathOf(name: string): string[] {
  const parts = [...checkName(name).matchAll(NAME_PART)];
  if (parts.length === 0 || parts.map(([written]) => written).join(".") !== name) {
    const message = `${JSON.stringify(name)} is no table name. Write it as \`table\` or \`database.table\`.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return parts.map(([written, quoted]) => quoted?.replaceAll("``", "`") ?? written);
}

/**
 * A `Session` whose queries run on Spark.
 *
 * @example
 * const orderCount = (spark: SparkSession) => spark.table("orders").count();
 */
export class SparkSession extends Session {
  readonly #backend: SparkBackend;

  /** @internal */
  constructor(backend: SparkBackend, settings: SessionSettings) {
    super(createContext(backend, settings));
    this.#backend = backend;
  }

  /**
   * Fetches the schema of a table or view on the cluster, after which `table` and `sql` know it by
   * this name. Call it again if the table's columns change.
   *
   * @example
   * const openOrders = (spark: SparkSession) => spark.loadTable("sales.orders");
   */
  async loadTable<Row extends object = AnyRow>(
    name: string,
    options: ActionOptions = {},
  ): Promise<DataFrame<NoInfer<Row>>> {
    checkOptions("loadTable", options, ACTION_RULES);
    const path = pathOf(name);
    const known = path.join(".");
    // The table is the cluster's, so there is nothing to free when the last plan lets go of it.
    const table = Object.freeze({ id: crypto.randomUUID(), name: known, path });
    const fields = await this.#backend.openTable(
      table.id,
      path,
      this.context.timeZone.name,
      options,
    );
    this.context.catalog.set(known, scanTable(table, fields));
    return this.table<Row>(known);
  }

  /**
   * Hands SQL to Spark as it is, for what only Spark has. A command runs at once, and a query when an
   * action needs its rows. It sees the cluster's tables, and not this session's views.
   *
   * @example
   * const databases = (spark: SparkSession) => spark.sparkSql("SHOW DATABASES");
   */
  async sparkSql<Row extends object = AnyRow>(
    text: string,
    options: ActionOptions = {},
  ): Promise<DataFrame<NoInfer<Row>>> {
    checkOptions("sparkSql", options, ACTION_RULES);
    if (typeof text !== "string") {
      throw new SashframeError("INVALID_ARGUMENT", "`sparkSql` takes SQL as a string.");
    }
    if (setsPinned(text)) {
      this.context.warn([
        "This setting would change answers, so it is put back before the next action. For a time zone, use the option `timeZone`, or SET TIME ZONE in session.sql.",
      ]);
    }
    const table = this.context.newTable("spark_result");
    return new DataFrame(
      this.context,
      scanTable(
        table,
        await this.#backend.openSql(table.id, text, this.context.timeZone.name, options),
      ),
    );
  }

  /**
   * Writes a DataFrame as a table of the cluster's catalog, and loads that table.
   *
   * @example
   * const save = (spark: SparkSession) => spark.saveAsTable(spark.range(3), "numbers", { overwrite: true });
   */
  async saveAsTable<Row extends object>(
    frame: DataFrame<Row>,
    name: string,
    options: SaveTableOptions = {},
  ): Promise<DataFrame<Row>> {
    checkOptions("saveAsTable", options, { ...ACTION_RULES, overwrite: FLAG, partitionBy: NAMES });
    if (!(frame instanceof DataFrame) || frame.context !== this.context) {
      throw new SashframeError(
        "INVALID_ARGUMENT",
        "`saveAsTable` takes a DataFrame of this session.",
      );
    }
    const { overwrite, partitionBy, ...action } = options;
    await this.#backend.saveAsTable(this.context.queryOf(frame.relation), pathOf(name), options);
    return this.loadTable<Row>(name, action);
  }
}

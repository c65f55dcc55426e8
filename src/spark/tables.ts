/** The tables of a session, as the cluster knows them. */

import { arrowTableOf, toArrowBuffers } from "../columns/arrow/index.ts";
import type { Table } from "../columns/vector.ts";
import { SashframeError } from "../plan/errors.ts";
import { quoteName, typeSql } from "../plan/expression/print.ts";
import type { Scan } from "../plan/operator.ts";
import type { Query, Step } from "../plan/query.ts";
import { type Field, VOID } from "../plan/types/data-type.ts";
import type { ActionOptions } from "../protocol/task.ts";
import { scansOf, toSql } from "../sql/generate/index.ts";
import { guardSubstitution, NameSet } from "../sql/generate/names.ts";
import { pathSql } from "../sql/generate/term.ts";
import type { Origin } from "./overwriting.ts";
import type { Cluster } from "./wire/cluster.ts";
import type { RemoteField } from "./wire/data-types.ts";
import { type RemoteRelation, relationOf, sqlRelation } from "./wire/messages.ts";

/** Half of the largest message that a server takes by default. */
const MOST_BYTES_SENT = 64 * 2 ** 20;

interface Entry {
  /** The table's own name on the cluster, or that of a view of ours. */
  readonly path: readonly string[];
  readonly isOurs: boolean;
  readonly fields: readonly RemoteField[];
  readonly origins: readonly Origin[];
  /** A local table that no query has needed yet. */
  unsent?: Table;
  /** The column that numbers the rows of a sorted result. */
  position?: string;
}

/** Names that SQL can always reach: no two alike, and none with a variable in it. */
function reachable<Named extends { readonly name: string }>(columns: readonly Named[]): Named[] {
  const names = new NameSet();
  return columns.map((column) => {
    return { ...column, name: names.claim(column.name.replaceAll("${", "_") || "_") };
  });
}

/** A column of a type that Sashframe lacks stays in the schema, so that reading it can be refused. */
export function localFields(fields: readonly RemoteField[]): Field[] {
  return fields.map(({ name, type }) => ({ name, type: type ?? VOID }));
}

export function renamed(
  input: RemoteRelation,
  columns: readonly { name: string }[],
): RemoteRelation {
  return relationOf({ toDf: { input, columnNames: columns.map(({ name }) => name) } });
}

export function namedRelation(path: readonly string[]): RemoteRelation {
  return relationOf({ read: { namedTable: { identifier: pathSql(path) } } });
}

/** A query that gives each column of `source` exactly its type here. */
function casting(fields: readonly RemoteField[], source: string): string {
  const items = fields.map(({ name, type }) =>
    type ? `CAST(${quoteName(name)} AS ${typeSql(type)}) AS ${quoteName(name)}` : quoteName(name),
  );
  return guardSubstitution(`SELECT ${items.join(", ")} FROM ${source}`);
}

async function localRelation(table: Table): Promise<RemoteRelation> {
  const { tableToIPC } = await import("apache-arrow");
  const data = tableToIPC(await arrowTableOf(toArrowBuffers(table)), "stream");
  if (data.length > MOST_BYTES_SENT) {
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      `A local table of ${Math.ceil(data.length / 2 ** 20)} MiB passes the limit of ${MOST_BYTES_SENT / 2 ** 20} MiB ` +
        "for sending to Spark. Write it as Parquet where the cluster can read it.",
    );
  }
  return relationOf({ localRelation: { data } });
}

export class RemoteTables {
  readonly #cluster: Cluster;
  readonly #entries = new Map<string, Entry>();
  #views = 0;

  constructor(cluster: Cluster) {
    this.#cluster = cluster;
  }

  #addView(id: string, fields: readonly RemoteField[], origins: readonly Origin[]): Entry {
    const path = [`sashframe_${++this.#views}`];
    const entry = { path, isOurs: true, fields: reachable(fields), origins };
    this.#entries.set(id, entry);
    return entry;
  }

  /** The table is sent with the first query that reads it. */
  addLocal(id: string, table: Table): void {
    const entry = this.#addView(id, table.fields, []);
    entry.unsent = { ...table, fields: localFields(entry.fields) };
  }

  /** A table with wall clocks is read through a view, which is kept as text and so sees later rows. */
  async addNamed(
    id: string,
    path: readonly string[],
    fields: readonly RemoteField[],
    options: ActionOptions,
  ): Promise<void> {
    const origins = [{ relation: namedRelation(path) }];
    this.#entries.set(id, { path, isOurs: false, fields, origins });
    if (fields.some(({ hasWallClock }) => hasWallClock)) {
      const view = `sashframe_${++this.#views}`;
      await this.#cluster.runSql(
        `CREATE TEMP VIEW ${view} AS ${casting(fields, pathSql(path))}`,
        options,
      );
      this.#entries.set(id, { path: [view], isOurs: false, fields, origins });
    }
  }

  /** Gives the name of the view. */
  async addRelation(
    id: string,
    relation: RemoteRelation,
    fields: readonly RemoteField[],
    origins: readonly Origin[],
    options: ActionOptions,
  ): Promise<string> {
    const entry = this.#addView(id, fields, origins);
    const needsCast = fields.some(({ hasWallClock }) => hasWallClock);
    await this.#define(entry, renamed(relation, entry.fields), needsCast, options);
    return entry.path[0];
  }

  originsOf(query: Query): Origin[] {
    return [...new Set(scansOf(query).flatMap(({ table }) => this.#entryOf(table).origins))];
  }

  positionOf(table: Scan["table"]): string | undefined {
    return this.#entryOf(table).position;
  }

  orderByLastColumn(id: string): void {
    const entry = this.#entries.get(id) as Entry;
    entry.position = entry.fields.at(-1)?.name;
  }

  async #createView(name: string, input: RemoteRelation, { signal }: ActionOptions): Promise<void> {
    const createView = { input, name, replace: true };
    await this.#cluster.execute({ command: { createView } }, { signal });
  }

  async #define(
    { path: [view], fields }: Entry,
    relation: RemoteRelation,
    needsCast: boolean,
    options: ActionOptions,
  ): Promise<void> {
    if (!needsCast) {
      return this.#createView(view, relation, options);
    }
    const uncast = `${view}_${crypto.randomUUID().slice(0, 8)}`;
    await this.#createView(uncast, relation, options);
    await this.#createView(view, sqlRelation(casting(fields, uncast)), options);
    await this.#cluster.runSql(`DROP VIEW ${uncast}`, options);
  }

  /** Arrow says nothing of an interval's units, so a table that has intervals is cast on arrival. */
  async #send(entry: Entry, table: Table, options: ActionOptions): Promise<void> {
    const needsCast = table.fields.some(({ type }) => typeSql(type).includes("INTERVAL"));
    await this.#define(entry, await localRelation(table), needsCast, options);
  }

  /** Dropping a view also frees its cached rows. A table of the cluster's own has nothing to free. */
  async drop(id: string, options: ActionOptions): Promise<void> {
    const entry = this.#entries.get(id);
    if (!entry?.isOurs) {
      return;
    }
    this.#entries.delete(id);
    if (!entry.unsent) {
      await this.#cluster.runSql(`DROP VIEW IF EXISTS ${entry.path[0]}`, options);
    }
  }

  #entryOf({ id, name }: Scan["table"]): Entry {
    const entry = this.#entries.get(id);
    if (!entry) {
      const message = `The table \`${name}\` was released, or belongs to another session. Load it again.`;
      throw new SashframeError("UNKNOWN_TABLE", message);
    }
    return entry;
  }

  /** The step with its table and columns under the names that they have on the cluster. */
  #remoteStep(step: Step): Step {
    const { operator } = step;
    if (operator.kind !== "scan") {
      return step;
    }
    const { path, fields } = this.#entryOf(operator.table);
    const columns = operator.columns.map(({ column, index }) => {
      if (fields[index].type === null && step.keep.includes(column.id)) {
        throw new SashframeError(
          "UNSUPPORTED",
          `The column \`${column.name}\` of \`${operator.table.name}\` has a type that Sashframe lacks, such as BINARY or VARIANT. ` +
            "Drop it, or cast it in `session.sparkSql`.",
          { column: column.name },
        );
      }
      return { index, column: { ...column, name: fields[index].name } };
    });
    return { ...step, operator: { ...operator, table: { ...operator.table, path }, columns } };
  }

  /** The query as a relation, with the local tables that it reads now on the cluster. */
  async relationFor(query: Query, options: ActionOptions): Promise<RemoteRelation> {
    const steps = query.steps.map((step) => this.#remoteStep(step));
    const sql = toSql(
      { steps, output: reachable(query.output) },
      { tableName: ({ name }) => name, positionColumn: (table) => this.positionOf(table) },
    );
    for (const entry of scansOf(query).map(({ table }) => this.#entryOf(table))) {
      if (entry.unsent) {
        await this.#send(entry, entry.unsent, options);
        entry.unsent = undefined;
      }
    }
    return sqlRelation(sql);
  }
}

/** The backend that has a Spark cluster run each query, as the SQL that `toSql` writes. */

import type { Table as ArrowTable } from "apache-arrow";
import { arrowTableOf, toArrowBuffers } from "../columns/arrow/index.ts";
import { valuesOf } from "../columns/values.ts";
import type { Table } from "../columns/vector.ts";
import { SashframeError } from "../plan/errors.ts";
import type { Query } from "../plan/query.ts";
import { BIGINT, BOOLEAN, type Field, STRING } from "../plan/types/data-type.ts";
import type { Backend, StoreOutcome } from "../protocol/backend.ts";
import type { ReadOutcome, ReadRequest, Sources, WriteRequest } from "../protocol/files.ts";
import { reportedNotes } from "../protocol/notes.ts";
import type { ActionOptions } from "../protocol/task.ts";
import { pathSql } from "../sql/generate/term.ts";
import { inOneZone } from "../sql/generate/time-zone.ts";
import { Actions } from "./actions.ts";
import { formatOf, writerOf } from "./file-options.ts";
import { clusterPaths, readHere, readOnCluster, type TableIds } from "./files.ts";
import { counting, withFormulasEscaped, withPosition } from "./last-steps.ts";
import { checkOverwrite, type Origin } from "./overwriting.ts";
import { tableOf } from "./results.ts";
import { ClusterSettings } from "./settings.ts";
import { localFields, namedRelation, RemoteTables, renamed } from "./tables.ts";
import type { Cluster } from "./wire/cluster.ts";
import { incomplete, lasting } from "./wire/failures.ts";
import {
  type Command,
  pairsOf,
  type RemoteRelation,
  SAVE_AS_TABLE,
  SAVE_MODE,
  sqlRelation,
} from "./wire/messages.ts";

const TABLE_LIST_FIELDS: readonly Field[] = [
  { name: "namespace", type: STRING },
  { name: "tableName", type: STRING },
  { name: "isTemporary", type: BOOLEAN },
];

function fieldsOf({ output }: Query): Field[] {
  return output.map(({ name, type }) => ({ name, type }));
}

type SaveOptions = ActionOptions & Pick<WriteRequest, "overwrite" | "partitionBy">;

export class SparkBackend implements Backend {
  readonly isCluster = true;
  readonly #cluster: Cluster;
  readonly #tables: RemoteTables;
  readonly #actions = new Actions();
  readonly #settings: ClusterSettings;
  #closing: Promise<void> | undefined;

  constructor(cluster: Cluster) {
    this.#cluster = cluster;
    this.#tables = new RemoteTables(cluster);
    this.#settings = new ClusterSettings(cluster);
  }

  /** The first call of a session. */
  pinSettings(zone: string, timeout: number): Promise<void> {
    return this.#settings.pin(zone, { timeout });
  }

  #runIn<Result>(
    zone: string | undefined,
    options: ActionOptions,
    work: (linked: ActionOptions) => Promise<Result>,
  ): Promise<Result> {
    return this.#actions.run(options, (linked) =>
      this.#settings.within(zone, linked, () => work(linked)),
    );
  }

  /** `work` is given the query as it is to be written for the zone that the cluster is then in. */
  async #runQuery<Result>(
    given: Query,
    options: ActionOptions,
    work: (query: Query, linked: ActionOptions) => Promise<Result>,
  ): Promise<Result> {
    const query = inOneZone(given);
    return this.#runIn(query.timeZone, options, (linked) => work(query, linked));
  }

  putTable(id: string, table: Table): void {
    this.#tables.addLocal(id, table);
  }

  dropTable(id: string): void {
    this.#actions.afterRunning((options) => this.#tables.drop(id, options));
  }

  /** The names of the tables and views in the current database. */
  listTables(): Promise<string[]> {
    return this.#actions.run({}, async (linked) => {
      const outcome = await this.#cluster.execute({ root: sqlRelation("SHOW TABLES") }, linked);
      const { vectors } = await tableOf(outcome, TABLE_LIST_FIELDS);
      return valuesOf(vectors[1]) as string[];
    });
  }

  /** Makes a table of the cluster's catalog the table `id`, and gives its columns. */
  openTable(
    id: string,
    path: readonly string[],
    zone: string,
    options: ActionOptions,
  ): Promise<Field[]> {
    return this.#runIn(zone, options, async (linked) => {
      const fields = await this.#cluster.schemaOf(namedRelation(path), linked);
      await this.#tables.addNamed(id, path, fields, linked);
      return localFields(fields);
    });
  }

  /** Runs Spark's own SQL, makes its result the table `id`, and gives its columns. */
  openSql(id: string, text: string, zone: string, options: ActionOptions): Promise<Field[]> {
    const open = async (linked: ActionOptions): Promise<Field[]> => {
      const relation = await lasting(this.#cluster.runSql(text, linked));
      return (await this.#open(id, { relation }, linked)).fields;
    };
    const mayChangeSettings = /\b(RE)?SET\b/i.test(text);
    return mayChangeSettings
      ? this.#actions.run(options, (linked) =>
          this.#settings.alone(zone, linked, () => open(linked)),
        )
      : this.#runIn(zone, options, open);
  }

  async #open(id: string, origin: Origin, options: ActionOptions) {
    const fields = await this.#cluster.schemaOf(origin.relation, options);
    const view = await this.#tables.addRelation(id, origin.relation, fields, [origin], options);
    return { view, fields: localFields(fields) };
  }

  read(
    ids: TableIds,
    source: Sources,
    request: ReadRequest,
    options: ActionOptions,
  ): Promise<ReadOutcome> {
    return this.#runIn(request.timeZone, options, async (linked) => {
      const paths = clusterPaths(source);
      if (paths === null) {
        return readHere(this.#tables, ids, source, request, linked);
      }
      const [name] = paths;
      const relation = await readOnCluster(this.#cluster, paths, request, linked);
      const { view, fields } = await this.#open(ids.id, { relation, paths }, linked);
      const rowCount = await this.#countView(view, linked);
      const text = "Spark read this path, by its own rules for detecting types.";
      const { format, schema, timeZone, ...choices } = request;
      const report = {
        name,
        format: formatOf(name, request),
        options: choices,
        ...reportedNotes([{ kind: "readBySpark", text }]),
        rowCount,
        badRowCount: 0,
      };
      return { name, fields, rowCount, report };
    });
  }

  collect(given: Query, options: ActionOptions): Promise<Table> {
    return this.#runQuery(given, options, async (query, linked) => {
      if (query.output.length === 0) {
        return { fields: [], vectors: [], rowCount: await this.#count(query, linked) };
      }
      const root = await this.#tables.relationFor(query, linked);
      return tableOf(await this.#cluster.execute({ root }, linked), fieldsOf(query));
    });
  }

  async toArrow(query: Query, options: ActionOptions): Promise<ArrowTable> {
    return arrowTableOf(toArrowBuffers(await this.collect(query, options)));
  }

  count(given: Query, options: ActionOptions): Promise<number> {
    return this.#runQuery(given, options, (query, linked) => this.#count(query, linked));
  }

  async #count(query: Query, options: ActionOptions): Promise<number> {
    return this.#fetchCount(await this.#tables.relationFor(counting(query), options), options);
  }

  #countView(view: string, options: ActionOptions): Promise<number> {
    return this.#fetchCount(sqlRelation(`SELECT count(*) FROM ${view}`), options);
  }

  async #fetchCount(root: RemoteRelation, options: ActionOptions): Promise<number> {
    const outcome = await this.#cluster.execute({ root }, options);
    const { vectors, rowCount } = await tableOf(outcome, [{ name: "count", type: BIGINT }]);
    if (rowCount !== 1) {
      throw incomplete("it holds no count");
    }
    return Number(valuesOf(vectors[0])[0]);
  }

  store(id: string, given: Query, options: ActionOptions): Promise<StoreOutcome> {
    return this.#runQuery(given, options, async (query, linked) => {
      const stored = withPosition(query, (table) => this.#tables.positionOf(table) !== undefined);
      const relation = await this.#tables.relationFor(stored, linked);
      const origins = this.#tables.originsOf(query);
      const view = await this.#tables.addRelation(id, relation, fieldsOf(stored), origins, linked);
      if (stored !== query) {
        this.#tables.orderByLastColumn(id);
      }
      try {
        await this.#cluster.runSql(`CACHE LAZY TABLE ${view}`, linked);
        return { rowCount: await this.#countView(view, linked), profile: [] };
      } catch (thrown) {
        this.dropTable(id);
        throw thrown;
      }
    });
  }

  async write(query: Query, request: WriteRequest, options: ActionOptions): Promise<Uint8Array> {
    const { path, overwrite, escapeFormulas = true } = request;
    if (path === undefined) {
      const message = "A Spark session writes on the cluster, so it needs a `path` there.";
      throw new SashframeError("INVALID_ARGUMENT", message, { option: "path" });
    }
    const { format, settings } = writerOf(request);
    const written = format === "csv" && escapeFormulas ? withFormulasEscaped(query) : query;
    const target = {
      source: format,
      path,
      options: pairsOf(settings),
      partitionBy: [request.partitionBy ?? []].flat(),
    };
    await this.#save(written, target, { ...options, overwrite });
    return new Uint8Array();
  }

  saveAsTable(query: Query, path: readonly string[], options: SaveOptions): Promise<void> {
    const table = { name: pathSql(path), saveMethod: SAVE_AS_TABLE };
    return this.#save(query, { table, partitionBy: [options.partitionBy ?? []].flat() }, options);
  }

  #save(given: Query, target: NonNullable<Command["write"]>, options: SaveOptions): Promise<void> {
    return this.#runQuery(given, options, async (query, linked) => {
      if (options.overwrite) {
        await checkOverwrite(this.#tables.originsOf(query), target, this.#cluster, linked);
      }
      const input = renamed(await this.#tables.relationFor(query, linked), query.output);
      const mode = options.overwrite ? SAVE_MODE.overwrite : SAVE_MODE.errorIfExists;
      await lasting(
        this.#cluster.execute({ command: { write: { ...target, input, mode } } }, linked),
      );
    });
  }

  close(): Promise<void> {
    this.#closing ??= this.#actions.close().then(() => this.#cluster.close());
    return this.#closing;
  }
}

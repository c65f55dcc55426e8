/** Reads a file for a Spark session: a path on the cluster, or content from here that is sent along. */
import { loadSources } from "../client/files.ts";
import { SashframeError } from "../plan/errors.ts";
import type { Field } from "../plan/types/data-type.ts";
import type { Backend } from "../protocol/backend.ts";
import type { DeclaredSchema, ReadOutcome, ReadRequest, Sources } from "../protocol/files.ts";
import type { StoredTable } from "../protocol/stored-table.ts";
import type { ActionOptions, Task } from "../protocol/task.ts";
import { schemaSql } from "../sql/generate/index.ts";
import { foldCase } from "../sql/generate/names.ts";
import { formatOf, readerOf } from "./file-options.ts";
import { localFields, type RemoteTables } from "./tables.ts";
import type { Cluster } from "./wire/cluster.ts";
import { pairsOf, type RemoteRelation, relationOf } from "./wire/messages.ts";

export type TableIds = Parameters<Backend["read"]>[0];

/** The paths that the cluster is to read, or null for sources that only this process can. */
export function clusterPaths(sources: Sources): string[] | null {
  const all = [sources].flat();
  const paths = all
    .filter((source) => typeof source === "string" || source instanceof URL)
    .map(String)
    .filter((address) => !/^(https?|data|blob):/i.test(address));
  if (paths.length > 0 && paths.length < all.length) {
    const message =
      "On a Spark cluster, its own paths cannot be read together with files from here. Read them apart, and use unionByName.";
    throw new SashframeError("UNSUPPORTED", message);
  }
  return paths.length > 0 ? paths : null;
}

export async function readHere(
  tables: RemoteTables,
  { id, badRowsId }: TableIds,
  sources: Sources,
  request: ReadRequest,
  options: ActionOptions,
): Promise<ReadOutcome> {
  const { readTable } = await import("../io/index.ts");
  const task: Task = {
    checkpoint: async () => options.signal?.throwIfAborted(),
    report: (progress) => options.onProgress?.(progress),
  };
  const keep = async (tableId: string, stored: StoredTable): Promise<void> => {
    const vectors = [];
    for (const index of stored.fields.keys()) {
      vectors.push(await stored.vector(index, task));
    }
    tables.addLocal(tableId, { fields: stored.fields, rowCount: stored.rowCount, vectors });
  };
  const { table, badRows, outcome } = await readTable(
    await loadSources(sources, { ...options, request }),
    request,
    task,
  );
  await keep(id, table);
  if (badRows) {
    await keep(badRowsId, badRows);
  }
  return outcome;
}

/** The file's columns with the declared types, by the rule that the local reader follows. */
function withDeclared(
  found: readonly Field[],
  { fields, ordered }: DeclaredSchema,
): readonly Field[] {
  const declared = new Map(fields.map(({ name, type }) => [foldCase(name), type]));
  const missing = fields.find(
    (field) => !found.some(({ name }) => foldCase(name) === foldCase(field.name)),
  );
  if (!missing) {
    return found.map(({ name, type }) => ({ name, type: declared.get(foldCase(name)) ?? type }));
  }
  if (ordered && fields.length === found.length) {
    return fields;
  }
  const names = found.map(({ name }) => `\`${name}\``).join(", ");
  const message = `The schema names \`${missing.name}\`, but the file's columns are ${names}.`;
  throw new SashframeError("UNKNOWN_COLUMN", message, { column: missing.name, option: "schema" });
}

export async function readOnCluster(
  cluster: Cluster,
  paths: string[],
  request: ReadRequest,
  options: ActionOptions,
): Promise<RemoteRelation> {
  const { format, settings } = readerOf(formatOf(paths[0], request), request);
  const read = (schema?: string): RemoteRelation =>
    relationOf({
      read: { dataSource: { format, schema, options: pairsOf(settings), paths } },
    });
  if (format !== "csv" && format !== "json") {
    return read();
  }
  // Spark reads the whole of a text file to find its types, so they are found once and then stated.
  const found = localFields(await cluster.schemaOf(read(), options));
  const { schema } = request;
  const fields = schema
    ? withDeclared(found, { ...schema, ordered: schema.ordered && format === "csv" })
    : found;
  return read(schemaSql(fields));
}

/** Refuses a write that would delete its own input. Spark removes the old files first, and reads after. */
import { SashframeError } from "../plan/errors.ts";
import type { ActionOptions } from "../protocol/task.ts";
import type { Cluster } from "./wire/cluster.ts";
import { type Command, pairsOf, type RemoteRelation, relationOf } from "./wire/messages.ts";

/** Where a table's rows come from in the end, through any caches and views of ours. */
export interface Origin {
  readonly relation: RemoteRelation;
  /** Set where the program named a path. */
  readonly paths?: readonly string[];
}

type Target = NonNullable<Command["write"]>;

function isWithin(path: string, folder: string): boolean {
  const asFolder = (text: string): string => text.replace(/^file:\/*/i, "/").replace(/\/*$/, "/");
  return asFolder(path).startsWith(asFolder(folder));
}

/** All that is at the target now. Spark lists it, since only the cluster knows what a path resolves to. */
async function filesAt(
  { path = "", table }: Target,
  cluster: Cluster,
  options: ActionOptions,
): Promise<Set<string>> {
  const dataSource = {
    format: "binaryFile",
    options: pairsOf({ recursiveFileLookup: true }),
    paths: [path],
  };
  const read = table ? { namedTable: { identifier: table.name } } : { dataSource };
  try {
    return new Set(await cluster.filesOf(relationOf({ read }), options));
  } catch (thrown) {
    const code = thrown instanceof SashframeError && thrown.code;
    if (code === "SOURCE_UNAVAILABLE" || code === "UNKNOWN_TABLE") {
      return new Set();
    }
    throw thrown;
  }
}

async function readsTarget(
  origins: readonly Origin[],
  target: Target,
  cluster: Cluster,
  options: ActionOptions,
): Promise<boolean> {
  if (
    origins.some(({ paths = [] }) =>
      paths.some((path) => target.path && isWithin(path, target.path)),
    )
  ) {
    return true;
  }
  const doomed = origins.length > 0 ? await filesAt(target, cluster, options) : new Set();
  for (const { relation } of doomed.size > 0 ? origins : []) {
    if ((await cluster.filesOf(relation, options)).some((file) => doomed.has(file))) {
      return true;
    }
  }
  return false;
}

export async function checkOverwrite(
  origins: readonly Origin[],
  target: Target,
  cluster: Cluster,
  options: ActionOptions,
): Promise<void> {
  if (await readsTarget(origins, target, cluster, options)) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `This DataFrame reads ${target.path ?? target.table?.name}, so overwriting that would delete the rows before they are read. Nothing was changed. Write to another place.`,
      { option: "overwrite" },
    );
  }
}

/** Runs a DataFrame once and keeps its rows in the worker while they are on show. */
import type { DataFrame } from "sashframe";
import { type Resource, useResource } from "./use-resource.ts";

export interface SortChoice {
  readonly column: number;
  readonly descending: boolean;
}

export interface HeldResult {
  /** The rows in the query's own order. */
  readonly unsorted: DataFrame;
  /** The rows as the grid shows them. */
  readonly frame: DataFrame;
  readonly rowCount: number;
}

function sorted(frame: DataFrame, { column, descending }: SortChoice): DataFrame {
  const key = frame.col(column);
  return frame.orderBy(descending ? key.descNullsLast() : key.ascNullsLast());
}

function release({ unsorted, frame }: HeldResult): void {
  for (const held of new Set([unsorted, frame])) {
    held.unpersist();
  }
}

async function hold(
  unsorted: DataFrame,
  sort: SortChoice | undefined,
  signal: AbortSignal,
): Promise<HeldResult> {
  await unsorted.cache({ signal });
  try {
    const rowCount = await unsorted.count({ signal });
    const frame = sort ? await sorted(unsorted, sort).cache({ signal }) : unsorted;
    return { unsorted, frame, rowCount };
  } catch (error) {
    unsorted.unpersist();
    throw error;
  }
}

export function useHeldResult(
  frame: DataFrame,
  sort: SortChoice | undefined,
): Resource<HeldResult> {
  return useResource(
    (signal) => hold(frame, sort, signal),
    [frame, sort?.column, sort?.descending],
    { release },
  );
}

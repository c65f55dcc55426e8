/** Runs a DataFrame once and keeps its rows in the worker while they are on show. */
import type { DataFrame } from "sashframe";
import type { RowFilter } from "../view-state.ts";
import { type Resource, useResource } from "./use-resource.ts";

export interface SortChoice {
  readonly column: number;
  readonly descending: boolean;
}

export interface HeldResult {
  /** The query's own rows, in its own order. */
  readonly unsorted: DataFrame;
  /** The rows as the grid shows them, filtered and sorted. */
  readonly frame: DataFrame;
  readonly rowCount: number;
  /** Before the filters. */
  readonly totalCount: number;
}

export interface Arrangement {
  readonly sort?: SortChoice;
  readonly filters?: readonly RowFilter[];
}

async function arranged(frame: DataFrame, { sort, filters }: Arrangement): Promise<DataFrame> {
  const kept = filters ? (await import("../filter/conditions.ts")).filtered(frame, filters) : frame;
  if (!sort) {
    return kept;
  }
  const key = kept.col(sort.column);
  return kept.orderBy(sort.descending ? key.descNullsLast() : key.ascNullsLast());
}

function release({ unsorted, frame }: HeldResult): void {
  for (const held of new Set([unsorted, frame])) {
    held.unpersist();
  }
}

async function hold(
  unsorted: DataFrame,
  arrangement: Arrangement,
  signal: AbortSignal,
): Promise<HeldResult> {
  const frame = await arranged(unsorted, arrangement);
  const held: DataFrame[] = [];
  try {
    for (const table of new Set([unsorted, frame])) {
      held.push(await table.cache({ signal }));
    }
    const totalCount = await unsorted.count({ signal });
    const rowCount = frame === unsorted ? totalCount : await frame.count({ signal });
    return { unsorted, frame, rowCount, totalCount };
  } catch (error) {
    for (const table of held) {
      table.unpersist();
    }
    throw error;
  }
}

export function useHeldResult(
  frame: DataFrame,
  { sort, filters }: Arrangement,
): Resource<HeldResult> {
  return useResource(
    (signal) => hold(frame, { sort, filters }, signal),
    [frame, JSON.stringify([sort, filters])],
    { release },
  );
}

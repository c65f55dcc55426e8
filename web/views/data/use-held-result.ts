/** Runs a DataFrame once and keeps its rows in the worker while they are on show. */
import type { DataFrame } from "sashframe";
import type { View } from "../view-state.ts";
import { type Resource, useResource } from "./use-resource.ts";

export interface SortChoice {
  readonly column: number;
  readonly descending: boolean;
}

export interface HeldResult {
  /** The query's rows in its own order, with any frame that is being tried. */
  readonly unsorted: DataFrame;
  /** The rows as the grid shows them, filtered and sorted. */
  readonly frame: DataFrame;
  readonly rowCount: number;
  /** Before the filters. */
  readonly totalCount: number;
}

async function arranged(frame: DataFrame, { sort, filters }: View): Promise<DataFrame> {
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

async function hold(query: DataFrame, view: View, signal: AbortSignal): Promise<HeldResult> {
  const { inspect } = view;
  const unsorted = inspect?.frame
    ? (await import("../inspector/reframed.ts")).reframed(query, inspect)
    : query;
  const frame = await arranged(unsorted, view);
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

export function useHeldResult(query: DataFrame, view: View): Resource<HeldResult> {
  const { sort, filters, inspect } = view;
  const trial = inspect?.frame && [inspect.column, inspect.call, inspect.frame];
  return useResource(
    (signal) => hold(query, view, signal),
    [query, JSON.stringify([sort, filters, trial])],
    { release },
  );
}

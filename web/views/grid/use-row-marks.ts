/** Finds which of a grid's rows have a part in the value under inspection. */
import { useCallback } from "preact/hooks";
import { PAGE_ROWS, pagesCovering, usePages } from "../data/use-pages.ts";
import { isBehindValue, type Spotlight } from "../spotlight.ts";

export type RowMark = "current" | "in-frame" | undefined;

export function useRowMarks(
  spotlight: Spotlight | undefined,
  rows: { readonly start: number; readonly end: number },
): (row: number) => RowMark {
  const inspector = spotlight?.inspector;
  const load = useCallback(
    async (page: number, signal: AbortSignal) =>
      inspector?.positionsOf(page * PAGE_ROWS, PAGE_ROWS, { signal }),
    [inspector],
  );
  const pages = usePages(load, inspector ? pagesCovering(rows.start, rows.end) : []);

  return (row) => {
    const position = pages.at(Math.floor(row / PAGE_ROWS))?.[row % PAGE_ROWS] ?? null;
    if (!spotlight || position === null) {
      return undefined;
    }
    const { explanation } = spotlight;
    if (position === explanation.row.position) {
      return "current";
    }
    return isBehindValue(explanation, position) ? "in-frame" : undefined;
  };
}

/** Finds where on the x axis the frame under inspection lies. */
import { type DataFrame, expr } from "sashframe";
import { useResource } from "../data/use-resource.ts";
import { reachOf, type Spotlight } from "../spotlight.ts";
import { firstRow, type Interval, withX } from "./points.ts";

export interface FrameMarks {
  /** Spans the frame's rows that the result shows; without a frame, the rows behind the value. */
  readonly frame?: Interval;
  readonly current?: { readonly x: number; readonly y: number | null };
}

/** A table of each result row's `x`, `y` and `place` in window order. */
function placesOf(positioned: DataFrame, x: number | null, y: number): DataFrame {
  const place = expr(`c${positioned.columns.length - 1} AS place`);
  return withX(positioned, x).select("x", expr(`double(c${y}) AS y`), place);
}

async function marksOf(
  places: DataFrame,
  { explanation, inspector }: Spotlight,
  signal: AbortSignal,
): Promise<FrameMarks> {
  const { row } = explanation;
  const { start, end } = inspector.window.frame
    ? { start: row.frameStart, end: row.frameEnd }
    : reachOf(explanation);
  const inFrame = `place >= ${start} AND place < ${end}`;
  const isCurrent = `place = ${row.position}`;
  const summary = places
    .filter(expr(`(${inFrame}) OR ${isCurrent}`))
    .select(
      expr(`min(x) FILTER (WHERE ${inFrame}) AS earliest`),
      expr(`max(x) FILTER (WHERE ${inFrame}) AS latest`),
      expr(`min(x) FILTER (WHERE ${isCurrent}) AS currentX`),
      expr(`min(y) FILTER (WHERE ${isCurrent}) AS currentY`),
    );
  const [min, max, x, y] = await firstRow(summary, signal);
  return {
    frame: min === null || max === null ? undefined : { min, max },
    current: x === null ? undefined : { x, y },
  };
}

/** The current row is marked on the line of the column `y`. */
export function useFrameMarks(
  spotlight: Spotlight | undefined,
  x: number | null,
  y: number,
): FrameMarks | undefined {
  const inspector = spotlight?.inspector;
  const places = useResource(
    async (signal) => inspector && placesOf(inspector.positioned, x, y).cache({ signal }),
    [inspector, x, y],
    { release: (table) => table?.unpersist() },
  );
  const table = places.pending ? undefined : places.value;
  const marks = useResource(
    async (signal) => spotlight && table && marksOf(table, spotlight, signal),
    [table, spotlight],
    { patient: true },
  );
  return spotlight && marks.value;
}

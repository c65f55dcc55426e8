/** Writes a frame as SQL. Column names, messages, `toSql()` and the inspector differ only in its offsets. */
import type { Frame, FrameBound, FrameExclusion } from "./frame.ts";

const BOUNDS = {
  unboundedPreceding: "UNBOUNDED PRECEDING",
  preceding: "PRECEDING",
  currentRow: "CURRENT ROW",
  following: "FOLLOWING",
  unboundedFollowing: "UNBOUNDED FOLLOWING",
};

/** Each clause with its leading space. */
export const EXCLUSION_SQL: Readonly<Record<FrameExclusion, string>> = {
  none: "",
  currentRow: " EXCLUDE CURRENT ROW",
  group: " EXCLUDE GROUP",
  ties: " EXCLUDE TIES",
};

export function frameSql<Offset>(
  { unit, start, end, exclude }: Frame<Offset>,
  offsetSql: (offset: Offset) => string,
): string {
  const boundSql = (bound: FrameBound<Offset>): string => {
    const offset = "offset" in bound ? `${offsetSql(bound.offset)} ` : "";
    return `${offset}${BOUNDS[bound.kind]}${bound.isOpen ? " EXCLUSIVE" : ""}`;
  };
  return `${unit.toUpperCase()} BETWEEN ${boundSql(start)} AND ${boundSql(end)}${EXCLUSION_SQL[exclude]}`;
}

/** Compares a result with DuckDB's. Spark's types differ, so numbers agree to the digits that ours has. */
import type { DataFrame } from "../../../src/api/data-frame.ts";
import { fieldsOf } from "../../../src/plan/relation.ts";
import { type DataType, isNumeric } from "../../../src/plan/types/data-type.ts";
import { formatValue } from "../../../src/plan/types/text.ts";
import { exactRows } from "../../sql/results.ts";

export type Row = readonly (string | number | boolean | null)[];

const RELATIVE_TOLERANCE = 1e-9;

function isSameCell(type: DataType, ours: Row[number], theirs: Row[number]): boolean {
  if (ours === null || theirs === null || !isNumeric(type)) {
    return ours === (theirs === null ? null : String(theirs));
  }
  // A quotient or an average of decimals is rounded here, and is a double there, where 1.025 rounds down.
  const rounding = type.kind === "decimal" && typeof theirs === "number" ? 10 ** -type.scale : 0;
  const tolerance = rounding + RELATIVE_TOLERANCE * Math.abs(Number(theirs));
  return Math.abs(Number(ours) - Number(theirs)) <= tolerance;
}

/** "same", "reordered" for the same rows in another order, or the first difference in words. */
export async function compare(frame: DataFrame, theirs: readonly Row[]): Promise<string> {
  const types = fieldsOf(frame.relation).map(({ type }) => type);
  const ours: Row[] = (await exactRows(frame)).map((row) =>
    row.map((value, index) => (value === null ? null : formatValue(types[index], value))),
  );
  if (ours.length !== theirs.length) {
    return `${ours.length} rows, where DuckDB has ${theirs.length}`;
  }
  const isSameRow = (own: Row, other: Row): boolean =>
    own.length === other.length &&
    types.every((type, index) => isSameCell(type, own[index], other[index]));
  const misplaced = [...ours.keys()].filter((row) => !isSameRow(ours[row], theirs[row]));
  const unmatched = new Set(misplaced.map((row) => theirs[row]));
  for (const row of misplaced) {
    const match = [...unmatched].find((other) => isSameRow(ours[row], other));
    if (!match) {
      return `row ${row + 1} is ${JSON.stringify(ours[row])}, where DuckDB has ${JSON.stringify(theirs[row])}`;
    }
    unmatched.delete(match);
  }
  return misplaced.length === 0 ? "same" : "reordered";
}

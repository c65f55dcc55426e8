/** Tells whether a table ends at a blank line, with remarks or another table below it. */
import type { ReadNote } from "../../protocol/notes.ts";
import { offering, quoted } from "../file-content.ts";
import { isClosingLabel, keeping } from "./footer.ts";
import {
  cellsOverValues,
  commonest,
  filledCells,
  filledCount,
  isLabel,
  isValue,
  type SampleRow,
  valueColumns,
} from "./sample.ts";

/** A blank line between rows. */
export interface Gap {
  /** The first rows below it. */
  readonly rows: readonly SampleRow[];
  /** Whether those are all that there are. */
  readonly reachesEnd: boolean;
}

/** Of many gaps, only this many at each end are looked at. */
const GAPS_TRIED = 16;
const PROSE = /\S+\s+\S+\s+\S|^#/;

export function gapsToTry<Place>(gaps: readonly Place[]): Place[] {
  return [...new Set([...gaps.slice(0, GAPS_TRIED), ...gaps.slice(-GAPS_TRIED)])];
}

function shown(row: SampleRow): string {
  return quoted(filledCells(row).join(" "));
}

export function anotherTableNote(row: SampleRow): ReadNote {
  return {
    kind: "rowsLeftOut",
    text: `Another table starts on line ${row.line} (${shown(row)}) and was left out.`,
    line: row.line,
    isWarning: true,
    ...offering("skipRows", row.line - 1, (code) => `Pass ${code} to read that one.`),
  };
}

export function remarksNote(row: SampleRow): ReadNote {
  return {
    kind: "rowsLeftOut",
    text: `The text from line ${row.line} on (${shown(row)}) looks like a remark and was left out.`,
    line: row.line,
    isWarning: true,
  };
}

/** `table` is the table's first rows, from the last of its header. Gives a warning if it ends at the gap. */
export function endAt(
  table: readonly SampleRow[],
  { rows, reachesEnd }: Gap,
): ReadNote | undefined {
  const above = table.filter(({ line }) => line < (rows[0]?.line ?? 0));
  const body = above.slice(1);
  const width = commonest(body.map(({ cells }) => cells.length));
  const isDoubleSpaced = body.length > 1 && body.every(({ followsGap }) => followsGap);
  if (width < 2 || isDoubleSpaced) {
    return undefined;
  }
  const columns = valueColumns(above, 0);
  const isRemark = (row: SampleRow): boolean => {
    const [label, ...others] = filledCells(row);
    const holdsData = columns.some((column) => isValue(row.cells[column]));
    if (row.cells.length !== width) {
      return !holdsData || isClosingLabel(label);
    }
    return others.length === 0 && !holdsData && PROSE.test(label);
  };
  const start = rows.findIndex((row) => filledCount(row) > 1 && !row.cells[0].startsWith("#"));
  const names = start < 0 ? [] : filledCells(rows[start]);
  const isNewHeader = (): boolean =>
    start >= 0 &&
    names.every(isLabel) &&
    names.join() !== filledCells(above[0]).join() &&
    !rows.slice(0, start).some(({ cells }) => cells.some(isValue));
  // One word among values is likelier a stray word in our own table than another's header.
  const standsApart = (): boolean =>
    start > 0 || names.length !== filledCount(above[0]) || columns.includes(0);
  const labelled = isNewHeader() ? cellsOverValues(rows, start).filter(isLabel).length : 0;
  if (labelled > 1 || (labelled === 1 && standsApart())) {
    return anotherTableNote(rows[start]);
  }
  const endsInRemarks = reachesEnd && rows.every(isRemark);
  return endsInRemarks
    ? { ...remarksNote(rows[0]), ...offering("skipFooter", 0, keeping) }
    : undefined;
}

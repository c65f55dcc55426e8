/** Finds where a table lies in its sheet. */
import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { findLayout, type Layout } from "../layout/header.ts";
import type { SampleRow } from "../layout/sample.ts";
import { endAt, gapsToTry } from "../layout/table-end.ts";
import { spreadAcross } from "./merges.ts";
import type { SheetCells } from "./sheet-cells.ts";

const SAMPLE_ROWS = 100;

export type Range = [start: number, end: number];

/** The columns, from the first up to the last, that have a cell in some of the rows. */
function columnRange({ columns }: SheetCells, [start, end]: Range): Range {
  const isUsed = Array.from(
    columns,
    (column) => column?.codes.slice(start, end).some(Boolean) ?? false,
  );
  return [isUsed.indexOf(true), isUsed.lastIndexOf(true) + 1];
}

function sampleOf(cells: SheetCells, first: number, range: Range): SampleRow[] {
  return cells.lines.slice(first, first + SAMPLE_ROWS).map((line, offset) => {
    const texts = cells.row(first + offset, ...range);
    const followsGap = offset > 0 && cells.lines[first + offset - 1] < line - 1;
    return { line, cells: texts, followsGap, spread: spreadAcross(cells, line, texts, range[0]) };
  });
}

/** The position of the first row below the table, with a warning if there is such a row. */
function findEnd(
  cells: SheetCells,
  table: readonly SampleRow[],
  bodyStart: number,
  range: Range,
): { index: number; note?: ReadNote } {
  const { lines } = cells;
  const gaps = [...lines.keys()].filter(
    (index) => index > bodyStart && lines[index] > lines[index - 1] + 1,
  );
  for (const index of gapsToTry(gaps)) {
    const reachesEnd = index + SAMPLE_ROWS >= lines.length;
    const note = endAt(table, { rows: sampleOf(cells, index, range), reachesEnd });
    if (note) {
      return { index, note };
    }
  }
  return { index: lines.length };
}

/** Where the table lies in its sheet. Rows are counted among those with cells. */
export interface Area {
  readonly layout: Layout;
  readonly rows: Range;
  readonly columns: Range;
  readonly labels?: readonly string[];
  /** The first line below the header, which may be empty. */
  readonly firstLine: number;
  readonly end?: ReadNote;
}

export function findArea(cells: SheetCells, settings: ReadSettings): Area {
  const { lines } = cells;
  const skipped = lines.findIndex((line) => line > (settings.skipRows ?? 0));
  const range = columnRange(cells, [skipped, lines.length]);
  const sample = sampleOf(cells, skipped, range);
  const layout = findLayout(sample, settings);
  const [first, bodyStart] = [skipped + layout.first, skipped + layout.bodyStart];
  const table = [
    sample[layout.first],
    ...sample.slice(Math.max(layout.bodyStart, layout.first + 1)),
  ];
  const end =
    settings.skipFooter === undefined ? findEnd(cells, table, bodyStart, range) : undefined;
  const last = end?.index ?? lines.length;
  const columns = columnRange(cells, [first, last]);
  return {
    layout,
    rows: [bodyStart, last],
    columns,
    labels: layout.labels?.slice(columns[0] - range[0], columns[1] - range[0]),
    firstLine: bodyStart > first ? lines[bodyStart - 1] + 1 : lines[first],
    end: end?.note,
  };
}

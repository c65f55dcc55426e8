/** Puts a range of cells on the clipboard as tab-separated text, with their exact values. */
import type { DataFrame } from "sashframe";
import { type Cell, type CellRange, readCells } from "sashframe/tooling";
import { copyRefusal, counted } from "../../components/wording.ts";

const MOST_CELLS = 500_000;

/** Few enough cells to format between two frames of animation. */
const CELLS_PER_READ = 5000;

/** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe. */
function field(cell: Cell, isText: boolean): string {
  const text = isText && /^\s*[=+\-@]/.test(cell ?? "") ? `'${cell}` : (cell ?? "");
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Whole columns of more than one row come with their names. */
export async function rangeAsText(
  frame: DataFrame,
  range: CellRange,
  rowCount: number,
): Promise<string> {
  const columns = frame.dtypes.slice(range.column, range.column + range.columnCount);
  const lines: string[] = [];
  if (range.rowCount === rowCount && rowCount > 1) {
    lines.push(columns.map(([name]) => field(name, true)).join("\t"));
  }
  const stride = Math.ceil(CELLS_PER_READ / range.columnCount);
  for (let done = 0; done < range.rowCount; done += stride) {
    const part = { row: range.row + done, rowCount: Math.min(stride, range.rowCount - done) };
    for (const cells of await readCells(frame, { ...range, ...part })) {
      lines.push(cells.map((cell, at) => field(cell, columns[at][1] === "string")).join("\t"));
    }
  }
  return lines.join("\n");
}

/** Gives a sentence on how it went. */
export async function copyRange(
  frame: DataFrame,
  range: CellRange,
  rowCount: number,
): Promise<string> {
  const cellCount = range.rowCount * range.columnCount;
  if (cellCount > MOST_CELLS) {
    return `At most ${counted(MOST_CELLS, "cell")} can be copied. Download the result instead.`;
  }
  // Safari lets only the gesture itself write, so the clipboard is handed a promise.
  const text = rangeAsText(frame, range, rowCount);
  const blob = text.then((content) => new Blob([content], { type: "text/plain" }));
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
  } catch {
    return copyRefusal("The browser refused to copy. Download the result instead.");
  }
  return `Copied ${counted(cellCount, "cell")}`;
}

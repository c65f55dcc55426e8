/** Gives the value of merged cells to more than the first of them. */
import type { SheetCells } from "./sheet-cells.ts";

/** A row's `texts`, from the column `start` on, with each merged text in all its columns; undefined if there is none. */
export function spreadAcross(
  { merges }: SheetCells,
  line: number,
  texts: readonly string[],
  start: number,
): string[] | undefined {
  const wide = merges.filter(
    (merge) => merge.firstLine === line && merge.lastColumn > merge.firstColumn,
  );
  const spread = [...texts];
  for (const { firstColumn, lastColumn } of wide) {
    spread.fill(
      texts[firstColumn - start] ?? "",
      Math.max(firstColumn - start, 0),
      Math.max(lastColumn - start + 1, 0),
    );
  }
  return wide.length > 0 ? spread : undefined;
}

/** Copies each merged value from `firstLine` on into the rows that it covers, where those have other cells. */
export function fillDown({ merges, lines, columns }: SheetCells, firstLine: number): void {
  const positions = new Map(lines.map((line, index) => [line, index]));
  for (const merge of merges.filter((each) => each.firstLine >= firstLine)) {
    const codes = columns[merge.firstColumn]?.codes ?? [];
    const top = positions.get(merge.firstLine) ?? lines.length;
    for (let index = top + 1; lines[index] <= merge.lastLine; index++) {
      codes[index] = codes[top];
    }
  }
}

/** Compares two engines' answers, cell by cell. */

/** Loose enough for an engine whose sliding sums drift, and far too tight for a wrong frame. */
const TOLERANCE = 1e-7;

/** A table from any version of apache-arrow. */
interface ArrowLike {
  readonly numCols: number;
  readonly numRows: number;
  getChildAt(index: number): Iterable<unknown> | null;
}

/** Columns of numbers, with NaN for NULL. The benchmark's data has no NaN of its own. */
export type Answer = readonly Float64Array[];

export function numbersIn(cells: Iterable<unknown>, length: number): Float64Array {
  const numbers = new Float64Array(length);
  let row = 0;
  for (const cell of cells) {
    numbers[row++] = Number(cell ?? Number.NaN);
  }
  return numbers;
}

export function answerOf(table: ArrowLike): Answer {
  return Array.from({ length: table.numCols }, (_, index) =>
    numbersIn(table.getChildAt(index) ?? [], table.numRows),
  );
}

function agree(ours: number, theirs: number): boolean {
  const isClose = Math.abs(ours - theirs) <= TOLERANCE * Math.abs(theirs) + TOLERANCE ** 2;
  return isClose || (Number.isNaN(ours) && Number.isNaN(theirs));
}

/** `what` names the query and the other engine. */
export function checkAnswer(ours: Answer, theirs: Answer, what: string): void {
  const sizeOf = (answer: Answer): string => `${answer[0].length} rows by ${answer.length} columns`;
  if (sizeOf(ours) !== sizeOf(theirs)) {
    throw new Error(`${what}: Sashframe gave ${sizeOf(ours)}, not ${sizeOf(theirs)}.`);
  }
  for (const [index, column] of ours.entries()) {
    const row = column.findIndex((value, at) => !agree(value, theirs[index][at]));
    if (row >= 0) {
      const cell = `row ${row} of column ${index}`;
      throw new Error(
        `${what}: Sashframe gave ${column[row]} in ${cell}, not ${theirs[index][row]}.`,
      );
    }
  }
}

/** Compares two engines' answers, cell by cell. */

/** Loose enough for an engine whose sliding sums drift, and far too tight for a wrong frame. */
const TOLERANCE = 1e-7;

/** A column from any version of apache-arrow. Only a decimal's type has a scale. */
interface ArrowColumn extends Iterable<unknown> {
  readonly type: { readonly scale?: number };
}

interface ArrowLike {
  readonly numCols: number;
  getChildAt(index: number): ArrowColumn | null;
}

/** A time is its milliseconds, and NULL is NaN. The benchmark's data has no NaN of its own. */
type Cell = number | string;

interface Column {
  readonly cells: readonly Cell[];
  /** How far a decimal may lie from the quotient that it was rounded from; 0 for other types. */
  readonly rounding: number;
}

export type Answer = readonly Column[];

/** The digits of a decimal, which Arrow gives as four words of two's complement. */
function digitsOf([first, second, third, fourth]: Uint32Array): number {
  const high = (fourth | 0) * 2 ** 32 + third;
  return (high * 2 ** 32 + second) * 2 ** 32 + first;
}

export function columnOf(values: Iterable<unknown>, scale?: number): Column {
  const cells = Array.from(values, (value): Cell => {
    if (value === null || value === undefined) {
      return Number.NaN;
    }
    if (scale !== undefined) {
      return digitsOf(value as Uint32Array) / 10 ** scale;
    }
    return typeof value === "string" ? value : Number(value);
  });
  return { cells, rounding: scale ? 0.5 / 10 ** scale : 0 };
}

export function answerOf(table: ArrowLike): Answer {
  return Array.from({ length: table.numCols }, (_, index) => {
    const column = table.getChildAt(index) as ArrowColumn;
    return columnOf(column, column.type.scale);
  });
}

/** Whole numbers, which include counts and times, must be equal. */
function agree(ours: Cell, theirs: Cell, rounding: number): boolean {
  if (typeof ours === "string" || typeof theirs === "string") {
    return ours === theirs;
  }
  if (Number.isInteger(ours) && Number.isInteger(theirs)) {
    return ours === theirs;
  }
  const allowed = TOLERANCE * Math.abs(theirs) + TOLERANCE ** 1.5 + rounding;
  return Math.abs(ours - theirs) <= allowed || (Number.isNaN(ours) && Number.isNaN(theirs));
}

/** `what` names the query and the other engine. */
export function checkAnswer(ours: Answer, theirs: Answer, what: string): void {
  const sizeOf = (answer: Answer): string =>
    `${answer[0].cells.length} rows by ${answer.length} columns`;
  if (sizeOf(ours) !== sizeOf(theirs)) {
    throw new Error(`${what}: Sashframe gave ${sizeOf(ours)}, not ${sizeOf(theirs)}.`);
  }
  for (const [index, { cells, rounding }] of ours.entries()) {
    const expected = theirs[index].cells;
    const row = cells.findIndex((cell, at) => !agree(cell, expected[at], rounding));
    if (row >= 0) {
      const place = `row ${row} of column ${index}`;
      throw new Error(`${what}: Sashframe gave ${cells[row]} in ${place}, not ${expected[row]}.`);
    }
  }
}

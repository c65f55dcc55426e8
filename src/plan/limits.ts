/** The sizes past which work is refused before it starts. */
import { SashframeError } from "./errors.ts";

/** Rows in any table or intermediate result, and elements in any array column. */
export const MAX_ROWS = 200_000_000;

/** Bytes of a file, before or after decompression, and of one column's text. */
export const MAX_BYTES = 2_000_000_000;

/** Bytes of one text that a function makes. One pass over such a text takes a fraction of a second. */
export const MAX_TEXT_BYTES = 50_000_000;

/** Levels of nesting in one expression, type or query. */
export const MAX_NESTING = 256;

/** Refuses `what` (such as "The cross join") if it would have more rows than a table can hold. */
export function checkRowCount(rows: number, what: string): void {
  if (rows > MAX_ROWS) {
    const count = rows.toLocaleString("en-US");
    const limit = MAX_ROWS.toLocaleString("en-US");
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      `${what} would have ${count} rows, and the limit is ${limit}. Filter or limit the input first.`,
    );
  }
}

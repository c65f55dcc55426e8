/** What a table comes from, and what it is kept as. */
import type { Sources } from "sashframe";
import type { TableRecord } from "./records.ts";

/** Several files have their paths for names. */
export type ImportContent = Blob | URL | readonly File[];

/** The bytes to keep or, for a table that is too large for that, where it is read from. */
export type HeldContent = Pick<TableRecord, "content" | "inPlace">;

/** How many rows are shown unasked of a table that is too large to keep, and so may not fit in memory either. */
export const PREVIEW_ROWS = 1000;

/** What a reader is given for a table. */
export function sourcesOf({ content, inPlace }: HeldContent, fileName: string): Sources {
  return inPlace ?? new File([content], fileName);
}

/** What a statement of an example means to those after it. */

/** A variable goes by its name, and a table by `tableKey`. */
export interface Statement {
  readonly text: string;
  /** What it defines, whatever went by that name before. */
  readonly makes: readonly string[];
  /** What it adds to or alters. */
  readonly changes: readonly string[];
  /** All that it may need from earlier statements. */
  readonly uses: readonly string[];
}

/** Stands for the session's settings, which every statement uses. */
export const SETTINGS = "settings of the session";

export function tableKey(name: string): string {
  return `table ${name.toLowerCase()}`;
}

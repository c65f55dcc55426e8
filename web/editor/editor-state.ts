/** What an editor shows, whichever kind it is. */

import type { DataFrame, Session } from "sashframe";
import type { Stretch } from "sashframe/tooling";
import type { ErrorOutput, Language, Preamble } from "../runner/index.ts";
import type { Settings } from "../store/settings.ts";

export interface EditorState {
  /** While this stays the same, a new `code` is an edit: it keeps the cursor, and Undo takes it back. */
  readonly documentId?: string;
  readonly language: Language;
  readonly code: string;
  readonly theme: "light" | "dark";
  /** The tables whose names and columns complete. */
  readonly tables: ReadonlyMap<string, DataFrame>;
  /** A run's failure, which is marked until the code changes. */
  readonly error?: ErrorOutput;
  /** The window call that is being inspected. */
  readonly marked?: { readonly places: readonly Stretch[]; readonly isTried: boolean };
  readonly readOnly?: boolean;
  /** Those under which SQL is checked. */
  readonly settings?: Settings;
  /** What the code can use besides the tables. */
  readonly preambleFor?: (code: string) => Promise<Preamble | undefined>;
  /** The session that holds the tables, against which SQL is checked. */
  getSession(): Promise<Session>;
  onChange(code: string): void;
  /** Called with undefined when nothing is selected any more. */
  onSelect?(selection: Stretch | undefined): void;
}

export const LANGUAGE_NAMES: Record<Language, string> = { typescript: "TypeScript", sql: "SQL" };

export function markClass({ marked }: EditorState): string {
  return marked?.isTried ? "inspected-call is-tried" : "inspected-call";
}

/** Where the user was: what a reload, or the next visit, opens again. */
import { examples } from "../examples/index.ts";
import type { Language } from "../runner/index.ts";
import type { ResultViewState } from "../views/index.ts";
import { tabPreference } from "./preferences.ts";
import type { Workspace } from "./workspace.ts";

export interface Place {
  /** The id of a saved program, or of an example. */
  readonly program: string;
  readonly language: Language;
  /** Whether the page was closed, or crashed, in the middle of a run. */
  readonly wasRunning: boolean;
  readonly shown?: { readonly result?: string; readonly view: ResultViewState };
}

const program = tabPreference<string>("program", examples[0].id);
const language = tabPreference<string>("language", "typescript");
const running = tabPreference<boolean>("running", false);
/** As JSON, with the program that it belongs to, since another tab may have written it. */
const shown = tabPreference<string>("shown", "");

function lastShown(): Place["shown"] {
  try {
    const { of, result, view } = JSON.parse(shown.value);
    return of === program.value ? { result: result?.toString(), view: { ...view } } : undefined;
  } catch {
    return undefined;
  }
}

export const lastPlace: Place = {
  program: program.value,
  language: language.value === "sql" ? "sql" : "typescript",
  wasRunning: running.value,
  shown: lastShown(),
};

export function rememberPlace({ programs, results }: Workspace): void {
  const id = programs.exampleId.value ?? programs.current.value.id;
  program.value = id;
  language.value = programs.current.value.language;
  running.value = results.status.value === "running";
  shown.value = JSON.stringify({
    of: id,
    result: results.selected.value,
    view: results.view.value,
  });
}

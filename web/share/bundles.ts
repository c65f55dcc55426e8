/** Between a workspace and a bundle, in both directions. */
import { mentions } from "../store/names.ts";
import { newProgram } from "../store/programs.ts";
import type { ProgramRecord } from "../store/records.ts";
import type { Workspace } from "../store/workspace.ts";
import type { Bundle } from "./format/bundle.ts";

/** The program in its current language alone, since the other text may be a private draft. */
export function bundleOf(workspace: Workspace, program = workspace.programs.current.value): Bundle {
  const { results, tables, missingTables } = workspace;
  const { title, language, form, settings } = program;
  const code = form ? "" : program[language];
  const used = tables.list.value.filter(({ name }) => mentions(form?.table ?? code, name));
  return {
    title,
    language,
    code,
    form,
    settings,
    result: results.part ? undefined : results.selected.value,
    view: results.view.value,
    tables: used.flatMap(({ record }) => (record && !record.inPlace ? [record] : [])),
    omitted: [
      ...missingTables.value.filter((name) => mentions(form?.table ?? code, name)),
      ...used.filter(({ record }) => record?.inPlace).map(({ name }) => name),
    ],
  };
}

export function programOf({ title, language, code, form, settings }: Bundle): ProgramRecord {
  return newProgram({ title, language, [language]: code, form, settings, isShared: true });
}

/** Puts the bundle's program and view in a workspace, without running it. */
export function loadProgram(workspace: Workspace, bundle: Bundle): void {
  workspace.load(programOf(bundle), bundle.view, bundle.result);
  workspace.omittedTables.value = bundle.omitted ?? [];
}

/** Decides which tables some files become: one for each folder, and one for files that belong together. */
import type { FileFrame } from "sashframe";
import { counted } from "../components/wording.ts";
import { isWorkspaceFile } from "../share/format/workspace-file.ts";
import { openWorkspaceFile } from "../share/visits.ts";
import { store } from "../store/index.ts";
import { nameForFile, PASTED_NAME } from "../store/names.ts";
import { notify } from "../store/notices.ts";
import type { TableRecord } from "../store/records.ts";
import type { Table } from "../store/tables.ts";
import type { Workspace } from "../store/workspace.ts";

/** What the names start with, as `sales` for `sales-jan.csv` and `sales-feb.csv`. */
function sharedName(files: readonly File[]): string {
  const [first, ...others] = files.map(({ name }) =>
    name.replace(/\..*/, "").split(/([^\p{L}\d]+)/u),
  );
  const length = first.findIndex((word, at) => others.some((words) => words[at] !== word));
  const name = first.slice(0, length < 0 ? undefined : length).join("");
  return name.replace(/[^\p{L}\d]+$/u, "") || "files";
}

function sharesMostColumns({ columns, report }: FileFrame): boolean {
  const absent = report.noteDetails.filter(({ kind, file }) => kind === "absentColumn" && !file);
  return 3 * absent.length <= columns.length;
}

/** Whether the names differ only in their numbers, as those of days or parts do. */
function areNumbered(files: readonly File[]): boolean {
  return new Set(files.map(({ name }) => name.replace(/\d+/g, ""))).size === 1;
}

function tableNamed({ tables }: Workspace, wanted: string | undefined): Table | undefined {
  return tables.list.value.find(({ name }) => name === wanted);
}

/** The sheets beside the one that was read. A cover or an empty sheet is no table. */
async function addOtherSheets(workspace: Workspace, first: Table): Promise<void> {
  const { record, frame } = first;
  const { sheets = [], options } = frame?.report ?? {};
  const added: string[] = [];
  const skipped: string[] = [];
  for (const sheet of record ? sheets.filter((other) => other !== options?.sheet) : []) {
    const { content, inPlace, fileName } = record as TableRecord;
    const name = await workspace.imports.add(inPlace ?? content, fileName, {
      name: nameForFile(`${first.name} ${sheet}.xlsx`, workspace.tables.takenNames()),
      options: { sheet },
      isQuiet: true,
      isWanted: (read) => read !== undefined && read.columns.length > 1,
    });
    (name ? added : skipped).push(name ?? sheet);
  }
  if (added.length > 0) {
    workspace.expandedTable.value = undefined;
    const passed = skipped.length > 0 ? ` Found no table in ${skipped.join(", ")}.` : "";
    notify({
      tone: "info",
      text: `Read ${added.length + 1} sheets as tables.${passed}`,
      action: { label: `Keep only ${first.name}`, run: () => removeTables(workspace, added) },
    });
  }
}

/** A file that a table came from before is most often its next export, but nothing is replaced unasked. */
async function addOne(workspace: Workspace, file: File): Promise<string | undefined> {
  const { imports, tables, programs } = workspace;
  const program = programs.current.value;
  const earlier = tables.list.value.filter(({ record }) => record?.fileName === file.name);
  const table = tableNamed(workspace, await imports.add(file, file.name));
  if (table && earlier.length === 1 && file.name !== PASTED_NAME) {
    const run = (): void => {
      removeTables(workspace, [table.name]);
      workspace.load(program);
      imports.replace(earlier[0], file, file.name);
    };
    const action = { label: `Replace ${earlier[0].name} instead`, run };
    notify({ tone: "info", text: `Added the table ${table.name}.`, action });
  }
  if (table) {
    await addOtherSheets(workspace, table);
  }
  return table?.name;
}

function addApart(workspace: Workspace, files: readonly File[]): Promise<(string | undefined)[]> {
  return Promise.all(files.map((file) => addOne(workspace, file)));
}

function addTogether(
  { imports }: Workspace,
  files: readonly File[],
  isWanted?: (frame?: FileFrame) => boolean,
): Promise<string | undefined> {
  const options = { entry: files.map(({ name }) => name) };
  return imports.add(files, sharedName(files), { options, isWanted });
}

function removeTables({ tables }: Workspace, names: readonly (string | undefined)[]): void {
  for (const table of tables.list.value.filter(({ name }) => names.includes(name))) {
    tables.remove(table);
  }
}

/** Whichever way they go, the other is one click away. */
async function addSeveral(workspace: Workspace, files: readonly File[]): Promise<void> {
  let areApart = false;
  const name = await addTogether(workspace, files, (frame) => {
    areApart = frame ? !sharesMostColumns(frame) : !areNumbered(files);
    return !areApart;
  });
  const count = counted(files.length, "file");
  if (name) {
    const run = (): void => {
      removeTables(workspace, [name]);
      addApart(workspace, files);
    };
    notify({
      tone: "info",
      text: `Read ${count} as the table ${name}.`,
      action: { label: "Keep them apart", run },
    });
  } else if (areApart) {
    const names = await addApart(workspace, files);
    const run = async (): Promise<void> =>
      removeTables(workspace, (await addTogether(workspace, files)) ? names : []);
    notify({
      tone: "info",
      text: `Read ${count} as separate tables.`,
      action: { label: "Make one table", run },
    });
  }
}

/** A file that is in a folder has its path for a name. */
export function addFiles(workspace: Workspace, files: readonly File[]): void {
  store.showSidebar("data");
  store.isDrawerOpen.value = false;
  const folders = new Map<string, File[]>();
  const loose: File[] = [];
  for (const file of files) {
    const [top, inside] = file.name.split("/");
    if (inside !== undefined) {
      folders
        .set(top, folders.get(top) ?? [])
        .get(top)
        ?.push(file);
    } else if (isWorkspaceFile(file)) {
      openWorkspaceFile(file);
    } else {
      loose.push(file);
    }
  }
  const partitions = [...folders].filter(([name]) => name.includes("="));
  for (const [name, inside] of [...folders].filter((folder) => !folder[0].includes("="))) {
    workspace.imports.add(inside, name, { options: { entry: "**" } });
  }
  // Folders such as `year=2023` and `year=2024` are parts of one table.
  if (partitions.length > 0) {
    workspace.imports.add(
      partitions.flatMap(([, inside]) => inside),
      "partitions",
      { options: { entry: "**" } },
    );
  }
  const areDistinct = new Set(loose.map(({ name }) => name)).size === loose.length;
  if (loose.length > 1 && areDistinct) {
    addSeveral(
      workspace,
      loose.toSorted((left, right) => (left.name < right.name ? -1 : 1)),
    );
  } else {
    addApart(workspace, loose);
  }
}

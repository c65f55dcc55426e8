/** Adds a visited program and its tables to the user's own work, and replaces none of that. */
import { store } from "../store/index.ts";
import { nameForFile, nameProblem } from "../store/names.ts";
import { notify } from "../store/notices.ts";
import type { TableRecord } from "../store/records.ts";
import { bundleOf, programOf } from "./bundles.ts";
import { ownsTable } from "./own-links.ts";

const { own, saved } = store;

/** Gives the name under which the user now has the table. */
async function keepTable(record: TableRecord): Promise<string> {
  if (await ownsTable(record)) {
    return record.name;
  }
  const taken = own.tables.takenNames();
  const name = nameProblem(record.name, taken) ? nameForFile(record.name, taken) : record.name;
  await own.tables.add({ ...record, name });
  return name;
}

/** Where a table had to be renamed, the copy is not run: it would read the user's table instead. */
export async function keepCopy(): Promise<void> {
  const visited = store.workspace.value;
  const bundle = bundleOf(visited);
  const shared = visited.programs.current.value;
  const { typescript, sql } = shared;
  const program = { ...programOf(bundle), typescript, sql };
  const records = visited.tables.list.value.flatMap(({ record }) => record ?? []);
  await Promise.all([store.goHome(), own.restored]);
  saved.save(program);
  if (saved.find(shared.id)) {
    saved.save(shared, "delete");
  }
  own.load(program, bundle.view);

  const clashes: string[] = [];
  for (const record of records) {
    const name = await keepTable(record);
    if (name !== record.name) {
      clashes.push(`You have a table called ${record.name}, so the shared one is ${name}.`);
    }
  }
  if (clashes.length > 0) {
    notify({ tone: "warning", text: `${clashes.join(" ")} Change the name in the program.` });
  } else {
    notify({ tone: "info", text: `“${program.title}” is now among your programs.` });
    own.run();
  }
}

/** Adds a visited program and its tables to the user's own work, and replaces none of that. */
import { store } from "../store/index.ts";
import { nameForFile, nameProblem } from "../store/names.ts";
import { notify } from "../store/notices.ts";
import type { TableRecord } from "../store/records.ts";
import { bundleOf, programOf } from "./bundles.ts";

const { own } = store;

async function isSameTable(left: TableRecord, right: TableRecord): Promise<boolean> {
  const outline = ({ content, options }: TableRecord) => JSON.stringify([content.size, options]);
  if (outline(left) !== outline(right)) {
    return false;
  }
  const leftBytes = new Uint8Array(await left.content.arrayBuffer());
  const rightBytes = new Uint8Array(await right.content.arrayBuffer());
  return leftBytes.every((byte, index) => byte === rightBytes[index]);
}

/** Gives the name under which the user now has the table. */
async function keepTable(record: TableRecord): Promise<string> {
  const namesake = own.tables.list.value.find(({ name }) => name === record.name)?.record;
  if (namesake && (await isSameTable(namesake, record))) {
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
  const { typescript, sql } = visited.programs.current.value;
  const program = { ...programOf(bundle), typescript, sql };
  const records = visited.tables.list.value.flatMap(({ record }) => record ?? []);
  await Promise.all([store.goHome(), own.restored]);
  own.programs.save(program);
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

/** Tells a link to the user's own work from a stranger's. */
import { completed } from "../builder/form.ts";
import { examples } from "../examples/index.ts";
import { store } from "../store/index.ts";
import { programForExample } from "../store/programs.ts";
import type { ProgramRecord, TableRecord } from "../store/records.ts";
import type { Bundle } from "./format/bundle.ts";

/** The state of a history entry whose address Share wrote, for the user's own work. It outlasts a reload. */
export const OWN_ADDRESS = "own";

/** Whether the user has this very table: its name, its bytes and its options. */
export async function ownsTable(record: TableRecord): Promise<boolean> {
  const own = store.own.tables.list.value.find(({ name }) => name === record.name)?.record;
  const outline = ({ content, options }: TableRecord) => JSON.stringify([content.size, options]);
  if (!own || outline(own) !== outline(record)) {
    return false;
  }
  const ownBytes = new Uint8Array(await own.content.arrayBuffer());
  const bytes = new Uint8Array(await record.content.arrayBuffer());
  return ownBytes.every((byte, index) => byte === bytes[index]);
}

function holds({ title, language, code, form, settings }: Bundle, program: ProgramRecord): boolean {
  const isSetAlike =
    JSON.stringify([form, settings]) ===
    JSON.stringify([program.form && completed(program.form), program.settings]);
  return (
    title === program.title && isSetAlike && (form !== undefined || code === program[language])
  );
}

/**
 * The user's program that a link holds, if they still have it as it is there. What opens is their own
 * record, so a stranger who guesses its text gains nothing.
 */
export async function ownProgramIn(bundle: Bundle): Promise<ProgramRecord | undefined> {
  await store.own.restored;
  const ownExamples = history.state === OWN_ADDRESS ? examples : [];
  const program = [
    ...store.saved.list.value.filter(({ visit }) => !visit),
    ...ownExamples.map((example) => programForExample(example, bundle.language)),
  ].find((candidate) => holds(bundle, candidate));
  const owned = program ? await Promise.all(bundle.tables.map(ownsTable)) : [];
  return owned.every(Boolean) ? program : undefined;
}

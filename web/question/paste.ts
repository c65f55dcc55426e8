/** Turns a question that was pasted into the editor into tables and a query. Loaded when first needed. */
import { checkSql } from "sashframe/tooling";
import { edited } from "../components/text-edit.ts";
import { noteForeignPaste } from "../porting/paste.ts";
import { store } from "../store/index.ts";
import { QUESTION_FILE_NAME } from "../store/names.ts";
import { notify } from "../store/notices.ts";
import { newProgram } from "../store/programs.ts";
import type { ProgramRecord } from "../store/records.ts";
import type { Workspace } from "../store/workspace.ts";
import { type Question, readQuestion } from "./question.ts";

export interface Paste {
  readonly text: string;
  /** The program before the text went in. */
  readonly before: ProgramRecord;
  readonly wasSaved: boolean;
}

/** Code with a table in a comment or a string is to stay as it is. */
async function isCode(workspace: Workspace, text: string): Promise<boolean> {
  const { compile } = await import("../runner/compile.ts");
  const faults = await workspace.withCatalog(async (session) => checkSql(session, text));
  return (
    typeof (await compile(text)) === "string" || !faults.some(({ code }) => code === "SYNTAX_ERROR")
  );
}

/** The editor's text with something else in the place of what was pasted. */
function replacing(code: string, pasted: string, text: string): string | undefined {
  const start = code.indexOf(pasted);
  return start < 0 ? undefined : edited(code, [{ start, end: start + pasted.length, text }]);
}

/** In SQL of the user's own the query goes where it was pasted. Anywhere else it is a program of its own. */
function placeQuery(workspace: Workspace, paste: Paste, { tables, sql }: Question): void {
  const { before, wasSaved } = paste;
  const { programs } = workspace;
  const { language } = before;
  const title = `Question on ${tables[0].name}`;
  if (!wasSaved) {
    programs.edit({
      title,
      language: "sql",
      sql: `${sql}\n`,
      typescript: "",
      exampleId: undefined,
    });
  } else if (language === "sql") {
    programs.edit({ sql: replacing(programs.current.value.sql, paste.text, sql) });
  } else {
    programs.edit({ typescript: before.typescript });
    workspace.load(newProgram({ title, language: "sql" }));
    programs.edit({ sql: `${sql}\n` });
  }
}

async function addTables(workspace: Workspace, { tables }: Question): Promise<void> {
  store.showSidebar("data");
  // The list has the newest first.
  for (const { name, text } of tables.toReversed()) {
    await workspace.imports.add(new Blob([text]), QUESTION_FILE_NAME, { name, isQuiet: true });
  }
}

export async function takeUpPaste(workspace: Workspace, paste: Paste): Promise<void> {
  const { programs, tables } = workspace;
  noteForeignPaste(paste.text);
  await workspace.restored;
  const question = await readQuestion(paste.text, tables.takenNames());
  if (question.tables.length === 0 || (await isCode(workspace, paste.text))) {
    return;
  }
  const { id, language } = paste.before;
  const code = () => (programs.current.value.id === id ? programs.current.value[language] : "");
  if (!code().includes(paste.text)) {
    return;
  }
  const names = question.tables.map(({ name }) => name).join(" and ");

  async function addAlone(): Promise<void> {
    const rest = replacing(code(), paste.text, "");
    if (rest !== undefined) {
      programs.edit({ [language]: rest });
    }
    await addTables(workspace, question);
  }

  // With no query it may be a piece of code after all, so the user decides.
  if (!question.sql) {
    const action = { label: `Add it as ${names}`, run: addAlone };
    notify({ tone: "info", text: "What you pasted looks like a table.", action });
    return;
  }
  placeQuery(workspace, paste, question);
  workspace.results.clear();
  await addTables(workspace, question);
  workspace.run();
  notify({ tone: "info", text: `Read ${names} from the question, and kept its query.` });
}

/** An engine with its tables, programs and results: the user's own, or one that they are visiting. */

import { computed, effect, signal } from "@preact/signals";
import type { Session } from "sashframe";
import { type Stretch, sqlForSelection } from "sashframe/tooling";
import { followed } from "../components/text-edit.ts";
import type { Example } from "../examples/index.ts";
import {
  errorOutput,
  type Language,
  type Output,
  openCatalog,
  type Preamble,
  preload,
  runFrames,
  runProgram,
} from "../runner/index.ts";
import { type ResultViewState, stopViews, viewsAreBusy } from "../views/index.ts";
import { PREVIEW_ROWS } from "./import-content.ts";
import { Imports } from "./imports.ts";
import { mentions, nameProblem } from "./names.ts";
import { Permissions } from "./permissions.ts";
import { newProgram, Programs, programForExample, programForTable } from "./programs.ts";
import type { ProgramRecord } from "./records.ts";
import { Results, type RunHooks } from "./results.ts";
import { SavedPrograms } from "./saving/saved-programs.ts";
import type { Storage } from "./saving/storage.ts";
import { changedSettings, type Settings } from "./settings.ts";
import { Tables } from "./tables.ts";

export interface WorkspaceOptions {
  readonly siteUrl: string;
  readonly storage: Storage;
  /** The programs in `storage`, where several workspaces share them. */
  readonly saved?: SavedPrograms;
  /** Names a visit. It sees no table but its own, and is stored once the user changes something. */
  readonly visit?: string;
  /** What the editor holds at first. Nothing runs until `run` or `open` is called. */
  readonly program: ProgramRecord;
  /** What a program's text needs of others, where it has any before it. */
  readonly preambleFor?: (code: string) => Promise<Preamble | undefined>;
}

const ENGINE_LOST =
  "The engine stopped, perhaps for want of memory. A new one has your tables: press Run to go on.";

/** The text in which a program names its tables. */
function textOf(program: ProgramRecord): string {
  return program.form?.table ?? program[program.language];
}

export class Workspace {
  readonly tables: Tables;
  readonly imports: Imports;
  readonly programs: Programs;
  readonly results = new Results();
  readonly permissions = new Permissions();
  readonly canStop = computed(() => this.results.status.value === "running" || viewsAreBusy.value);
  /** The inspected call in the editor's text, as long as that has not been changed there. */
  readonly markedCall = computed(() => {
    const mark = this.results.mark.value;
    const text = textOf(this.programs.current.value);
    const places = mark && followed(mark.places, this.results.code, text);
    return places && { places, isTried: mark.trial !== undefined };
  });
  /** What is selected in the editor. */
  readonly selection = signal<Stretch | undefined>(undefined);
  /** The selection, where it is SQL that can run alone. */
  readonly selectedStatements = computed(() => {
    const { language, sql, form } = this.programs.current.value;
    const part = this.selection.value;
    const isPart =
      part && language === "sql" && !form && sql.slice(part.start, part.end).trim() !== sql.trim();
    return isPart && sqlForSelection(sql, part) ? part : undefined;
  });
  /** Resolves when what was stored is listed. */
  readonly restored: Promise<void>;
  /** The table whose columns the data panel shows. */
  readonly expandedTable = signal<string | undefined>(undefined);
  /** The tables that the sender left out of a link. */
  readonly omittedTables = signal<readonly string[]>([]);
  /** Those of them that the visitor has not supplied. */
  readonly missingTables = computed(() =>
    this.omittedTables.value.filter((name) => !nameProblem(name, this.tables.takenNames())),
  );

  readonly preambleFor: WorkspaceOptions["preambleFor"];

  readonly #siteUrl: string;
  readonly #isVisit: boolean;
  readonly #stopKeeping: () => void;

  constructor({ storage, saved, visit, program, siteUrl, preambleFor }: WorkspaceOptions) {
    this.preambleFor = preambleFor;
    this.#siteUrl = siteUrl;
    this.#isVisit = visit !== undefined;
    this.tables = new Tables({ storage, siteUrl, visit, onEngineLost: () => this.#reportLoss() });
    this.programs = new Programs(saved ?? new SavedPrograms(storage), program, visit);
    this.restored = storage.loaded;
    this.#stopKeeping = effect(() => {
      if (this.programs.isSaved.value) {
        this.tables.keepReceived();
      }
    });
    this.imports = new Imports(this.tables, this.restored, (name, isQuiet) =>
      this.#showNewTable(name, isQuiet),
    );
  }

  /** Puts a program in the editor without running it. `result` is which of its results to show. */
  load(program: ProgramRecord, view?: ResultViewState, result?: string): void {
    this.results.clear(view);
    this.selection.value = undefined;
    this.results.selected.value = result;
    this.permissions.forget();
    this.programs.current.value = program;
  }

  open(program: ProgramRecord, view?: ResultViewState): Promise<void> {
    this.load(program, view);
    return this.run();
  }

  openExample(example: Example, language = this.programs.current.value.language): Promise<void> {
    return this.open(programForExample(example, language), { inspect: example.inspect });
  }

  openTable(name: string): Promise<void> {
    const { record } = this.tables.list.value.find((table) => table.name === name) ?? {};
    const limit = record?.inPlace ? PREVIEW_ROWS : undefined;
    const { language, settings } = this.programs.current.value;
    return this.open({ ...programForTable(name, language, limit), settings });
  }

  async openBuilder(table: string): Promise<void> {
    const { defaultForm, titleFor } = await import("../builder/form.ts");
    await this.tables.load(table);
    const form = defaultForm(table, this.tables.frames.value.get(table));
    const { settings } = this.programs.current.value;
    return this.open(newProgram({ title: titleFor(table), form, settings }));
  }

  /** The user's own text in the other language may be a draft, so it waits for Run. */
  setLanguage(language: Language): void {
    if (language === this.programs.current.value.language) {
      return;
    }
    this.selection.value = undefined;
    this.programs.setLanguage(language);
    if (this.programs.isSaved.value) {
      this.results.clear();
    } else {
      this.run();
    }
  }

  changeSettings(changes: Settings): void {
    const { settings } = this.programs.current.value;
    const changed = changedSettings(settings, changes);
    if (JSON.stringify(changed) !== JSON.stringify(settings)) {
      this.programs.edit({ settings: changed });
      this.run();
    }
  }

  /** What Run does: the statements that are selected, if any are, and else the whole program. */
  runSelected(): Promise<void> {
    return this.run(this.selectedStatements.value);
  }

  /** `part` is a stretch of a SQL program. */
  run(part?: Stretch): Promise<void> {
    const whole = this.programs.current.value;
    const sql = part && sqlForSelection(whole.sql, part);
    const program = sql ? { ...whole, sql } : whole;
    return this.results.start(textOf(whole), sql ? part : undefined, (hooks) => {
      const onOutput = (output: Output) => hooks.onOutput(this.#explained(output));
      return this.#execute(program, { ...hooks, onOutput }).catch((thrown) =>
        onOutput(errorOutput(thrown)),
      );
    });
  }

  /** Stops the run, and whatever a view is computing. */
  stop(): void {
    if (this.results.status.value === "running") {
      this.results.stop();
    }
    stopViews();
  }

  /** Does some work in a session in which the tables have their names. */
  async withCatalog<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    const working = new AbortController();
    try {
      const session = await this.tables.session();
      const { settings } = this.programs.current.value;
      return await work(
        await openCatalog(session, this.tables.frames.value, working.signal, settings),
      );
    } finally {
      working.abort();
    }
  }

  close(): void {
    this.results.clear();
    this.#stopKeeping();
    this.programs.close();
    this.tables.close();
  }

  async #execute(program: ProgramRecord, hooks: RunHooks): Promise<void> {
    const { form, language, settings } = program;
    if (!form) {
      preload(language);
    }
    // An example needs nothing that is stored, and so does not wait for slow storage.
    const stored = this.programs.exampleId.value ? undefined : this.restored;
    const [session] = await Promise.all([this.tables.session(), stored]);
    await this.tables.readTimesIn(settings?.timeZone);
    const preamble = await this.preambleFor?.(textOf(program));
    await this.tables.load((preamble?.opening ?? "") + textOf(program));
    for (const { name, error } of this.tables.list.value) {
      if (error && mentions(textOf(program), name)) {
        const text = `The table ${name} could not be read. ${error}`;
        hooks.onOutput({ kind: "log", level: "warning", text });
      }
    }
    const tables = this.tables.frames.value;
    const askFirst = program.isShared ? this.permissions.forRun(hooks.signal) : undefined;
    const options = {
      ...hooks,
      siteUrl: this.#siteUrl,
      askFirst,
      session,
      settings,
      tables,
      preamble,
    };
    if (!form) {
      return runProgram({ language, code: program[language] }, options);
    }
    // A widget has no builder, and so does not download it.
    const { framesOf } = await import("../builder/operator.ts");
    return runFrames((own) => framesOf(form, own), options);
  }

  #reportLoss(): void {
    if (this.results.status.value !== "idle") {
      this.results.fail({ kind: "error", code: "WORKER_FAILED", message: ENGINE_LOST });
    }
    this.imports.readAgain();
  }

  /** The library would advise making a table that the sender of a link has only left out. */
  #explained(output: Output): Output {
    const missing = this.missingTables.value.filter((name) => mentions(this.results.code, name));
    if (output.kind !== "error" || output.code !== "UNKNOWN_TABLE" || missing.length === 0) {
      return output;
    }
    const names = missing.map((name) => `\`${name}\``).join(" and ");
    return { ...output, message: `The program needs ${names}, which the sender left out.` };
  }

  #showNewTable(name: string, isQuiet: boolean): void {
    this.expandedTable.value = name;
    this.permissions.forget();
    const isInUse =
      !this.programs.exampleId.value && mentions(textOf(this.programs.current.value), name);
    if (this.#isVisit) {
      this.programs.edit({});
    }
    if (isQuiet) {
      return;
    }
    if (isInUse) {
      this.run();
    } else {
      this.openTable(name);
    }
  }
}

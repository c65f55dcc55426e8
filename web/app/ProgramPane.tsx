/** The upper pane: the program's name, Run and Stop, and the editor or the window builder. */

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Builder, OpenAsButtons } from "../builder/Builder.tsx";
import { Icon } from "../components/Icon.tsx";
import { Segmented } from "../components/Segmented.tsx";
import { duration } from "../components/wording.ts";
import { Credit } from "../data/Credit.tsx";
import { CodeEditor } from "../editor/CodeEditor.tsx";
import { type Example, findExample } from "../examples/index.ts";
import { samples } from "../samples/index.ts";
import { store } from "../store/index.ts";
import { mentions } from "../store/names.ts";
import { isTouchOnly } from "../store/preferences.ts";
import type { ProgramRecord } from "../store/records.ts";
import type { Workspace } from "../store/workspace.ts";
import { FormatButton } from "./FormatButton.tsx";
import { EarlierVersions } from "./history/EarlierVersions.tsx";
import { DialectOffer } from "./settings/DialectOffer.tsx";
import { SettingsButton } from "./settings/SettingsButton.tsx";

interface PaneProps {
  readonly workspace: Workspace;
}

const LANGUAGES = [
  { value: "typescript", label: "TypeScript" },
  { value: "sql", label: "SQL" },
] as const;

const RUN_KEYS = /Mac|iPhone|iPad/.test(navigator.platform) ? "⌘ ↵" : "Ctrl ↵";

function RunButtons({ workspace }: PaneProps): JSX.Element {
  const runButton = useRef<HTMLButtonElement>(null);

  /** On a narrow page the result may be out of view. */
  function run(): void {
    workspace.runSelected();
    if (store.isNarrow.value) {
      document.querySelector(".results")?.scrollIntoView({ block: "nearest", behavior: "smooth" });
    }
  }

  function stop(): void {
    workspace.stop();
    runButton.current?.focus();
  }

  return (
    <div class="run-buttons">
      <button type="button" class="button" disabled={!workspace.canStop.value} onClick={stop}>
        <Icon name="stop" size={13} />
        Stop
      </button>
      <button
        ref={runButton}
        type="button"
        class="button primary"
        aria-label="Run"
        aria-keyshortcuts="Control+Enter Meta+Enter"
        onClick={run}
      >
        <Icon name="play" size={12} />
        {workspace.selectedStatements.value ? "Run selection" : "Run"}
        <kbd data-keys={RUN_KEYS} />
      </button>
    </div>
  );
}

function RunTime({ workspace }: PaneProps): JSX.Element | null {
  const frames = workspace.results.frames.value;
  const total = frames.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  return frames.length > 0 ? <span class="run-time">Computed in {duration(total)}</span> : null;
}

function Explanation({
  workspace,
  example,
}: PaneProps & { readonly example: Example }): JSX.Element {
  const sample = samples.find(({ name }) => mentions(example.sql, name));
  const { programs } = workspace;
  return (
    <div class={programs.isSaved.value ? "explanation gives-way" : "explanation"}>
      <h2>
        {example.question}
        {programs.isSaved.value && (
          <button
            type="button"
            class="button quiet small square"
            aria-label="Remove the explanation"
            onClick={() => programs.edit({ exampleId: undefined })}
          >
            <Icon name="close" size={14} />
          </button>
        )}
      </h2>
      <p>{example.explanation}</p>
      {sample && <Credit sample={sample} />}
    </div>
  );
}

/** An example's text says nothing of a program that has moved on to other tables. */
function exampleExplaining(program: ProgramRecord): Example | undefined {
  const example = findExample(program.exampleId);
  const sample = example && samples.find(({ name }) => mentions(example.sql, name));
  return !sample || mentions(program[program.language], sample.name) ? example : undefined;
}

function Editor({ workspace }: PaneProps): JSX.Element {
  const { programs, results, tables } = workspace;
  const program = programs.current.value;
  const example = exampleExplaining(program);
  const hasSettled = results.status.value !== "running" || results.frames.value.length > 0;

  /** The editor knows only tables that have been read, so the samples and those named are read now. */
  function edit(code: string): void {
    programs.edit({ [program.language]: code });
    void tables.load([code, ...samples.map(({ name }) => name)].join(" "));
  }

  /** The text goes in as usual, and is looked at afterwards. */
  async function notePaste({ clipboardData }: ClipboardEvent): Promise<void> {
    const text = clipboardData?.getData("text/plain").replace(/\r\n?/g, "\n") ?? "";
    const paste = { text, before: program, wasSaved: programs.isSaved.value };
    if (text.trim().includes("\n")) {
      await (await import("../question/paste.ts")).takeUpPaste(workspace, paste);
    }
  }

  return (
    <div
      class="program-body"
      style={{ "--lines": program[program.language].split("\n").length }}
      onPasteCapture={notePaste}
    >
      {example && <Explanation workspace={workspace} example={example} />}
      <CodeEditor
        documentId={program.id}
        language={program.language}
        code={program[program.language]}
        theme={store.theme.value}
        tables={tables.frames.value}
        error={results.error.value}
        marked={workspace.markedCall.value}
        upgrade={isTouchOnly.value ? "never" : hasSettled ? "now" : "soon"}
        settings={program.settings}
        getSession={() => tables.session()}
        onChange={edit}
        onSelect={(selection) => {
          workspace.selection.value = selection;
        }}
      />
    </div>
  );
}

/** `height` is in pixels. Without one, the pane fits its text. */
export function ProgramPane({
  workspace,
  height,
}: PaneProps & { readonly height: number }): JSX.Element {
  const { programs } = workspace;
  const { title, language, form } = programs.current.value;
  return (
    <section
      class={height ? "pane program" : "pane program fits-text"}
      style={{ "--editor-height": `${height}px` }}
      aria-label="Program"
    >
      <div class="bar">
        <input
          class="program-title"
          aria-label="Program name"
          value={title}
          maxLength={80}
          spellcheck={false}
          onInput={(event) => programs.setTitle(event.currentTarget.value)}
          onChange={() => title.trim() || programs.setTitle("Untitled")}
        />
        <RunTime workspace={workspace} />
        <EarlierVersions workspace={workspace} />
        <FormatButton workspace={workspace} />
        <SettingsButton workspace={workspace} />
        {form ? (
          <OpenAsButtons workspace={workspace} form={form} />
        ) : (
          <Segmented
            label="Language"
            options={LANGUAGES}
            value={language}
            onChange={(next) => workspace.setLanguage(next)}
          />
        )}
        <RunButtons workspace={workspace} />
      </div>
      {form ? <Builder workspace={workspace} form={form} /> : <Editor workspace={workspace} />}
      <DialectOffer workspace={workspace} />
    </section>
  );
}

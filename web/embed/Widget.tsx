/** A live example: a bar, the code, and the playground's own pane of results. */

import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ResultPane } from "../app/results/ResultPane.tsx";
import { Icon } from "../components/Icon.tsx";
import { Logo } from "../components/Logo.tsx";
import { Message } from "../components/Message.tsx";
import { Credit } from "../data/Credit.tsx";
import { CodeEditor } from "../editor/CodeEditor.tsx";
import { LANGUAGE_NAMES } from "../editor/editor-state.ts";
import type { Preamble, Program } from "../runner/index.ts";
import { loadProgram, programOf } from "../share/bundles.ts";
import { mentions } from "../store/names.ts";
import { isTouchOnly } from "../store/preferences.ts";
import { noStorage } from "../store/saving/storage.ts";
import { listOf } from "../store/settings.ts";
import { Workspace } from "../store/workspace.ts";
import { useResource } from "../views/data/use-resource.ts";
import { note } from "./note.ts";
import { PlaygroundButton } from "./PlaygroundButton.tsx";
import type { Theme } from "./protocol.ts";
import type { Setup } from "./setup.ts";

/** Room for the words "No rows". */
const EMPTY_GRID_ROWS = 2;

interface WidgetProps {
  readonly setup: Setup;
  readonly workspace: Workspace;
  readonly theme: ReadonlySignal<Theme>;
  readonly siteUrl: string;
}

function reset(workspace: Workspace, { bundle, runsAtOnce }: Setup): void {
  loadProgram(workspace, bundle);
  if (runsAtOnce) {
    workspace.run();
  }
}

export function openWorkspace(
  setup: Setup,
  siteUrl: string,
  earlier: ReadonlySignal<readonly Program[]>,
): Workspace {
  const { language, tables } = setup.bundle;

  async function preambleFor(code: string, above = earlier.peek()): Promise<Preamble | undefined> {
    return above.length > 0
      ? (await import("./chain/index.ts")).preambleFor({ language, code }, above)
      : undefined;
  }

  const program = programOf(setup.bundle);
  const workspace = new Workspace({ storage: noStorage, program, siteUrl, preambleFor });
  workspace.tables.receive(tables);
  reset(workspace, setup);

  // When the reader changes an earlier example, this one runs again if it builds on what changed.
  let known = earlier.peek();
  earlier.subscribe(async (latest) => {
    const versions = [known, latest].map((above) => preambleFor(workspace.results.code, above));
    known = latest;
    const [before, after] = await Promise.all(versions);
    if (before?.opening !== after?.opening && workspace.results.status.value !== "idle") {
      workspace.run();
    }
  });
  return workspace;
}

function Bar({ setup, workspace, siteUrl }: WidgetProps): JSX.Element {
  const { language, settings } = setup.bundle;
  const chosen = listOf(settings).map(([, value]) => value);
  return (
    <div class="bar widget-bar">
      <Logo size={20} />
      <span class="widget-language">{[LANGUAGE_NAMES[language], ...chosen].join(" · ")}</span>
      <PlaygroundButton workspace={workspace} siteUrl={siteUrl} />
      <button
        type="button"
        class="button quiet small"
        aria-label="Reset the example"
        title="Reset the example"
        onClick={() => reset(workspace, setup)}
      >
        <Icon name="reset" size={14} />
        <span class="widget-label">Reset</span>
      </button>
      <button
        type="button"
        class="button quiet small"
        disabled={!workspace.canStop.value}
        onClick={() => workspace.stop()}
      >
        <Icon name="stop" size={12} />
        <span class="widget-label">Stop</span>
      </button>
      <button
        type="button"
        class="button primary small"
        aria-keyshortcuts="Control+Enter Meta+Enter"
        onClick={() => workspace.run()}
      >
        <Icon name="play" size={11} />
        Run
      </button>
    </div>
  );
}

/** Monaco is fetched once the reader clicks or types in the code. */
function Editor({ setup, workspace, theme }: WidgetProps): JSX.Element {
  const { programs, tables, results } = workspace;
  const { language } = setup.bundle;
  const code = programs.current.value[language];
  const [isEditing, setIsEditing] = useState(false);

  function runOnShortcut(event: KeyboardEvent): void {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      event.stopPropagation();
      workspace.run();
    }
  }

  return (
    <div
      class="widget-code"
      style={{ "--lines": code.split("\n").length }}
      onClickCapture={() => setIsEditing(true)}
      onInput={() => setIsEditing(true)}
      onKeyDownCapture={runOnShortcut}
    >
      <CodeEditor
        language={language}
        code={code}
        theme={theme.value}
        tables={tables.frames.value}
        error={results.error.value}
        marked={workspace.markedCall.value}
        readOnly={setup.isReadOnly}
        upgrade={isEditing && !setup.isReadOnly && !isTouchOnly.value ? "now" : "never"}
        settings={setup.bundle.settings}
        preambleFor={workspace.preambleFor}
        getSession={() => tables.session()}
        onChange={(text) => programs.edit({ [language]: text })}
      />
    </div>
  );
}

/** The stylesheet makes the grid as tall as the longest result, up to a limit. */
function Result({ workspace, setup }: WidgetProps): JSX.Element {
  const frames = workspace.results.frames.value;
  const { value: counts = [] } = useResource(
    () => Promise.all(frames.map(({ frame }) => frame.count())),
    [frames],
  );
  // A script that only makes tables gives a frame without columns, of which a grid has nothing to show.
  const isOnlyCommands = frames.length === 1 && frames[0].frame.columns.length === 0;
  const style = counts.length > 0 ? { "--rows": Math.max(...counts) || EMPTY_GRID_ROWS } : {};
  return (
    <div class="widget-result" style={style}>
      {isOnlyCommands && (
        <p class="widget-done">
          <Icon name="check" size={14} />
          Done. These statements give no rows.
        </p>
      )}
      <ResultPane workspace={workspace} isReadOnly={setup.isReadOnly} />
    </div>
  );
}

export function Widget(props: WidgetProps): JSX.Element {
  const { code } = props.setup.bundle;
  const credited = props.workspace.tables.list.value.flatMap(({ name, sample }) =>
    sample?.credit && (mentions(code, name) || code.includes(sample.path)) ? [sample] : [],
  );
  return (
    <>
      <Bar {...props} />
      <Editor {...props} />
      {note.value && (
        <p class="notice widget-note" role="status">
          <Message text={note.value} />
        </p>
      )}
      <Result {...props} />
      {credited.map((sample) => (
        <Credit key={sample.name} sample={sample} />
      ))}
    </>
  );
}

/** What stands in for an example that could not be set up. Its code stays readable. */
export function Unopened(props: { readonly message: string; readonly code?: string }): JSX.Element {
  return (
    <div class="widget-unopened">
      {props.code && <pre>{props.code}</pre>}
      <p class="notice danger" role="alert">
        <Icon name="alert" />
        <Message text={props.message} />
      </p>
    </div>
  );
}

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
import { loadProgram, programOf } from "../share/bundles.ts";
import { mentions } from "../store/names.ts";
import { isTouchOnly } from "../store/preferences.ts";
import { noStorage } from "../store/saving/storage.ts";
import { listOf } from "../store/settings.ts";
import { Workspace } from "../store/workspace.ts";
import { useResource } from "../views/data/use-resource.ts";
import { PlaygroundButton } from "./PlaygroundButton.tsx";
import type { Theme } from "./protocol.ts";
import type { Setup } from "./setup.ts";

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

export function openWorkspace(setup: Setup, siteUrl: string): Workspace {
  const program = programOf(setup.bundle);
  const workspace = new Workspace({ storage: noStorage, program, siteUrl });
  workspace.tables.receive(setup.bundle.tables);
  reset(workspace, setup);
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
      onInputCapture={() => setIsEditing(true)}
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
  return (
    <div class="widget-result" style={counts.length > 0 ? { "--rows": Math.max(...counts) } : {}}>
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

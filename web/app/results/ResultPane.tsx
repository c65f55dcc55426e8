/** The lower pane: the run's error, its results and its console. */
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useErrorBoundary } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { Icon } from "../../components/Icon.tsx";
import { Logo } from "../../components/Logo.tsx";
import { Message } from "../../components/Message.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import { manualUrl } from "../../manual/address.ts";
import { PortingAdvice } from "../../porting/PortingAdvice.tsx";
import { type ErrorOutput, errorOutput } from "../../runner/index.ts";
import { RequestPrompt } from "../../share/RequestPrompt.tsx";
import { type Results, SUMMARY } from "../../store/results.ts";
import type { Workspace } from "../../store/workspace.ts";
import { type CallMark, ResultView, type ResultViewState, type Trial } from "../../views/index.ts";
import { lazy } from "../../views/lazy.tsx";
import { Console } from "./Console.tsx";

// A widget shows neither, and so does not download them.
const SparkView = lazy(async () => (await import("./SparkView.tsx")).SparkView);
const SummaryView = lazy(async () => (await import("../../builder/SummaryView.tsx")).SummaryView);

interface PaneProps {
  readonly workspace: Workspace;
  readonly hasSparkTab?: boolean;
  readonly isReadOnly?: boolean;
  /** More items for a result's Download menu. */
  readonly menuItems?: ComponentChildren;
}

function Failure({
  error,
  code,
}: {
  readonly error: ErrorOutput;
  readonly code: string;
}): JSX.Element {
  const line = error.line && code.split("\n")[error.line - 1];
  return (
    <div class="failure notice danger" role="alert">
      <Icon name="alert" />
      <div>
        <Message text={error.message} />
        {line && (
          <p class="failure-place">
            <b>Line {error.line}</b> <code>{line.trim().slice(0, 200)}</code>
          </p>
        )}
        <PortingAdvice error={error} code={code} />
      </div>
      {error.code && (
        <a
          class="button quiet small square failure-help"
          aria-label="About this error, in the manual"
          title="About this error, in the manual"
          href={manualUrl(`errors.html#${error.code.toLowerCase()}`)}
          target="_blank"
          rel="noopener"
        >
          <Icon name="book" size={14} />
        </a>
      )}
    </div>
  );
}

const PLACEHOLDERS = {
  idle: "Press Run to see the result.",
  running: "Running…",
  stopped: "Stopped. Your code and tables are as they were.",
  finished: "The program showed nothing. Use await frame.show() to see a DataFrame here.",
} as const;

function Placeholder({ results }: { readonly results: Results }): JSX.Element {
  const status = results.status.value;
  const stage = status === "running" ? results.progress.value?.stage : undefined;
  return (
    <div class={`placeholder ${status}`}>
      <Logo size={36} />
      <p>{stage ?? PLACEHOLDERS[status]}</p>
    </div>
  );
}

function Frames({ workspace, hasSparkTab, isReadOnly, menuItems }: PaneProps): JSX.Element {
  const { results, programs } = workspace;
  const { title, language, form } = programs.current.value;
  const frames = results.frames.value;
  const tabs = frames.map((_, index) => ({
    id: `${index}`,
    label: form ? ["Output", "Removed rows"][index] : `Result ${index + 1}`,
  }));
  if (form) {
    tabs.push({ id: SUMMARY, label: "Summary" });
  }
  const { id } = tabs.find((tab) => tab.id === results.shown.value) ?? tabs[0];
  const { frame, span } = frames[Number(id)] ?? {};
  const render = (shown: DataFrame) => <SparkView frame={shown} />;

  function select(next: string): void {
    results.selected.value = next;
  }

  function setView(view: ResultViewState): void {
    results.view.value = view;
  }

  function setMark(mark: CallMark | undefined): void {
    results.mark.value = mark;
  }

  async function apply(trial: Trial): Promise<void> {
    (await import("../../source/apply-frame.ts")).applyTrial(workspace, trial);
  }

  return (
    <>
      {tabs.length > 1 && (
        <div class="bar result-choice">
          <Tabs label="Results" tabs={tabs} selected={id} onSelect={select} />
          {span && <code class="result-query">{results.code.slice(span.start, span.end)}</code>}
        </div>
      )}
      {form && id === SUMMARY ? (
        <SummaryView workspace={workspace} form={form} />
      ) : (
        <ResultView
          frame={frame}
          name={title}
          program={{ language, code: form ? "" : results.code }}
          onMark={setMark}
          menuItems={menuItems}
          onApply={isReadOnly ? undefined : apply}
          view={results.view.value}
          onViewChange={setView}
          extraTabs={hasSparkTab ? [{ id: "spark", label: "Spark", icon: "spark", render }] : []}
        />
      )}
    </>
  );
}

/** A result that cannot be drawn must not take the editor with it. */
function GuardedFrames(props: PaneProps): JSX.Element {
  const [thrown, retry] = useErrorBoundary();
  useEffect(() => thrown && retry(), [props.workspace.results.frames.value]);
  return thrown ? <Failure error={errorOutput(thrown)} code="" /> : <Frames {...props} />;
}

function RunProgress({ results }: { readonly results: Results }): JSX.Element {
  return (
    <progress
      class="run-progress"
      aria-label="Progress of the run"
      value={results.progress.value?.fraction || undefined}
    />
  );
}

export function ResultPane(props: PaneProps): JSX.Element {
  const { workspace } = props;
  const { results } = workspace;
  const status = results.status.value;
  const error = results.error.value;
  const hasFrames = results.hasFrames.value;
  const hasLogs = results.hasLogs.value;
  const [question] = workspace.permissions.questions.value;
  const needsPlaceholder = !hasFrames && !error && !(hasLogs && status === "finished");
  return (
    <section
      class="pane results"
      aria-label="Results"
      tabIndex={-1}
      data-status={status}
      data-stale={results.areStale.value}
    >
      {status === "running" && <RunProgress results={results} />}
      {question && <RequestPrompt key={question} question={question} />}
      {error && <Failure error={error} code={results.code} />}
      {hasFrames && <GuardedFrames {...props} />}
      {needsPlaceholder && <Placeholder results={results} />}
      {hasLogs && <Console results={results} />}
      <p class="visually-hidden" role="status">
        {status === "idle" ? "" : `Run ${status === "running" ? "started" : status}`}
      </p>
    </section>
  );
}

/** A result as a grid, a chart or a plan, with the frame inspector beside it. */
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { windowedColumns } from "sashframe/tooling";
import { type Tab, Tabs } from "../components/Tabs.tsx";
import type { Program } from "../runner/index.ts";
import { BarButton, RowCount, TrialChip } from "./BarControls.tsx";
import { DownloadMenu } from "./DownloadMenu.tsx";
import { identityOf } from "./data/identity.ts";
import { wasStopped } from "./data/stoppable.ts";
import { type HeldResult, useHeldResult } from "./data/use-held-result.ts";
import { useInspectorOpener } from "./data/use-inspector-opener.ts";
import { useView } from "./data/use-view.ts";
import { GridView } from "./grid/GridView.tsx";
import { type CallMark, type Trial, useInspectedCall } from "./inspector/use-inspected-call.ts";
import { lazy } from "./lazy.tsx";
import { Failure, Placeholder } from "./Status.tsx";
import type { Spotlight } from "./spotlight.ts";
import { newFilter, type ResultViewState, type View } from "./view-state.ts";
import "./views.css";

const Chart = lazy(async () => (await import("./chart/Chart.tsx")).Chart);
const Filters = lazy(async () => (await import("./filter/Filters.tsx")).Filters);
const Inspector = lazy(async () => (await import("./inspector/Inspector.tsx")).Inspector);
const Plan = lazy(async () => (await import("./plan/Plan.tsx")).Plan);

const TABS: readonly Tab<string>[] = [
  { id: "grid", label: "Grid", icon: "table" },
  { id: "chart", label: "Chart", icon: "chart" },
  { id: "plan", label: "Plan", icon: "plan" },
];

export interface ExtraTab extends Tab<string> {
  /** `frame` is the result as the other tabs show it, with any frame that is being tried. */
  render(frame: DataFrame): JSX.Element;
}

export interface ResultViewProps {
  /** It is cached for as long as it is shown. */
  readonly frame: DataFrame;
  /** The text that gave the result, from which the inspector takes its code. */
  readonly program: Program;
  readonly onMark?: (mark: CallMark | undefined) => void;
  /** Given where a tried frame can be written into the program. It rejects with the reason if this one cannot. */
  readonly onApply?: (trial: Trial) => Promise<void>;
  readonly view?: ResultViewState;
  readonly onViewChange?: (view: ResultViewState) => void;
  /** More items for the Download menu. */
  readonly menuItems?: ComponentChildren;
  readonly extraTabs?: readonly ExtraTab[];
  /** A download's file name, without its extension. */
  readonly name?: string;
}

interface PanesProps extends ResultViewProps {
  readonly view: View;
  readonly change: (part: Partial<View>) => void;
}

function Panes(props: PanesProps): JSX.Element {
  const { frame, program, onApply, view, change, extraTabs = [], name = "result" } = props;
  const { inspect, sort, filters } = view;
  const { source, trial } = useInspectedCall(frame, inspect, program, props.onMark);
  const triedColumns = useMemo(
    () => trial && windowedColumns(frame, trial.window),
    [trial?.window],
  );
  const { value: result, error, pending } = useHeldResult(frame, view);
  const [spotlight, setSpotlight] = useState<Spotlight>();
  const [actionError, setActionError] = useState<unknown>();
  const root = useRef<HTMLDivElement | null>(null);
  const opener = useInspectorOpener(frame, view, change, root);

  const isFiltered = result !== undefined && result.rowCount < result.totalCount;
  const shownName = `${name}${inspect?.frame ? " (tried frame)" : ""}${isFiltered ? " (filtered)" : ""}`;
  const selectedColumn = useRef(0);
  const tabs = [...TABS, ...extraTabs];
  const tab = tabs.find(({ id }) => id === view.tab) ?? TABS[0];
  const showsRows = tab.id === "grid" || tab.id === "chart";
  const inspection = result && showsRows ? inspect : undefined;
  // Beside the inspector there are controls enough.
  const canFilter = showsRows && frame.columns.length > 0 && (filters !== undefined || !inspect);

  function toggleFilters(): void {
    change({ filters: filters ? undefined : [newFilter(frame, selectedColumn.current)] });
  }

  useLayoutEffect(() => trial && setActionError(undefined), [trial]);

  // What was stopped gives way to the rows as they were, and so does a frame with which the query fails.
  useLayoutEffect(() => {
    if (wasStopped(error)) {
      change({ sort: undefined, filters: undefined });
    }
    if (error !== undefined && inspect?.frame) {
      opener.resetFrame();
      setActionError(wasStopped(error) ? undefined : error);
    }
  }, [error]);

  function content(shown: HeldResult): JSX.Element | undefined {
    const inspected =
      inspection && shown.rowCount > 0
        ? { row: inspection.row, column: inspection.column ?? 0 }
        : undefined;
    const shared = { result: shown, spotlight: inspection && spotlight, inspected };
    switch (tab.id) {
      case "grid":
        return (
          <GridView
            {...shared}
            label="Result"
            tried={triedColumns}
            sort={sort}
            onSort={(next) => change({ sort: next })}
            onCell={(cell, gesture) => {
              selectedColumn.current = cell.column;
              opener.select(cell, gesture);
            }}
          />
        );
      case "chart":
        return (
          <Chart
            {...shared}
            name={shownName}
            onError={setActionError}
            choices={view.chart}
            onChoices={(chart) => change({ chart })}
            onPoint={(cell) => opener.select(cell, "click")}
          />
        );
      case "plan":
        return <Plan frame={shown.unsorted} />;
      default:
        return extraTabs.find(({ id }) => id === tab.id)?.render(shown.unsorted);
    }
  }

  return (
    <div ref={root} class="result-view" data-pending={pending}>
      <div class="bar">
        <Tabs label="Views" tabs={tabs} selected={tab.id} onSelect={(id) => change({ tab: id })} />
        <span class="spacer" />
        {inspect?.frame && (
          <TrialChip
            canApply={onApply !== undefined}
            isReady={trial !== undefined}
            onApply={() => trial && onApply?.(trial).catch(setActionError)}
            onReset={opener.resetFrame}
          />
        )}
        {result && <RowCount result={result} />}
        {canFilter && (
          <BarButton
            label="Filter"
            icon="filter"
            pressed={filters !== undefined}
            onClick={toggleFilters}
          />
        )}
        {result && opener.canOpen && (
          <BarButton
            label="Inspect"
            icon="frame"
            pressed={inspection !== undefined}
            onClick={() => (inspection ? opener.close() : opener.open(result.rowCount))}
          />
        )}
        {result && (
          <DownloadMenu frame={result.frame} name={shownName} onError={setActionError}>
            {props.menuItems}
          </DownloadMenu>
        )}
      </div>
      {actionError !== undefined && <Failure error={actionError} />}
      {filters && showsRows && (
        <Filters frame={frame} filters={filters} onChange={(next) => change({ filters: next })} />
      )}
      <div class="result-body">
        <div class="result-panel" role="tabpanel" aria-label={tab.label}>
          {result ? content(result) : <Placeholder error={error} />}
        </div>
        {result && inspection && (
          <section
            class="result-inspector"
            aria-label="Frame inspector"
            onKeyDown={(event) => event.key === "Escape" && opener.close()}
          >
            <Inspector
              query={frame}
              result={result}
              recomputing={pending}
              inspection={inspection}
              request={opener.request}
              language={source?.language ?? program.language}
              source={source}
              onChange={(next) => change({ inspect: next })}
              onSpotlight={setSpotlight}
              onClose={opener.close}
            />
          </section>
        )}
      </div>
    </div>
  );
}

/** Runs `frame`, and fills its parent with the result. */
export function ResultView(props: ResultViewProps): JSX.Element {
  const [view, change] = useView(props.frame, props.view, props.onViewChange);
  return <Panes key={identityOf(props.frame)} {...props} view={view} change={change} />;
}

/** A result as a grid, a chart or a plan, with the frame inspector beside it. */
import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { windowedColumns } from "sashframe/tooling";
import { Icon } from "../components/Icon.tsx";
import { type Tab, Tabs } from "../components/Tabs.tsx";
import { counted } from "../components/wording.ts";
import { DownloadMenu } from "./DownloadMenu.tsx";
import { identityOf } from "./data/identity.ts";
import { type HeldResult, useHeldResult } from "./data/use-held-result.ts";
import { useView } from "./data/use-view.ts";
import { GridView } from "./grid/GridView.tsx";
import type { CellAddress } from "./grid/selection.ts";
import type { CellGesture } from "./grid/use-grid-input.ts";
import { lazy } from "./lazy.tsx";
import { Failure, Placeholder } from "./Status.tsx";
import type { Spotlight } from "./spotlight.ts";
import { type ResultViewState, reframed, type View } from "./view-state.ts";
import "./views.css";

const Chart = lazy(async () => (await import("./chart/Chart.tsx")).Chart);
const Inspector = lazy(async () => (await import("./inspector/Inspector.tsx")).Inspector);
const Plan = lazy(async () => (await import("./plan/Plan.tsx")).Plan);

const TABS: readonly Tab<string>[] = [
  { id: "grid", label: "Grid", icon: "table" },
  { id: "chart", label: "Chart", icon: "chart" },
  { id: "plan", label: "Plan", icon: "plan" },
];

/** Far enough down that a frame has rows on both sides. */
const FIRST_INSPECTED_ROW = 7;

/** As in views.css. */
const SIDE_BY_SIDE_WIDTH = 720;

export interface ExtraTab extends Tab<string> {
  render(): JSX.Element;
}

export interface ResultViewProps {
  /** It is cached for as long as it is shown. */
  readonly frame: DataFrame;
  /** The language in which the inspector writes code. */
  readonly language: "typescript" | "sql";
  readonly view?: ResultViewState;
  readonly onViewChange?: (view: ResultViewState) => void;
  readonly extraTabs?: readonly ExtraTab[];
  /** A download's file name, without its extension. */
  readonly name?: string;
  /** Stops the query, if it is still running. */
  readonly signal?: AbortSignal;
}

interface PanesProps extends ResultViewProps {
  readonly view: View;
  readonly change: (part: Partial<View>) => void;
}

function Panes(props: PanesProps): JSX.Element {
  const { frame, language, view, change, extraTabs = [], name = "result", signal } = props;
  const { inspect, sort } = view;
  const trial = inspect?.frame && JSON.stringify([inspect.column, inspect.call, inspect.frame]);
  const tried = useMemo(() => reframed(frame, inspect), [trial]);
  const windowed = useMemo(() => windowedColumns(frame), []);
  const { value: result, error, pending } = useHeldResult(tried, sort, signal);
  const [spotlight, setSpotlight] = useState<Spotlight>();
  const [request, setRequest] = useState({ takesFocus: false });
  const [downloadError, setDownloadError] = useState<unknown>();
  const root = useRef<HTMLDivElement | null>(null);

  const tabs = [...TABS, ...extraTabs];
  const tab = tabs.find(({ id }) => id === view.tab) ?? TABS[0];
  const inspection = result?.rowCount && ["grid", "chart"].includes(tab.id) ? inspect : undefined;

  /** A plain column's cell moves an open inspector to its row, and opens none. */
  function inspectCell({ row, column }: CellAddress, gesture: CellGesture): void {
    if (windowed[column] && column !== inspect?.column && (inspect || gesture !== "move")) {
      change({ inspect: { column, row } });
    } else if (inspect) {
      change({ inspect: { ...inspect, row } });
    }
    // In a small box the inspector hides the grid, which must not take the focus with it.
    const mayHideGrid = (root.current as HTMLElement).clientWidth < SIDE_BY_SIDE_WIDTH;
    setRequest({ takesFocus: gesture === "enter" || (gesture === "click" && mayHideGrid) });
  }

  function openInspector({ rowCount }: HeldResult): void {
    change({ tab: tab.id === "chart" ? tab.id : "grid" });
    const row = Math.min(FIRST_INSPECTED_ROW, rowCount - 1);
    inspectCell(inspect ?? { row, column: windowed.indexOf(true) }, "enter");
  }

  function closeInspector(): void {
    change({ inspect: undefined });
    const heir = tab.id === "grid" ? '[role="grid"]' : ".result-inspect";
    requestAnimationFrame(() => root.current?.querySelector<HTMLElement>(heir)?.focus());
  }

  function content(shown: HeldResult): JSX.Element | undefined {
    const shared = { result: shown, spotlight: inspection && spotlight, inspected: inspection };
    switch (tab.id) {
      case "grid":
        return (
          <GridView
            {...shared}
            label="Result"
            sort={sort}
            onSort={(next) => change({ sort: next })}
            onCell={inspectCell}
          />
        );
      case "chart":
        return (
          <Chart
            {...shared}
            choices={view.chart}
            onChoices={(chart) => change({ chart })}
            onPoint={(cell) => inspectCell(cell, "click")}
          />
        );
      case "plan":
        return <Plan frame={shown.unsorted} />;
      default:
        return extraTabs.find(({ id }) => id === tab.id)?.render();
    }
  }

  return (
    <div ref={root} class="result-view" data-pending={pending}>
      <div class="bar">
        <Tabs label="Views" tabs={tabs} selected={tab.id} onSelect={(id) => change({ tab: id })} />
        <span class="spacer" />
        {inspect?.frame && !inspection && (
          <button
            type="button"
            class="button small"
            onClick={() => change({ inspect: { ...inspect, frame: undefined } })}
          >
            <Icon name="reset" size={13} />
            <span class="result-label">Reset frame</span>
          </button>
        )}
        {result && <span class="result-count">{counted(result.rowCount, "row")}</span>}
        {result && result.rowCount > 0 && windowed.includes(true) && (
          <button
            type="button"
            class="button quiet small result-inspect"
            aria-pressed={inspection !== undefined}
            onClick={() => (inspection ? closeInspector() : openInspector(result))}
          >
            <Icon name="frame" size={14} />
            <span class="result-label">Inspect</span>
          </button>
        )}
        {result && <DownloadMenu frame={result.frame} name={name} onError={setDownloadError} />}
      </div>
      {downloadError !== undefined && <Failure error={downloadError} />}
      <div class="result-body">
        <div class="result-panel" role="tabpanel" aria-label={tab.label}>
          {result ? content(result) : <Placeholder error={error} />}
        </div>
        {result && inspection && (
          <section
            class="result-inspector"
            aria-label="Frame inspector"
            onKeyDown={(event) => event.key === "Escape" && closeInspector()}
          >
            <Inspector
              query={frame}
              result={result}
              recomputing={pending}
              inspection={inspection}
              request={request}
              language={language}
              onChange={(next) => change({ inspect: next })}
              onSpotlight={setSpotlight}
              onClose={closeInspector}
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

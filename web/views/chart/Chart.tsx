/** A result as lines, bars or points: a series for each partition, with zoom, and the inspected frame shaded. */
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { wallClockOf, windowedColumns } from "sashframe/tooling";
import { download } from "../../components/download.ts";
import type { HeldResult } from "../data/use-held-result.ts";
import { useResource } from "../data/use-resource.ts";
import type { CellAddress } from "../grid/selection.ts";
import { Placeholder } from "../Status.tsx";
import type { Spotlight } from "../spotlight.ts";
import type { ChartChoices, ChartKind } from "../view-state.ts";
import { ChartControls, Moves } from "./ChartControls.tsx";
import { bandAmong, defaultChoices, defaultKind, drawable } from "./choices.ts";
import { chartImage } from "./drawing/image.ts";
import { type ChartStyle, chartStyle } from "./drawing/line-styles.ts";
import { Plot, type Pointer } from "./drawing/Plot.tsx";
import type { XAxis } from "./drawing/plot-options.ts";
import { Legend, omissions, Readout } from "./Legend.tsx";
import { fetchLines } from "./lines.ts";
import { type Interval, type Points, rowNearest } from "./points.ts";
import { type FrameMarks, useFrameMarks } from "./use-frame-marks.ts";
import { type HeldPoints, usePoints } from "./use-points.ts";
import { adjusted, spanAround, widthOf, withMargins, zoomOnFrame } from "./zoom.ts";
import "./chart.css";

const CHART_NAMES: Record<ChartKind, string> = {
  line: "Line chart",
  bar: "Bar chart",
  point: "Scatter plot",
};

interface ChartProps {
  readonly result: HeldResult;
  /** The title and the file name of a saved picture. */
  readonly name: string;
  readonly choices?: ChartChoices;
  readonly inspected?: CellAddress;
  readonly spotlight?: Spotlight;
  readonly onChoices: (choices: ChartChoices) => void;
  readonly onPoint: (cell: CellAddress) => void;
  readonly onError: (error: unknown) => void;
}

/** Zooms in once on a frame too thin to see, and then keeps the current row in view. */
function useZoom(extent: Interval | undefined, marks: FrameMarks | undefined) {
  const [zoom, setZoom] = useState<Interval>();
  const hasChosen = useRef(false);
  useEffect(() => {
    const x = marks?.current?.x;
    if (!extent || x === undefined) {
      return;
    }
    if (zoom && (x < zoom.min || x > zoom.max)) {
      setZoom(spanAround(x, widthOf(zoom), extent));
    } else if (!zoom && !hasChosen.current && marks?.frame) {
      setZoom(zoomOnFrame(marks.frame, extent));
    }
  }, [marks, extent === undefined]);

  function choose(span: Interval | undefined): void {
    hasChosen.current = true;
    setZoom(span);
  }
  return [zoom, choose] as const;
}

function styleOf(frame: DataFrame, points: Points, kind: ChartKind): ChartStyle {
  const band = bandAmong(frame, points.choices.y);
  return chartStyle(points, kind, { names: frame.columns, windowed: windowedColumns(frame), band });
}

function axisOf(frame: DataFrame, { choices: { x }, categories }: Points): XAxis {
  const type = x === null ? "int" : frame.dtypes[x][1];
  const wallClock = (seconds: number) => (type === "date" ? seconds : wallClockOf(frame, seconds));
  return { type, texts: categories?.texts, wallClock };
}

function describe({ columns }: DataFrame, { x, y }: ChartChoices): string {
  return `${y.map((column) => columns[column]).join(", ")} by ${x === null ? "row number" : columns[x]}`;
}

interface DrawingProps extends ChartProps {
  readonly choices: ChartChoices;
  readonly points: HeldPoints;
  readonly kind?: ChartKind;
}

function Drawing(props: DrawingProps): JSX.Element {
  const { result, choices, points, kind = "line", inspected, spotlight } = props;
  const { frame } = result;
  const { hidden = [] } = choices;
  const held = points.value?.choices.x === choices.x ? points.value : undefined;
  const extent = held?.extent;
  const markedColumn = choices.y.find((column) => column === inspected?.column) ?? choices.y[0];
  const marks = useFrameMarks(spotlight, choices.x, markedColumn);
  const [zoom, setZoom] = useZoom(extent, marks);
  const span = zoom ?? extent;
  const fetched = useResource(
    async (signal) =>
      held && extent && span && fetchLines(held, withMargins(span, extent), signal, kind),
    [held, span, kind],
  );
  const lines = fetched.value;
  const drawn = lines?.points;
  const look = useMemo(
    () => drawn && { style: styleOf(frame, drawn, kind), across: axisOf(frame, drawn) },
    [
      JSON.stringify([
        drawn?.keys,
        drawn?.choices.y,
        drawn?.choices.series,
        drawn?.categories,
        kind,
      ]),
    ],
  );
  const pointer = useSignal<Pointer | undefined>(undefined);
  const box = useRef<HTMLDivElement | null>(null);

  async function pick(x: number, series: number | undefined): Promise<void> {
    const row = held && (await rowNearest(held, x, series));
    if (row !== undefined) {
      const windowed = windowedColumns(frame);
      const columns = [markedColumn, ...choices.y, choices.x ?? markedColumn];
      props.onPoint({ row, column: columns.find((column) => windowed[column]) ?? markedColumn });
    }
  }

  function save(): void {
    const plot = box.current?.querySelector("canvas");
    if (plot && lines && look) {
      const entries = look.style.groups.flat().filter(({ label }) => !hidden.includes(label));
      const caption = [describe(frame, choices), ...omissions(lines)].join(" · ");
      chartImage({ plot, title: props.name, caption, kind, entries }).then(
        (image) => download(`${props.name}.png`, image),
        props.onError,
      );
    }
  }

  function picture(): JSX.Element {
    if (held && !extent) {
      return <p class="view-waiting">There are no points to draw.</p>;
    }
    if (!lines || !look || !span || !extent) {
      return <Placeholder error={points.error ?? fetched.error} />;
    }
    const label = `${CHART_NAMES[kind]} of ${describe(frame, choices)}`;
    return (
      <div ref={box} class="chart-plot" role="img" aria-label={label} aria-busy={fetched.pending}>
        <Plot
          {...{ lines, ...look, hidden, span, marks }}
          litSeries={points.litSeries}
          onSpan={(dragged) => setZoom(adjusted(dragged, extent, {}))}
          onHover={(at) => {
            pointer.value = at;
          }}
          onPick={pick}
        />
        <Readout {...{ lines, ...look, hidden, span, pointer }} />
      </div>
    );
  }

  // With no series that matches, the legend still has the field in which to pick others.
  const legendLines = held && !extent ? { points: held, xs: [], ys: [] } : lines;
  const legendStyle = held && !extent ? styleOf(frame, held, kind) : look?.style;
  return (
    <>
      <Moves
        isZoomed={zoom !== undefined}
        onMove={(move) => span && extent && setZoom(adjusted(span, extent, move))}
        onSave={lines && extent && save}
      />
      {picture()}
      {legendLines && legendStyle && (
        <Legend
          lines={legendLines}
          style={legendStyle}
          choices={choices}
          onChange={props.onChoices}
        />
      )}
    </>
  );
}

export function Chart(props: ChartProps): JSX.Element {
  const { frame } = props.result;
  const column = props.inspected?.column;
  const defaults = useMemo(() => defaultChoices(frame, column), [frame, column]);
  const choices = drawable(frame, props.choices ?? defaults);
  const points = usePoints(frame, choices, props.inspected?.row);
  const natural = useMemo(() => points.value && defaultKind(frame, points.value), [points.value]);
  const kind = choices.kind ?? natural;
  return (
    <div class="chart">
      <ChartControls frame={frame} choices={choices} kind={kind} onChange={props.onChoices} />
      {choices.y.length > 0 ? (
        <Drawing key={choices.x} {...props} {...{ choices, points, kind }} />
      ) : (
        <p class="view-waiting">A chart needs a column of numbers for Y.</p>
      )}
    </div>
  );
}

/** A result as lines: a series for each partition, with zoom, and the inspected frame shaded. */
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { windowedColumns } from "sashframe/tooling";
import type { HeldResult } from "../data/use-held-result.ts";
import { useResource } from "../data/use-resource.ts";
import type { CellAddress } from "../grid/selection.ts";
import { Placeholder } from "../Status.tsx";
import type { Spotlight } from "../spotlight.ts";
import type { ChartChoices } from "../view-state.ts";
import { ChartControls, Moves } from "./ChartControls.tsx";
import { defaultChoices, drawable } from "./choices.ts";
import { Legend, Readout } from "./Legend.tsx";
import { lineStyles } from "./line-styles.ts";
import { fetchLines } from "./lines.ts";
import { Plot } from "./Plot.tsx";
import { type Interval, rowNearest } from "./points.ts";
import { type FrameMarks, useFrameMarks } from "./use-frame-marks.ts";
import { usePoints } from "./use-points.ts";
import { adjusted, spanAround, widthOf, withMargins, zoomOnFrame } from "./zoom.ts";
import "./chart.css";

interface ChartProps {
  readonly result: HeldResult;
  readonly choices?: ChartChoices;
  readonly inspected?: CellAddress;
  readonly spotlight?: Spotlight;
  readonly onChoices: (choices: ChartChoices) => void;
  readonly onPoint: (cell: CellAddress) => void;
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

function Drawing(props: ChartProps & { readonly choices: ChartChoices }): JSX.Element {
  const { result, choices, inspected, spotlight } = props;
  const { frame } = result;
  const points = usePoints(frame, choices, inspected?.row);
  const held = points.value;
  const extent = held?.extent;
  const markedColumn = choices.y.find((column) => column === inspected?.column) ?? choices.y[0];
  const marks = useFrameMarks(spotlight, choices.x, markedColumn);
  const [zoom, setZoom] = useZoom(extent, marks);
  const span = zoom ?? extent;
  const fetched = useResource(
    async (signal) => held && extent && span && fetchLines(held, withMargins(span, extent), signal),
    [held, span],
  );
  const lines = fetched.value;
  const windowed = useMemo(() => windowedColumns(frame), []);
  const styles = useMemo(
    () => (lines ? lineStyles(lines.points, frame.columns, windowed) : []),
    [JSON.stringify([lines?.points.keys, lines?.points.choices])],
  );
  const hovered = useSignal<number | null>(null);
  const xType = choices.x === null ? "int" : frame.dtypes[choices.x][1];

  async function pick(x: number, series: number | undefined): Promise<void> {
    const row = held && (await rowNearest(held, x, series));
    if (row !== undefined) {
      const drawn = [markedColumn, ...choices.y, choices.x ?? markedColumn];
      props.onPoint({ row, column: drawn.find((column) => windowed[column]) ?? markedColumn });
    }
  }

  function picture(): JSX.Element {
    if (held && !extent) {
      return <p class="view-waiting">There are no points to draw.</p>;
    }
    if (!lines || !span || !extent) {
      return <Placeholder error={points.error ?? fetched.error} />;
    }
    const across = choices.x === null ? "row number" : frame.columns[choices.x];
    const label = `Line chart of ${choices.y.map((y) => frame.columns[y]).join(", ")} by ${across}`;
    return (
      <>
        <div class="chart-plot" role="img" aria-label={label} aria-busy={fetched.pending}>
          <Plot
            {...{ lines, styles, xType, span, marks }}
            litSeries={points.litSeries}
            onSpan={(dragged) => setZoom(adjusted(dragged, extent, {}))}
            onHover={(slot) => {
              hovered.value = slot;
            }}
            onPick={pick}
          />
          <Readout {...{ lines, styles, xType, span, hovered }} />
        </div>
        <Legend lines={lines} styles={styles} />
      </>
    );
  }

  return (
    <>
      <Moves
        isZoomed={zoom !== undefined}
        onMove={(move) => span && extent && setZoom(adjusted(span, extent, move))}
      />
      {picture()}
    </>
  );
}

export function Chart(props: ChartProps): JSX.Element {
  const { frame } = props.result;
  const column = props.inspected?.column;
  const defaults = useMemo(() => defaultChoices(frame, column), [frame, column]);
  const choices = drawable(frame, props.choices ?? defaults);
  return (
    <div class="chart">
      <ChartControls frame={frame} choices={choices} onChange={props.onChoices} />
      {choices.y.length > 0 ? (
        <Drawing key={choices.x} {...props} choices={choices} />
      ) : (
        <p class="view-waiting">A chart needs a column of numbers for Y.</p>
      )}
    </div>
  );
}

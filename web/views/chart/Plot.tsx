/** The canvas of a chart, with the frame under inspection drawn over it. */
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { LineStyle } from "./line-styles.ts";
import type { Lines } from "./lines.ts";
import { DAY_SECONDS, plotOptions } from "./plot-options.ts";
import type { Interval } from "./points.ts";
import type { FrameMarks } from "./use-frame-marks.ts";
import { roomy } from "./zoom.ts";

const FADED = 0.25;

interface PlotProps {
  readonly lines: Lines;
  /** A new array means a new chart. */
  readonly styles: readonly LineStyle[];
  readonly xType: string;
  readonly span: Interval;
  readonly marks?: FrameMarks;
  /** The series under inspection; the others fade. */
  readonly litSeries?: number;
  readonly onSpan: (span: Interval) => void;
  /** Gives the index into `lines` that the pointer is over. */
  readonly onHover: (slot: number | null) => void;
  readonly onPick: (x: number, series: number | undefined) => void;
}

/** A canvas cannot follow a CSS variable, so it is told when the theme changes. */
function useTheme(host: { current: HTMLElement | null }): string | undefined {
  const [theme, setTheme] = useState<string>();
  useEffect(() => {
    const themed = host.current?.closest<HTMLElement>("[data-theme]");
    const observer = new MutationObserver(() => setTheme(themed?.dataset.theme));
    if (themed) {
      observer.observe(themed, { attributeFilter: ["data-theme"] });
    }
    return () => observer.disconnect();
  }, []);
  return theme;
}

function Marks({ plot, marks }: { plot: uPlot; marks: FrameMarks }): JSX.Element {
  const { frame, current } = marks;
  const { offsetLeft, offsetTop, clientWidth, clientHeight } = plot.over;
  const across = (x: number): number =>
    Math.max(-20, Math.min(clientWidth + 20, plot.valToPos(x, "x")));
  const area = {
    left: `${offsetLeft}px`,
    top: `${offsetTop}px`,
    width: `${clientWidth}px`,
    height: `${clientHeight}px`,
  };
  return (
    <div class="chart-marks" style={area}>
      {frame && (
        <div
          class="chart-frame"
          style={{
            left: `${across(frame.min)}px`,
            width: `${across(frame.max) - across(frame.min)}px`,
          }}
        />
      )}
      {current && Number.isFinite(current.y) && (
        <div
          class="chart-current"
          style={{
            left: `${across(current.x)}px`,
            top: `${plot.valToPos(current.y as number, "y")}px`,
          }}
        />
      )}
    </div>
  );
}

export function Plot(props: PlotProps): JSX.Element {
  const { lines, xType, span, marks, litSeries } = props;
  // The first line matters most, so it is drawn last.
  const styles = useMemo(() => props.styles.toReversed(), [props.styles]);
  const host = useRef<HTMLDivElement | null>(null);
  const latest = useRef(props);
  latest.current = props;
  const [plot, setPlot] = useState<uPlot>();
  const drawn = useSignal<{ readonly plot: uPlot } | undefined>(undefined);
  const theme = useTheme(host);

  useLayoutEffect(() => {
    const element = host.current as HTMLElement;
    let nearestLine: number | null = null;
    const hooks: uPlot.Hooks.Arrays = {
      draw: [
        (self) => {
          drawn.value = { plot: self };
        },
      ],
      setCursor: [(self) => latest.current.onHover(self.cursor.idx ?? null)],
      setSeries: [
        (_self, line) => {
          nearestLine = line;
        },
      ],
      setSelect: [
        (self) => {
          const { left, width } = self.select;
          self.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          latest.current.onSpan({
            min: self.posToVal(left, "x"),
            max: self.posToVal(left + width, "x"),
          });
        },
      ],
    };
    const made = new uPlot({ ...plotOptions(element, styles, xType), hooks }, undefined, element);
    // uPlot stops the click that ends a drag before it gets here.
    made.over.addEventListener("click", ({ offsetX }) => {
      const series = nearestLine ? styles[nearestLine - 1].series : undefined;
      latest.current.onPick(made.posToVal(offsetX, "x"), series);
    });
    const observer = new ResizeObserver(() =>
      made.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    setPlot(made);
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [styles, xType, theme]);

  useLayoutEffect(() => {
    if (plot?.root.isConnected) {
      for (const [at, { series, opacity }] of styles.entries()) {
        plot.series[at + 1].alpha =
          litSeries === undefined || litSeries === series ? opacity : FADED;
      }
      plot.batch(() => {
        plot.setData([lines.xs, ...lines.ys.toReversed()], false);
        plot.setScale("x", roomy(span, xType === "date" ? DAY_SECONDS : 1));
      });
    }
  }, [plot, lines, span.min, span.max, litSeries]);

  return (
    <>
      <div ref={host} class="chart-canvas" />
      {marks && drawn.value && <Marks plot={drawn.value.plot} marks={marks} />}
    </>
  );
}

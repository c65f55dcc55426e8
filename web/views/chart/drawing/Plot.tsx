/** The canvas of a chart, with the frame under inspection drawn over it. */

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { SECONDS_PER_DAY } from "sashframe/tooling";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Lines } from "../lines.ts";
import type { Interval } from "../points.ts";
import type { FrameMarks } from "../use-frame-marks.ts";
import { roomy, widthOf } from "../zoom.ts";
import { barStep } from "./bars.ts";
import { type ChartStyle, isShown } from "./line-styles.ts";
import { plotOptions, type XAxis } from "./plot-options.ts";

const FADED = 0.25;

/** The index into `lines` that the pointer is over, and the series that is nearest to it. */
export interface Pointer {
  readonly slot: number;
  readonly series?: number;
}

interface PlotProps {
  readonly lines: Lines;
  /** A new one means a new chart. */
  readonly style: ChartStyle;
  readonly across: XAxis;
  readonly hidden: readonly string[];
  readonly span: Interval;
  readonly marks?: FrameMarks;
  /** The series under inspection; the others fade. */
  readonly litSeries?: number;
  readonly onSpan: (span: Interval) => void;
  readonly onHover: (pointer: Pointer | undefined) => void;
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

/** Bars and points need room beside the first and the last. */
function scaleFor({ span, lines, style, across }: PlotProps): Interval {
  const unit = across.type === "date" ? SECONDS_PER_DAY : 1;
  const { min, max } = roomy(span, unit);
  const isSpaced = style.kind === "bar" || across.texts;
  const gap = isSpaced ? (barStep(lines.xs) ?? 0) / 2 : 0;
  const margin = gap || (style.kind === "point" ? widthOf(span) / 50 : 0);
  return { min: min - margin, max: max + margin };
}

export function Plot(props: PlotProps): JSX.Element {
  const { lines, style, across, hidden, span, marks, litSeries } = props;
  // The first line matters most, so it is drawn last.
  const styles = useMemo(() => style.lines.toReversed(), [style]);
  const host = useRef<HTMLDivElement | null>(null);
  const latest = useRef(props);
  latest.current = props;
  const [plot, setPlot] = useState<uPlot>();
  const drawn = useSignal<{ readonly plot: uPlot } | undefined>(undefined);
  const theme = useTheme(host);

  useLayoutEffect(() => {
    const element = host.current as HTMLElement;
    let nearestLine: number | null = null;
    const nearestSeries = () => (nearestLine ? styles[nearestLine - 1].series : undefined);
    const hooks: uPlot.Hooks.Arrays = {
      draw: [
        (self) => {
          drawn.value = { plot: self };
        },
      ],
      setCursor: [
        ({ cursor: { idx: slot } }) =>
          latest.current.onHover(
            typeof slot === "number" ? { slot, series: nearestSeries() } : undefined,
          ),
      ],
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
    const options = plotOptions(element, { kind: style.kind, lines: styles }, across);
    const made = new uPlot({ ...options, hooks }, undefined, element);
    // uPlot stops the click that ends a drag before it gets here.
    made.over.addEventListener("click", ({ offsetX }) => {
      latest.current.onPick(made.posToVal(offsetX, "x"), nearestSeries());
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
  }, [style, theme]);

  useLayoutEffect(() => {
    if (plot?.root.isConnected) {
      for (const [at, line] of styles.entries()) {
        const isLit = litSeries === undefined || litSeries === line.series;
        plot.series[at + 1].alpha = isLit ? line.opacity : FADED;
        plot.series[at + 1].show = isShown(line, hidden);
      }
      plot.batch(() => {
        plot.setData([lines.xs, ...lines.ys.toReversed()], false);
        plot.setScale("x", scaleFor(props));
      });
    }
  }, [plot, lines, span.min, span.max, litSeries, hidden.join()]);

  return (
    <>
      <div ref={host} class="chart-canvas" />
      {marks && drawn.value && <Marks plot={drawn.value.plot} marks={marks} />}
    </>
  );
}

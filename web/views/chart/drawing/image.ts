/** Draws a chart, with its title and legend, as a picture to hand on. */
import type { ChartStyle, LegendEntry } from "./line-styles.ts";
import { BAND_OPACITY, colourOf } from "./plot-options.ts";

const MARGIN = 16;
const LINE_HEIGHT = 20;
const SWATCH_WIDTH = 16;
const ENTRY_GAP = 14;

export interface Picture {
  readonly plot: HTMLCanvasElement;
  readonly title: string;
  readonly caption: string;
  readonly kind: ChartStyle["kind"];
  readonly entries: readonly LegendEntry[];
}

type Pen = CanvasRenderingContext2D;

/** Where each entry goes, from the legend's corner. */
function legendPlaces(
  pen: Pen,
  entries: readonly LegendEntry[],
  width: number,
): [number, number][] {
  let [left, top] = [0, 0];
  return entries.map(({ label }) => {
    const needed = SWATCH_WIDTH + 5 + pen.measureText(label).width;
    if (left > 0 && left + needed > width) {
      [left, top] = [0, top + LINE_HEIGHT];
    }
    const place: [number, number] = [left, top];
    left += needed + ENTRY_GAP;
    return place;
  });
}

function drawSwatch(
  pen: Pen,
  { plot, kind }: Picture,
  entry: LegendEntry,
  x: number,
  y: number,
): void {
  const isBlock = entry.edge !== undefined || kind !== "line";
  pen.save();
  pen.globalAlpha = entry.opacity;
  pen.strokeStyle = colourOf(plot, entry.colour) + (entry.edge ? BAND_OPACITY : "");
  pen.lineWidth = isBlock ? 10 : entry.width + 1;
  pen.setLineDash(isBlock ? [] : entry.dash);
  pen.stroke(new Path2D(`M${x} ${y}h${SWATCH_WIDTH}`));
  pen.restore();
}

export function chartImage(picture: Picture): Promise<Blob> {
  const { plot, title, caption, entries } = picture;
  const { clientWidth: width, clientHeight: height } = plot;
  const family = getComputedStyle(plot).getPropertyValue("--font-text");
  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d") as Pen;
  pen.font = `12px ${family}`;
  const places = legendPlaces(pen, entries, width);
  const plotTop = MARGIN + 2 * LINE_HEIGHT;
  const legendTop = plotTop + height + LINE_HEIGHT / 2;

  const scale = plot.width / width;
  canvas.width = scale * (width + 2 * MARGIN);
  canvas.height = scale * (legendTop + (places.at(-1)?.[1] ?? 0) + LINE_HEIGHT / 2 + MARGIN);
  pen.fillStyle = colourOf(plot, "--color-surface");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(scale, scale);
  pen.translate(MARGIN, 0);
  pen.drawImage(plot, 0, plotTop, width, height);

  pen.textBaseline = "middle";
  pen.font = `600 15px ${family}`;
  pen.fillStyle = colourOf(plot, "--color-text");
  pen.fillText(title, 0, MARGIN + LINE_HEIGHT / 2, width);
  pen.font = `12px ${family}`;
  pen.fillStyle = colourOf(plot, "--color-text-muted");
  pen.fillText(caption, 0, MARGIN + 1.5 * LINE_HEIGHT, width);
  for (const [at, [left, top]] of places.entries()) {
    drawSwatch(pen, picture, entries[at], left, legendTop + top);
    pen.fillText(entries[at].label, left + SWATCH_WIDTH + 5, legendTop + top);
  }
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error("The picture is too large.")),
    ),
  );
}

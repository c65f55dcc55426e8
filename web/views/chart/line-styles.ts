/** Names and colours a chart's lines, for the canvas and the legend alike. */
import type { Points } from "./points.ts";

export interface LineStyle {
  readonly label: string;
  readonly series: number;
  /** The name of a colour token. */
  readonly colour: string;
  readonly width: number;
  readonly dash: number[];
  readonly opacity: number;
}

const DASHES = [[], [6, 3], [2, 3], [10, 3, 2, 3], [12, 6], [1, 6]];

/**
 * Split into series, a colour is a series and a dash a column. Otherwise each column has a colour,
 * and raw values stand back in grey behind the window columns that summarise them.
 */
export function lineStyles(
  { keys, choices }: Points,
  names: readonly string[],
  windowed: readonly boolean[],
): LineStyle[] {
  const { y, series } = choices;
  const hasWindows = y.some((column) => windowed[column]);
  return keys.flatMap((key, index) =>
    y.map((column, at) => {
      // A bare number says little, so it comes with its column's name.
      const keyText = key
        .map((cell, part) =>
          /^\p{L}/u.test(cell ?? "") ? cell : `${names[series[part]]} ${cell ?? "NULL"}`,
        )
        .join(", ");
      if (series.length > 0) {
        const label = y.length > 1 ? `${keyText}: ${names[column]}` : keyText;
        const colour = `--color-series-${index + 1}`;
        return { label, series: index, colour, width: 1.5, dash: DASHES[at], opacity: 1 };
      }
      const isRaw = hasWindows && !windowed[column];
      const colour = isRaw ? "--color-text-faint" : `--color-series-${at + 1}`;
      const width = at === 0 ? 2 : 1.25;
      return {
        label: names[column],
        series: index,
        colour,
        width,
        dash: [],
        opacity: isRaw ? 0.45 : 1,
      };
    }),
  );
}

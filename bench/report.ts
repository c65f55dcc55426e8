/** What a suite finds, and how it is printed: as Markdown that is also readable in a terminal. */

export interface Verdict {
  readonly measure: string;
  readonly target: string;
  readonly reached: string;
  readonly isMet: boolean;
}

/** Work that another engine does sooner. */
export interface Loss {
  readonly work: string;
  readonly peer: string;
  /** Sashframe's time over the peer's. */
  readonly timesAsLong: string;
}

export interface Section {
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly verdicts: readonly Verdict[];
  /** A sentence for the README. */
  readonly headline?: string;
  readonly losses?: readonly Loss[];
}

export function figure(value: number): string {
  const digits = value >= 100 ? 0 : value >= 1 ? 1 : 2;
  return value.toLocaleString("en-US", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
}

export function times(ratio: number): string {
  return `${ratio < 2 ? ratio.toFixed(2) : figure(ratio)}x`;
}

export function atLeast(measure: string, ratio: number, target: number): Verdict {
  return { measure, target: `at least ${target}x`, reached: times(ratio), isMet: ratio >= target };
}

export function atMost(measure: string, value: number, target: number, unit = "x"): Verdict {
  const reached = unit === "x" ? times(value) : figure(value) + unit;
  return { measure, target: `at most ${target}${unit}`, reached, isMet: value <= target };
}

export function lossesTo(
  peer: string,
  works: readonly { readonly name: string; readonly ours: number; readonly theirs: number }[],
): Loss[] {
  const lost = works.filter(({ ours, theirs }) => ours > theirs);
  return lost.map(({ name, ours, theirs }) => ({
    work: name,
    peer,
    timesAsLong: times(ours / theirs),
  }));
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Columns of figures are aligned to the right. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const columns = header.map((title, index) => ({
    width: Math.max(3, title.length, ...rows.map((row) => row[index].length)),
    isFigures: index > 0 && rows.every((row) => /^(-?\d|$)/.test(row[index])),
  }));
  const line = (cells: readonly string[]): string => {
    const padded = columns.map(({ width, isFigures }, index) =>
      isFigures ? cells[index].padStart(width) : cells[index].padEnd(width),
    );
    return `| ${padded.join(" | ")} |`;
  };
  const rule = columns.map(({ width, isFigures }) => (isFigures ? ":" : "-").padStart(width, "-"));
  return [header, rule, ...rows].map(line).join("\n");
}

export function printSection({ title, header, rows }: Section): string {
  return `## ${title}\n\n${table(header, rows)}\n`;
}

export function verdictTable(sections: readonly Section[]): string {
  const rows = sections
    .flatMap((section) => section.verdicts)
    .map(({ measure, target, reached, isMet }) => [
      measure,
      target,
      reached,
      isMet ? "yes" : "**no**",
    ]);
  return table(["Measure", "Target", "Reached", "Met"], rows);
}

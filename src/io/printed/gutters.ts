/** Finds columns by where they stand: between the gutters that are blank in every line. */

/** Positions in a line, with `end` exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const DATE_AND_TIME = /\d[-/.]\d+ \d\d?:\d\d/;

export function wordSpans(line: string): Span[] {
  return Array.from(line.matchAll(/\S+/g), ({ index, 0: word }) => ({
    start: index,
    end: index + word.length,
  }));
}

function textIn(line: string, { start, end }: Span): string {
  return line.slice(start, end).trim();
}

/** The stretches in which some line has a character. */
function usedSpans(lines: readonly string[]): Span[] {
  const used = new Array<string>(Math.max(...lines.map(({ length }) => length))).fill(" ");
  for (const { start, end } of lines.flatMap(wordSpans)) {
    used.fill("x", start, end);
  }
  return wordSpans(used.join(""));
}

/**
 * The spaces within cells may line up by chance, and look like a gutter. So a stretch that lacks a name or
 * a value joins the neighbour from which it is always just one space apart. `indexLine` is the line of the
 * header that names pandas' index, whose columns do have gaps.
 */
export function columnSpans(
  header: readonly string[],
  rows: readonly string[],
  indexLine = "",
): Span[] {
  const lines = [...header, ...rows];
  const spans = usedSpans(lines);
  const isNamed = (span: Span): boolean => header.some((line) => textIn(line, span));
  const isTight = (at: number): boolean => {
    const [left, right] = [spans[at], spans[at + 1]];
    const shared =
      left && right ? lines.filter((line) => textIn(line, left) && textIn(line, right)) : [];
    return (
      shared.length > 0 &&
      shared.every((line) => /^\S \S$/.test(line.slice(left.end - 1, right.start + 1)))
    );
  };
  const isMoment = (at: number): boolean =>
    isTight(at) &&
    rows.some((line) => DATE_AND_TIME.test(line.slice(spans[at].start, spans[at + 1].end)));
  const isIndex = (span: Span, at: number): boolean =>
    textIn(indexLine, span) !== "" || (at === 0 && !isNamed(span));
  const isRightAligned = spans.every(
    (span, at) =>
      !isNamed(span) || isIndex(span, at) || header.some((line) => line[span.end - 1]?.trim()),
  );
  /** Each holds the position of the left of two stretches that are one column. */
  const joints = new Set<number>();
  spans.forEach((span, at) => {
    if (!isNamed(span) || rows.some((line) => !textIn(line, span))) {
      const sides = isRightAligned ? [at, at - 1] : [at - 1, at];
      joints.add(
        sides.find(isMoment) ?? (isIndex(span, at) ? undefined : sides.find(isTight)) ?? -1,
      );
    }
  });
  const ends = spans.filter((_, at) => !joints.has(at));
  const starts = spans.filter((_, at) => at === 0 || !joints.has(at - 1));
  return starts.map(({ start }, at) => ({ start, end: ends[at].end }));
}

/** Where the rows' labels end, which stand at the left edge under no name; or 0. */
function labelsEnd(header: string, rows: readonly string[]): number {
  const spans = rows.every((line) => /^\S/.test(line)) ? usedSpans([header, ...rows]) : [];
  const unnamed = spans.filter(({ end }) => end < header.search(/\S/));
  const beforeWideGap = unnamed.findLast(({ end }, at) => spans[at + 1].start > end + 1);
  const isDate = unnamed.length > 0 && DATE_AND_TIME.test(rows[0].slice(0, spans[1].end));
  return beforeWideGap?.end ?? unnamed[isDate ? 1 : 0]?.end ?? 0;
}

/** Where everything is aligned to the right, as pandas does it, a column ends where every line has a word end. */
export function rightAlignedSpans(header: string, rows: readonly string[]): Span[] {
  const lines = [header, ...rows];
  const indexEnd = labelsEnd(header, rows);
  const isEnd = (end: number): boolean =>
    lines.every((line) => /^\S\s?$/.test(line.slice(end - 1, end + 1)));
  const ends = [
    ...(indexEnd ? [indexEnd] : []),
    ...wordSpans(header)
      .map(({ end }) => end)
      .filter(isEnd),
  ];
  const spans = ends.map((end, at) => ({ start: ends[at - 1] ?? 0, end }));
  const isWhole = (line: string): boolean =>
    line.trimEnd().length === ends.at(-1) &&
    spans.every((span) => !textIn(line, span).includes("  "));
  return lines.every(isWhole) ? spans : [];
}

/** Gives each word to the column that it stands in or nearest to. No cells, if one stands in two. */
export function cutAt(spans: readonly Span[], line: string): string[] {
  const cells = spans.map((): Span | undefined => undefined);
  let column = 0;
  for (const word of wordSpans(line)) {
    const distanceTo = ({ start, end }: Span): number =>
      Math.max(start - word.end, word.start - end);
    while (
      column + 1 < spans.length &&
      distanceTo(spans[column]) >= 0 &&
      distanceTo(spans[column + 1]) < distanceTo(spans[column])
    ) {
      column++;
    }
    if (spans.length === 0 || word.end > spans[column + 1]?.start) {
      return [];
    }
    cells[column] = { start: cells[column]?.start ?? word.start, end: word.end };
  }
  return cells.map((span) => (span ? textIn(line, span) : ""));
}

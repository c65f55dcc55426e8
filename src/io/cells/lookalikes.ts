/** Columns that parse as decimal numbers, but may be lists such as "1,2" or item numbers such as 1.2. */
import { textAt } from "../../columns/strings.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { quoted } from "../file-content.ts";
import type { CellColumn } from "./cell-column.ts";
import type { Convention } from "./reading.ts";

export interface Lookalike {
  /** Whether it has a last zero that no program would print, as in 2,10 beside 1,2. Then it is text. */
  readonly isText: boolean;
  readonly remark: ReadNote;
}

const ROWS_SAMPLED = 500;
const PAIR = /^\d\d?([.,][1-9]\d?)?$/;

/** Whether a column that starts with these numbers is worth the look at its text that `lookalikeOf` takes. */
export function mayBeLookalike(
  values: ArrayLike<number | bigint>,
  point: string,
  separator: string,
): boolean {
  const first = Array.from({ length: Math.min(values.length, ROWS_SAMPLED) }, (_, row) =>
    Number(values[row]),
  );
  const startsOutline = [1, 1.1].includes(first[0]) && [1.1, 1.2].includes(first[1]);
  return (
    startsOutline || (point === separator && first.every((value) => value >= 0 && value < 100))
  );
}

/** Each item follows the one before it, or opens the next section. */
function isOutline(pairs: readonly number[][]): boolean {
  const follows = ([section, item = 0]: number[], at: number): boolean => {
    const [lastSection, lastItem = 0] = pairs[at - 1] ?? [0];
    return section === lastSection
      ? item === lastItem + 1
      : section === lastSection + 1 && item <= 1;
  };
  return pairs.every(follows) && pairs.some(([section, item]) => section > 1 || item > 9);
}

export function lookalikeOf(
  { codes, dictionary }: CellColumn,
  point: Convention | undefined,
  separator: string | undefined,
): Lookalike | undefined {
  if (point !== "." && point !== ",") {
    return undefined;
  }
  const texts = Array.from(codes.subarray(0, ROWS_SAMPLED), (code) =>
    textAt(dictionary, code),
  ).filter((text) => /\d/.test(text));
  const example = texts.find((text) => text.includes(point));
  if (!example || !texts.every((text) => PAIR.test(text))) {
    return undefined;
  }
  const pairs = texts.map((text) => text.split(point).map(Number));
  const hasTwoPlaces = pairs.every(([, second]) => second > 9);
  const isList =
    point === separator &&
    !hasTwoPlaces &&
    pairs.every(([first, second = Infinity]) => first < second);
  if (!isList && !isOutline(pairs)) {
    return undefined;
  }
  const isText =
    pairs.some(([, second]) => second % 10 === 0) && pairs.some(([, second]) => second < 10);
  const what = `${isList ? "lists" : "item numbers"}, such as ${quoted(example)}`;
  const remark: ReadNote = isText
    ? {
        kind: "keptAsText",
        text: `seems to hold ${what}, and is text.`,
        advice: "If they are numbers, declare that in `schema`.",
      }
    : {
        kind: "convention",
        text: `was read as numbers, but may hold ${what}.`,
        advice: "If so, declare it a string in `schema`.",
      };
  return { isText, remark: { ...remark, option: "schema" } };
}

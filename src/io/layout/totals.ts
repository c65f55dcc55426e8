/** Finds the rows of a typed table that may be totals of other rows, and would make sums count twice. */
import { dictionarySize, textAt } from "../../columns/strings.ts";
import { isValid } from "../../columns/validity.ts";
import { type StringVector, slotsPerRow, type Table, type Vector } from "../../columns/vector.ts";
import { isNumeric } from "../../plan/types/data-type.ts";
import { TOTAL } from "./footer.ts";

export interface Totals {
  /** In order. */
  readonly rows: readonly number[];
  /** Whether there is just a first row, which is called a total and adds up. */
  readonly isSure: boolean;
}

const SUBTOTAL = /^(sub-? ?totals?|zwischensumme|sous-total|小計|小计):?$/i;
/** As in "North Total". Since a film may be called so too, such a row must also add up. */
const NAMED_TOTAL = /^((sub|grand )?totals?|summe)\b|\b((sub)?total|ergebnis):?$/i;
/** A row's label is in one of the first columns, which has no more texts than a report would. */
const LABEL_COLUMNS = 3;
const MOST_LABELS = 20_000;
/** Totals are rounded by themselves, so they may differ from the sum of the rounded rows. */
const ROUNDING = 2e-3;

/** How many of the columns have at `row` the sum of at least `least` other rows from `start` to `end`. */
function sumCount(
  measures: readonly Vector[],
  row: number,
  [start, end]: readonly number[],
  least: number,
): number {
  const addsUp = (vector: Vector): boolean => {
    if (vector.layout !== "fixed" || !isValid(vector.validity, row)) {
      return false;
    }
    const { values, validity, type } = vector;
    // A decimal's low word is enough for any sum in a report.
    const slots = slotsPerRow(type);
    let sum = 0;
    let termCount = 0;
    for (let other = start; other < end; other++) {
      const term = other !== row && isValid(validity, other) ? Number(values[slots * other]) : 0;
      sum += term;
      termCount += term === 0 ? 0 : 1;
    }
    const tolerance = type.kind === "double" ? ROUNDING * Math.abs(sum) : 0;
    return (
      termCount >= least && sum !== 0 && Math.abs(Number(values[slots * row]) - sum) <= tolerance
    );
  };
  return measures.filter(addsUp).length;
}

function labelAt({ codes, dictionary, validity }: StringVector, row: number): string {
  return isValid(validity, row) ? textAt(dictionary, codes[row]) : "";
}

/** The rows whose label speaks of a total, with that label. */
function labelledRows(vectors: readonly Vector[]): Map<number, string> {
  const found = new Map<number, string>();
  const speaksOfTotal = (label: string): boolean =>
    [TOTAL, SUBTOTAL, NAMED_TOTAL].some((words) => words.test(label));
  for (const vector of vectors.slice(0, LABEL_COLUMNS).filter((each) => each.layout === "string")) {
    const { codes, dictionary } = vector;
    const size = dictionarySize(dictionary);
    const all = size > MOST_LABELS ? [codes[0], codes[codes.length - 1]] : Array(size).keys();
    const marked = new Set([...all].filter((code) => speaksOfTotal(textAt(dictionary, code))));
    for (let row = 0; marked.size > 0 && row < codes.length; row++) {
      if (marked.has(codes[row])) {
        found.set(row, labelAt(vector, row));
      }
    }
  }
  return new Map([...found].sort(([left], [right]) => left - right));
}

function isOnlyNull({ validity, length }: Vector, row: number): boolean {
  let isOnly = !isValid(validity, row);
  for (let other = 0; isOnly && other < length; other++) {
    isOnly = other === row || isValid(validity, other);
  }
  return isOnly;
}

/** A first or last row that adds up. The less else marks it, the less likely that must be by chance. */
function isUnlabelledTotal(
  { vectors, rowCount }: Table,
  measures: readonly Vector[],
  row: number,
): boolean {
  const count = (least: number): number => sumCount(measures, row, [0, rowCount], least);
  const keys = vectors
    .slice(0, LABEL_COLUMNS)
    .filter((vector, at) => at === 0 || !measures.includes(vector));
  if (keys.some((vector) => isOnlyNull(vector, row))) {
    return count(2) > 0;
  }
  const isReport = vectors[0].layout === "string" && rowCount <= MOST_LABELS;
  return isReport && (count(3) > 1 || (measures.length === 1 && count(5) === 1));
}

/** Rows that are numbered 1, 2, 3 add up by chance. */
function isMeasure(vector: Vector): boolean {
  if (
    vector.layout !== "fixed" ||
    !["int", "bigint", "double", "decimal"].includes(vector.type.kind)
  ) {
    return false;
  }
  const first = Array.from<number | bigint, number>(vector.values.subarray(0, 8), Number);
  return !first.every((value, row) => value === first[0] + row);
}

export function findTotals(table: Table): Totals {
  const { vectors, rowCount } = table;
  const measures = vectors.filter(isMeasure);
  if (rowCount < 3 || !vectors.some(({ type }) => isNumeric(type))) {
    return { rows: [], isSure: false };
  }
  const rows = new Set<number>();
  const labelled = labelledRows(vectors);
  let groupStart = 0;
  for (const [row, label] of labelled) {
    const isOuter = row === 0 || row === rowCount - 1;
    const addsUp = (): boolean =>
      sumCount(measures, row, [groupStart, row], 2) > 0 ||
      (isOuter && sumCount(measures, row, [0, rowCount], 2) > 0);
    if (TOTAL.test(label) || SUBTOTAL.test(label) || addsUp()) {
      rows.add(row);
    }
    groupStart = row + 1;
  }
  for (const row of [0, rowCount - 1].filter((outer) =>
    isUnlabelledTotal(table, measures, outer),
  )) {
    rows.add(row);
  }
  const isSure =
    rows.size === 1 &&
    TOTAL.test(labelled.get(0) ?? "") &&
    sumCount(measures, 0, [0, rowCount], 2) > 0;
  return { rows: [...rows].sort((left, right) => left - right), isSure };
}

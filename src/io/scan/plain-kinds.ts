/** The kinds of value that the kernels parse, and which of them a column may have. */
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  sameType,
  TIMESTAMP,
} from "../../plan/types/data-type.ts";
import type { DecimalSeparator } from "../../protocol/files.ts";
import type { ColumnSettings } from "../cells/column-settings.ts";

export interface PlainKind {
  readonly type: DataType;
  /** Its number in asm/csv/fill.ts. */
  readonly code: number;
  readonly point?: DecimalSeparator;
}

const POINTS = [".", ","] as const;
const DECIMAL_CODE = 5;

/** Narrowest first. */
const DETECTED: readonly PlainKind[] = [
  { type: INT, code: 0 },
  { type: BIGINT, code: 1 },
  ...POINTS.map((point) => ({ type: DOUBLE, code: 2, point })),
  { type: DATE, code: 3 },
  { type: TIMESTAMP, code: 4 },
  { type: BOOLEAN, code: 6 },
];

/** JSON's objects, of which only the NULLs are kept. */
export const OBJECTS: PlainKind = { type: BOOLEAN, code: 7 };

function isMoment({ kind }: DataType): boolean {
  return kind === "date" || kind === "timestamp";
}

export function kindsFor({
  type,
  decimalSeparator,
  dateFormat,
  timestampFormat,
}: ColumnSettings): PlainKind[] {
  // A pattern may claim any column, even one of digits such as 20240131.
  if ((dateFormat ?? timestampFormat) !== undefined && (!type || isMoment(type))) {
    return [];
  }
  const kinds =
    type?.kind === "decimal"
      ? POINTS.map((point) => ({ type, code: DECIMAL_CODE, point }))
      : DETECTED;
  return kinds.filter(
    (kind) =>
      sameType(kind.type, type ?? kind.type) &&
      (!kind.point || kind.point === (decimalSeparator ?? kind.point)),
  );
}

/** JSON's numbers follow no pattern or locale, and only a row's own strings can be dates. */
export function jsonKindsFor(settings: ColumnSettings, isNested: boolean): PlainKind[] {
  const { name, type, zone } = settings;
  const moments = isNested ? [] : kindsFor(settings).filter((kind) => isMoment(kind.type));
  const others = kindsFor({ name, type, zone, decimalSeparator: "." }).filter(
    (kind) => !isMoment(kind.type),
  );
  return [...others, ...moments, ...(type ? [] : [OBJECTS])];
}

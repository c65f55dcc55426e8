/** The parts of apache-arrow's objects that are read. Any copy or recent version of the library has them. */
import type { TimeUnit } from "./foreign-values.ts";

/** The numbers that the Arrow format gives its types. */
export const TypeId = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  binary: 4,
  utf8: 5,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  interval: 11,
  list: 12,
  struct: 13,
  fixedSizeBinary: 15,
  fixedSizeList: 16,
  map: 17,
  duration: 18,
  largeBinary: 19,
  largeUtf8: 20,
  largeList: 21,
  binaryView: 23,
  utf8View: 24,
} as const;

/** By the number that the Arrow format gives each unit. */
export const TIME_UNITS: readonly TimeUnit[] = [
  "second",
  "millisecond",
  "microsecond",
  "nanosecond",
];

/** The key of a field's metadata under which an interval keeps its units, such as `interval day`. */
export const INTERVAL_KEY = "sashframe.interval";

/** Each type has only the properties that concern it. */
export interface ArrowType {
  readonly typeId: number;
  readonly children: readonly ArrowField[];
  readonly bitWidth: number;
  readonly isSigned: boolean;
  readonly precision: number;
  readonly scale: number;
  readonly unit: number;
  readonly timezone?: string | null;
  readonly listSize: number;
  readonly byteWidth: number;
  readonly dictionary: ArrowType;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly metadata?: ReadonlyMap<string, string>;
}

/** One chunk of a column. Slicing has already moved every buffer but the bitmaps, which start at `offset`. */
export interface ArrowData {
  readonly length: number;
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap: Uint8Array;
  readonly values: ArrayBufferView & ArrayLike<number | bigint>;
  readonly valueOffsets: ArrayLike<number | bigint>;
  readonly variadicBuffers: readonly Uint8Array[];
  readonly children: readonly ArrowData[];
  readonly dictionary: { readonly data: readonly ArrowData[] };
}

export interface ArrowTableShape {
  readonly schema: { readonly fields: readonly ArrowField[] };
  readonly batches: readonly { readonly data: ArrowData }[];
}

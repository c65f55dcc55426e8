/**
 * Collects a column window by window. Plainly written values go straight into a typed buffer; at the first
 * cell that is anything else, the column becomes text cells, for the slower path to type.
 */

import { checkTextSize } from "../../columns/strings.ts";
import { allValid, setNull } from "../../columns/validity.ts";
import { type FixedArray, fixedVector } from "../../columns/vector.ts";
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  isNumeric,
  TIMESTAMP,
} from "../../plan/types/data-type.ts";
import { type TimeZone, UTC } from "../../plan/types/time/zone.ts";
import type { DecimalSeparator } from "../../protocol/files.ts";
import { ByteBuilder, bytesOf } from "../byte-builder.ts";
import type { CellColumn } from "../cells/cell-column.ts";
import type { ColumnSettings } from "../cells/column-settings.ts";
import type { TypedColumn } from "../cells/grid.ts";
import { CUT_TO_MICROSECONDS } from "../cells/reading.ts";
import { placeInZone } from "../wall-clocks.ts";
import { type CsvScanner, MOST_RECORDS } from "./scanner.ts";

/** Blocks of kernel memory that every column uses in turn. */
export interface Workspace {
  readonly scanner: CsvScanner;
  /** The window's rows. */
  readonly rows: number;
  readonly values: number;
  readonly list: number;
  readonly flags: number;
}

export function createWorkspace(scanner: CsvScanner): Workspace {
  const block = (width: number): number => scanner.allocate(width * (MOST_RECORDS + 2));
  return { scanner, rows: block(4), values: block(8), list: block(4), flags: block(1) };
}

/** The bits of asm/csv/sightings.ts. */
const Sighting = { plainFraction: 1, cutTime: 2, instant: 4, wallClock: 8 } as const;

interface PlainKind {
  readonly type: DataType;
  readonly kernel: "readInts" | "readBigints" | "readDoubles" | "readDates" | "readTimestamps";
  readonly array: {
    readonly BYTES_PER_ELEMENT: number;
    new (buffer: ArrayBuffer, offset: number, length: number): FixedArray;
  };
  readonly point?: DecimalSeparator;
}

/** Narrowest first. */
const PLAIN_KINDS: readonly PlainKind[] = [
  { type: INT, kernel: "readInts", array: Int32Array },
  { type: BIGINT, kernel: "readBigints", array: BigInt64Array },
  { type: DOUBLE, kernel: "readDoubles", array: Float64Array, point: "." },
  { type: DOUBLE, kernel: "readDoubles", array: Float64Array, point: "," },
  { type: DATE, kernel: "readDates", array: Int32Array },
  { type: TIMESTAMP, kernel: "readTimestamps", array: BigInt64Array },
];

function kindsFor({
  type,
  decimalSeparator,
  dateFormat,
  timestampFormat,
}: ColumnSettings): PlainKind[] {
  // A pattern may claim any column, even one of digits such as 20240131.
  const hasPattern = (dateFormat ?? timestampFormat) !== undefined;
  if (hasPattern && (!type || type.kind === "date" || type.kind === "timestamp")) {
    return [];
  }
  return PLAIN_KINDS.filter(
    (kind) =>
      kind.type.kind === (type ?? kind.type).kind &&
      (!kind.point || kind.point === (decimalSeparator ?? kind.point)),
  );
}

export class PlainColumnReader {
  readonly #position: number;
  readonly #kinds: readonly PlainKind[];
  /** Undefined while every cell has been NULL. */
  #kind: PlainKind | undefined;
  #values = new ByteBuilder(0);
  readonly #nullRows = new ByteBuilder(0);
  #rowCount = 0;
  readonly #zone: TimeZone;
  #sightings: number;

  constructor(position: number, settings: ColumnSettings) {
    this.#position = position;
    this.#kinds = kindsFor(settings);
    this.#zone = settings.zone;
    this.#sightings = settings.decimalSeparator ? Sighting.plainFraction : 0;
  }

  /** Gives false if the window holds a cell that fits no plain type together with those before it. */
  read({ scanner, rows, values, list }: Workspace, count: number, expectedRows: number): boolean {
    for (const kind of this.#candidates()) {
      const point = kind.point?.charCodeAt(0) ?? 0;
      const nullCount = scanner.kernels[kind.kernel](
        rows,
        count,
        this.#position,
        values,
        list,
        point,
      );
      const sightings = scanner.kernels.takeSightings();
      if (nullCount < 0) {
        continue;
      }
      if (kind !== this.#kind && nullCount < count) {
        this.#become(kind, expectedRows);
      }
      if (this.#kind) {
        this.#values.append(scanner.bytes(values, kind.array.BYTES_PER_ELEMENT * count));
      }
      const nullRows = scanner.words(list, nullCount).map((row) => row + this.#rowCount);
      this.#nullRows.append(bytesOf(nullRows));
      this.#sightings |= sightings;
      this.#rowCount += count;
      return true;
    }
    return false;
  }

  /** The kinds that can hold the values so far. */
  #candidates(): readonly PlainKind[] {
    const current = this.#kind;
    if (current?.type === INT) {
      return this.#kinds.filter(({ type }) => isNumeric(type));
    }
    return current ? [current] : this.#kinds;
  }

  #become(kind: PlainKind, expectedRows: number): void {
    const width = kind.array.BYTES_PER_ELEMENT;
    const ints = new Int32Array(this.#values.bytes().buffer, 0, this.#kind ? this.#rowCount : 0);
    this.#values = new ByteBuilder(width * Math.max(expectedRows, this.#rowCount));
    this.#values.length = width * this.#rowCount;
    const widened = new kind.array(this.#values.bytes().buffer, 0, this.#rowCount);
    for (let row = 0; row < ints.length; row++) {
      widened[row] = kind.type === BIGINT ? BigInt(ints[row]) : ints[row];
    }
    this.#kind = kind;
  }

  /** The decimal separator, where every fraction so far could as well have been a group of thousands. */
  get doubtfulPoint(): DecimalSeparator | undefined {
    return this.#saw(Sighting.plainFraction) ? undefined : this.#kind?.point;
  }

  #saw(bit: number): boolean {
    return (this.#sightings & bit) !== 0;
  }

  /** Undefined if there were only NULLs, which say nothing of a type, or only some times need the zone. */
  finish(): TypedColumn | undefined {
    const needsZone = this.#saw(Sighting.wallClock) && this.#zone !== UTC;
    if (!this.#kind || (needsZone && this.#saw(Sighting.instant))) {
      return undefined;
    }
    const nullRows = wordsIn(this.#nullRows);
    const validity = nullRows.length === 0 ? null : allValid(this.#rowCount);
    for (let index = 0; validity && index < nullRows.length; index++) {
      setNull(validity, nullRows[index]);
    }
    const values = new this.#kind.array(this.#values.bytes().buffer, 0, this.#rowCount);
    if (needsZone && values instanceof BigInt64Array) {
      placeInZone(values, this.#zone);
    }
    const convention = this.#saw(Sighting.plainFraction) ? this.#kind.point : undefined;
    const vector = fixedVector(this.#kind.type, values, validity);
    const remarks = this.#saw(Sighting.cutTime) ? [CUT_TO_MICROSECONDS] : [];
    return { vector, convention, remarks, mayBeThousands: this.doubtfulPoint === "." };
  }
}

function wordsIn(builder: ByteBuilder): Int32Array {
  return new Int32Array(builder.bytes().buffer, 0, builder.length / 4);
}

export class TextColumnReader {
  readonly #position: number;
  readonly #dictionary: number;
  readonly #codes: ByteBuilder;
  readonly #texts = new ByteBuilder();
  readonly #offsets = new ByteBuilder();
  readonly #origins = new ByteBuilder();

  constructor(position: number, { scanner }: Workspace, expectedRows: number) {
    this.#position = position;
    this.#dictionary = scanner.kernels.createDictionary();
    this.#codes = new ByteBuilder(4 * expectedRows);
    this.#offsets.append([0, 0, 0, 0]);
  }

  read({ scanner, rows, values, list, flags }: Workspace, count: number): void {
    const { kernels, spare } = scanner;
    const before = this.#texts.length;
    const size = kernels.readTexts(
      rows,
      count,
      this.#position,
      this.#dictionary,
      values,
      spare,
      before,
      list,
      flags,
    );
    const fresh = kernels.freshEntryCount();
    checkTextSize(before + size);
    this.#codes.append(scanner.bytes(values, 4 * count));
    this.#texts.append(scanner.bytes(spare, size));
    this.#offsets.append(scanner.bytes(list, 4 * fresh));
    this.#origins.append(scanner.bytes(flags, fresh));
  }

  finish(): CellColumn {
    const offsets = this.#origins.length === 0 ? new Int32Array(2) : wordsIn(this.#offsets);
    const dictionary = { offsets, bytes: this.#texts.bytes() };
    return { codes: wordsIn(this.#codes), dictionary, origins: this.#origins.bytes() };
  }
}

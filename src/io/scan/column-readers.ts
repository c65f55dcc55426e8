/**
 * Collects a column window by window. Plainly written values go straight into a typed buffer; at the first
 * cell that is anything else, the column becomes text cells, for the slower path to type.
 */

import { checkTextSize } from "../../columns/strings.ts";
import { allValid, setNull } from "../../columns/validity.ts";
import { arrayFor, type FixedArray, fixedVector, slotsPerRow } from "../../columns/vector.ts";
import { BIGINT, INT, isNumeric } from "../../plan/types/data-type.ts";
import { type TimeZone, UTC } from "../../plan/types/time/zone.ts";
import type { DecimalSeparator } from "../../protocol/files.ts";
import { ByteBuilder, bytesOf } from "../byte-builder.ts";
import type { CellColumn } from "../cells/cell-column.ts";
import type { ColumnSettings } from "../cells/column-settings.ts";
import type { TypedColumn } from "../cells/grid.ts";
import { CUT_TO_MICROSECONDS } from "../cells/reading.ts";
import { placeInZone } from "../wall-clocks.ts";
import type { PlainKind } from "./plain-kinds.ts";
import { MOST_RECORDS, type WindowScanner } from "./window-scanner.ts";

/** Blocks of kernel memory that every column uses in turn. */
export interface Workspace {
  readonly scanner: WindowScanner;
  /** The window's rows. */
  readonly rows: number;
  readonly values: number;
  readonly list: number;
  readonly flags: number;
}

export function createWorkspace(scanner: WindowScanner): Workspace {
  const block = (width: number): number => scanner.allocate(width * (MOST_RECORDS + 2));
  return { scanner, rows: block(4), values: block(16), list: block(4), flags: block(1) };
}

/** The bits of asm/csv/sightings.ts. */
const Sighting = {
  plainFraction: 1,
  cutTime: 2,
  instant: 4,
  wallClock: 8,
  ",": 16,
  "\\": 32,
} as const;

/** Rows beyond those that the windows so far predict, so that a slight misjudgement costs no copy. */
const SPARE_ROWS = 1.05;
/** After this many rows, the kernel has stopped learning texts, and new ones come at a steady rate. */
const SETTLING_ROWS = 1 << 16;

export function expectedRowCount(rowCount: number, share: number): number {
  return Math.ceil((rowCount / share) * (share < 1 ? SPARE_ROWS : 1));
}

function widthOf({ type }: PlainKind): number {
  return arrayFor(type, 1).byteLength;
}

export class PlainColumnReader {
  /** Undefined while every cell has been NULL. */
  kind: PlainKind | undefined;
  readonly #position: number;
  readonly #kinds: readonly PlainKind[];
  readonly #zone: TimeZone;
  #values: FixedArray = new Uint8Array();
  readonly #nullRows = new ByteBuilder(0);
  #rowCount = 0;
  #sightings: number;

  constructor(position: number, kinds: readonly PlainKind[], settings: ColumnSettings) {
    this.#position = position;
    this.#kinds = kinds;
    this.#zone = settings.zone;
    this.#sightings = settings.decimalSeparator ? Sighting.plainFraction : 0;
  }

  /** Gives false if the window holds a cell that fits no plain type together with those before it. */
  read({ scanner, rows, values, list }: Workspace, count: number, expectedRows: number): boolean {
    const { kernels } = scanner;
    for (const kind of this.#candidates()) {
      const point = kind.point?.charCodeAt(0) ?? 0;
      if (kind.type.kind === "decimal") {
        kernels.setDecimalType(kind.type.precision, kind.type.scale);
      }
      const nullCount = kernels.readPlain(
        kind.code,
        rows,
        count,
        this.#position,
        values,
        list,
        point,
      );
      const sightings = kernels.takeSightings();
      if (nullCount < 0) {
        continue;
      }
      if (this.kind || nullCount < count) {
        const width = widthOf(kind);
        this.#makeRoom(kind, this.#rowCount + count, expectedRows);
        bytesOf(this.#values).set(scanner.bytes(values, width * count), width * this.#rowCount);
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
    if (this.kind?.type === INT) {
      return this.#kinds.filter(({ type }) => isNumeric(type));
    }
    return this.kind ? [this.kind] : this.#kinds;
  }

  /** Moves the values to a larger array or a wider kind, where they need one. */
  #makeRoom(kind: PlainKind, rowCount: number, expectedRows: number): void {
    const slots = slotsPerRow(kind.type);
    if (kind === this.kind && this.#values.length >= slots * rowCount) {
      return;
    }
    const earlier = this.#values.subarray(0, slots * this.#rowCount);
    // Growing by half at least keeps the copying linear, however wrong the predictions are.
    const least = kind === this.kind ? Math.ceil(1.5 * rowCount) : rowCount;
    const values = arrayFor(kind.type, Math.max(expectedRows, least));
    if (kind === this.kind) {
      bytesOf(values).set(bytesOf(earlier));
    } else {
      for (let row = 0; row < earlier.length; row++) {
        values[row] = kind.type === BIGINT ? BigInt(earlier[row]) : earlier[row];
      }
    }
    this.#values = values;
    this.kind = kind;
  }

  /** The decimal separator, where every fraction so far could as well have been a group of thousands. */
  get doubtfulPoint(): DecimalSeparator | undefined {
    return this.#saw(Sighting.plainFraction) ? undefined : this.kind?.point;
  }

  #saw(bit: number): boolean {
    return (this.#sightings & bit) !== 0;
  }

  /** Undefined if there were only NULLs, which say nothing of a type, or only some times need the zone. */
  finish(): TypedColumn | undefined {
    const needsZone = this.#saw(Sighting.wallClock) && this.#zone !== UTC;
    if (!this.kind || (needsZone && this.#saw(Sighting.instant))) {
      return undefined;
    }
    const nullRows = wordsIn(this.#nullRows);
    const validity = nullRows.length === 0 ? null : allValid(this.#rowCount);
    for (let index = 0; validity && index < nullRows.length; index++) {
      setNull(validity, nullRows[index]);
    }
    const values = this.#values.subarray(0, slotsPerRow(this.kind.type) * this.#rowCount);
    if (needsZone && values instanceof BigInt64Array) {
      placeInZone(values, this.#zone);
    }
    const convention = this.#saw(Sighting.plainFraction) ? this.kind.point : undefined;
    const vector = fixedVector(this.kind.type, values, validity);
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
  #sightings = 0;

  constructor(position: number, { scanner }: Workspace, expectedRows: number) {
    this.#position = position;
    this.#dictionary = scanner.kernels.createDictionary();
    this.#codes = new ByteBuilder(4 * expectedRows);
    this.#offsets.append([0, 0, 0, 0]);
  }

  read(
    { scanner, rows, values, list, flags }: Workspace,
    count: number,
    expectedRows: number,
  ): void {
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
    this.#sightings |= kernels.takeSightings();
    const rowCount = this.#codes.length / 4;
    if (rowCount < SETTLING_ROWS && rowCount + count >= SETTLING_ROWS) {
      // Room for all the rest at once saves copying what may be most of the file several times.
      const windows = Math.max(expectedRows - rowCount, 0) / count;
      this.#texts.reserve(Math.min(Math.ceil(size * windows), scanner.text.length - before));
    }
    this.#codes.append(scanner.bytes(values, 4 * count));
    this.#texts.append(scanner.bytes(spare, size));
    this.#offsets.append(scanner.bytes(list, 4 * fresh));
    this.#origins.append(scanner.bytes(flags, fresh));
  }

  /** Whether the character occurs in any of its texts. */
  holds(character: "," | "\\"): boolean {
    return (this.#sightings & Sighting[character]) !== 0;
  }

  finish(): CellColumn {
    const offsets = this.#origins.length === 0 ? new Int32Array(2) : wordsIn(this.#offsets);
    const dictionary = { offsets, bytes: this.#texts.bytes() };
    return { codes: wordsIn(this.#codes), dictionary, origins: this.#origins.bytes() };
  }
}

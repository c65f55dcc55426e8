/** Copies one chunk of an Arrow column that has no children. */

import { SashframeError } from "../../plan/errors.ts";
import { MILLIS_PER_DAY, ONE_DAY } from "../../plan/types/calendar.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import { checkTextSize, stringVector } from "../strings.ts";
import { isValid, type Validity, validityWhere } from "../validity.ts";
import { vectorOf } from "../values.ts";
import { arrayFor, fixedVector, type Vector } from "../vector.ts";
import { type ArrowData, type ArrowType, TIME_UNITS, TypeId } from "./arrow-shapes.ts";
import { bigEndianInteger, decimalForm, timeOfDayText, toMicroseconds } from "./foreign-values.ts";
import { mixedInterval } from "./interim-types.ts";

const VIEW_BYTES = 16;
const LONGEST_INLINE_VIEW = 12;

export function bytesOf({ values }: ArrowData): Uint8Array {
  return values
    ? new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
    : new Uint8Array();
}

function viewOf({ values }: ArrowData): DataView {
  return new DataView(values.buffer, values.byteOffset, values.byteLength);
}

/** Refuses a chunk whose buffers are shorter than its rows need. */
export function checkIntact(intact: boolean): void {
  if (!intact) {
    throw new SashframeError("INVALID_FILE", "The Arrow data is damaged: a buffer is cut short.");
  }
}

export function validityOf(data: ArrowData): Validity {
  const { nullBitmap, offset, length } = data;
  if (data.nullCount === 0 || !nullBitmap?.length) {
    return null;
  }
  checkIntact(8 * nullBitmap.length >= offset + length);
  return validityWhere(length, (row) => isValid(nullBitmap, offset + row));
}

export function rowsOf<Item>(data: ArrowData, read: (row: number) => Item): (Item | null)[] {
  const validity = validityOf(data);
  return Array.from({ length: data.length }, (_, row) =>
    isValid(validity, row) ? read(row) : null,
  );
}

/** For the rarer types, whose values each need converting. */
export function converted(data: ArrowData, type: DataType, read: (row: number) => Value): Vector {
  return vectorOf(type, rowsOf(data, read));
}

/** For the types whose bytes are already right. */
export function copied(data: ArrowData, type: DataType): Vector {
  const values = arrayFor(type, data.length);
  checkIntact(data.values.byteLength >= values.byteLength);
  new Uint8Array(values.buffer).set(bytesOf(data).subarray(0, values.byteLength));
  return fixedVector(type, values, validityOf(data));
}

export function bytesReader(data: ArrowData, arrow: ArrowType): (row: number) => Uint8Array {
  const bytes = bytesOf(data);
  if (arrow.typeId === TypeId.fixedSizeBinary) {
    return (row) => bytes.subarray(row * arrow.byteWidth, (row + 1) * arrow.byteWidth);
  }
  if (arrow.typeId !== TypeId.utf8View && arrow.typeId !== TypeId.binaryView) {
    return (row) =>
      bytes.subarray(Number(data.valueOffsets[row]), Number(data.valueOffsets[row + 1]));
  }
  const view = viewOf(data);
  return (row) => {
    const at = row * VIEW_BYTES;
    const length = view.getInt32(at, true);
    if (length <= LONGEST_INLINE_VIEW) {
      return bytes.subarray(at + 4, at + 4 + length);
    }
    const start = view.getInt32(at + 12, true);
    return data.variadicBuffers[view.getInt32(at + 8, true)].subarray(start, start + length);
  };
}

export function rowNumbers(start: number, length: number): Int32Array {
  return new Int32Array(length).map((_, row) => start + row);
}

/** The rows' offsets counted from the first, into `available` bytes or elements. */
export function offsetsOf({ valueOffsets, length }: ArrowData, available: number): Int32Array {
  const first = Number(valueOffsets[0]);
  checkIntact(first >= 0 && Number(valueOffsets[length]) <= available);
  checkTextSize(Number(valueOffsets[length]) - first);
  const offsets = new Int32Array(length + 1);
  for (let row = 1; row <= length; row++) {
    offsets[row] = Number(valueOffsets[row]) - first;
    checkIntact(offsets[row] >= offsets[row - 1]);
  }
  return offsets;
}

export function strings(data: ArrowData): Vector {
  const all = bytesOf(data);
  const offsets = offsetsOf(data, all.length);
  const first = Number(data.valueOffsets[0]);
  const bytes = all.slice(first, first + offsets[data.length]);
  return stringVector(rowNumbers(0, data.length), { offsets, bytes }, validityOf(data));
}

export function stringViews(data: ArrowData, arrow: ArrowType): Vector {
  const texts = rowsOf(data, bytesReader(data, arrow));
  const size = texts.reduce((sum, text) => sum + (text?.length ?? 0), 0);
  checkTextSize(size);
  const bytes = new Uint8Array(size);
  const offsets = new Int32Array(data.length + 1);
  texts.forEach((text, row) => {
    bytes.set(text ?? [], offsets[row]);
    offsets[row + 1] = offsets[row] + (text?.length ?? 0);
  });
  return stringVector(rowNumbers(0, data.length), { offsets, bytes }, validityOf(data));
}

export function decimals(data: ArrowData, arrow: ArrowType, type: DataType): Vector {
  const width = (arrow.bitWidth ?? 128) / 8;
  if (width === 16 && type.kind === "decimal" && arrow.scale >= 0) {
    return copied(data, type);
  }
  const { fromDigits } = decimalForm(arrow.precision, arrow.scale);
  const bytes = bytesOf(data);
  return converted(data, type, (row) =>
    fromDigits(bigEndianInteger(bytes.slice(row * width, (row + 1) * width).reverse())),
  );
}

/** By their unit: months; days and milliseconds; or months, days and nanoseconds. */
function intervals(data: ArrowData, { unit }: ArrowType, type: DataType): Vector {
  const view = viewOf(data);
  const word = (index: number): number => view.getInt32(4 * index, true);
  if (unit === 0) {
    return copied(data, type);
  }
  return converted(data, type, (row) => {
    if (unit === 1) {
      return BigInt(word(2 * row)) * ONE_DAY + BigInt(word(2 * row + 1)) * 1000n;
    }
    const time = toMicroseconds(view.getBigInt64(16 * row + 8, true), "nanosecond");
    return mixedInterval(word(4 * row), word(4 * row + 1), time);
  });
}

export function temporals(data: ArrowData, arrow: ArrowType, type: DataType): Vector {
  const view = viewOf(data);
  const long = (row: number): bigint => view.getBigInt64(8 * row, true);
  const unit = TIME_UNITS[arrow.unit];
  switch (arrow.typeId) {
    case TypeId.date:
      return arrow.unit === 0
        ? copied(data, type)
        : converted(data, type, (row) => Math.floor(Number(long(row)) / MILLIS_PER_DAY));
    case TypeId.time:
      return converted(data, type, (row) => {
        const count = arrow.bitWidth === 32 ? BigInt(data.values[row]) : long(row);
        return timeOfDayText(toMicroseconds(count, unit));
      });
    case TypeId.interval:
      return intervals(data, arrow, type);
    default:
      return unit === "microsecond"
        ? copied(data, type)
        : converted(data, type, (row) => toMicroseconds(long(row), unit));
  }
}

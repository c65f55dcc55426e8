/** A column chunk's least and greatest values, by which readers skip row groups. */
import type { Statistics } from "hyparquet";
import {
  decimalAt,
  type FixedVector,
  type StringVector,
  slotsPerRow,
  type Vector,
} from "../../../columns/vector.ts";
import { isFloating } from "../../../plan/types/data-type.ts";
import { dataViewOf } from "../../byte-builder.ts";
import { primitiveFor } from "./shredding.ts";

/** Compares two texts of a dictionary by their bytes. */
function comesBefore(
  view: DataView,
  offsets: Int32Array,
  leftCode: number,
  rightCode: number,
): boolean {
  const left = offsets[leftCode];
  const right = offsets[rightCode];
  const leftLength = offsets[leftCode + 1] - left;
  const rightLength = offsets[rightCode + 1] - right;
  const shared = Math.min(leftLength, rightLength);
  let at = 0;
  while (at + 4 <= shared && view.getInt32(left + at, true) === view.getInt32(right + at, true)) {
    at += 4;
  }
  while (at < shared && view.getUint8(left + at) === view.getUint8(right + at)) {
    at++;
  }
  return at < shared
    ? view.getUint8(left + at) < view.getUint8(right + at)
    : leftLength < rightLength;
}

function textBounds({ codes, dictionary: { offsets, bytes } }: StringVector): Statistics {
  const view = dataViewOf(bytes);
  let least = codes[0];
  let greatest = codes[0];
  for (let row = 1; row < codes.length; row++) {
    if (comesBefore(view, offsets, greatest, codes[row])) {
      greatest = codes[row];
    } else if (comesBefore(view, offsets, codes[row], least)) {
      least = codes[row];
    }
  }
  const textOf = (code: number): Uint8Array => bytes.subarray(offsets[code], offsets[code + 1]);
  return { min_value: textOf(least), max_value: textOf(greatest) };
}

/** For 64-bit values, of which a decimal that fits them has the first of each two slots. */
function longBounds({ values, type }: FixedVector<BigInt64Array>): Statistics {
  const step = slotsPerRow(type);
  let least = 0;
  let greatest = 0;
  for (let slot = step; slot < values.length; slot += step) {
    if (values[slot] > values[greatest]) {
      greatest = slot;
    } else if (values[slot] < values[least]) {
      least = slot;
    }
  }
  return { min_value: values[least], max_value: values[greatest] };
}

function wideDecimalBounds({ values, length }: FixedVector<BigInt64Array>): Statistics {
  let least = decimalAt(values, 0);
  let greatest = least;
  for (let row = 1; row < length; row++) {
    const digits = decimalAt(values, row);
    if (digits > greatest) {
      greatest = digits;
    } else if (digits < least) {
      least = digits;
    }
  }
  return { min_value: least, max_value: greatest };
}

function numberBounds(vector: FixedVector): Statistics & { nan_count?: bigint } {
  const values = vector.values as Float64Array;
  let least = Infinity;
  let greatest = -Infinity;
  for (let row = 0; row < values.length; row++) {
    least = Math.min(least, values[row]);
    greatest = Math.max(greatest, values[row]);
  }
  if (!isFloating(vector.type)) {
    return { min_value: least, max_value: greatest };
  }
  // Readers disagree on where NaN belongs, so it leaves no bounds. The format wants a zero bound to cover both zeros.
  return Number.isNaN(least)
    ? {}
    : { min_value: least || -0, max_value: greatest || 0, nan_count: 0n };
}

function boundsOf(vector: Vector): Statistics {
  if (vector.layout === "string") {
    return textBounds(vector);
  }
  if (!((vector as FixedVector).values instanceof BigInt64Array)) {
    return numberBounds(vector as FixedVector);
  }
  const isWide = primitiveFor(vector.type).type === "FIXED_LEN_BYTE_ARRAY";
  return (isWide ? wideDecimalBounds : longBounds)(vector as FixedVector<BigInt64Array>);
}

/** `values` are those of a chunk's `entryCount` entries that are not NULL. */
export function statisticsOf(values: Vector, entryCount: number): Statistics {
  return {
    null_count: BigInt(entryCount - values.length),
    ...(values.length > 0 && boundsOf(values)),
  };
}

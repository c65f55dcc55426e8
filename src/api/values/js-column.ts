/** Builds a column from JavaScript values. The commonest go straight into its buffer, with no BigInt. */

import { vectorOfStrings } from "../../columns/strings.ts";
import { allValid, setNull, type Validity } from "../../columns/validity.ts";
import { vectorOf } from "../../columns/values.ts";
import {
  arrayFor,
  type FixedArray,
  fixedVector,
  setDecimal,
  type Vector,
  wordsOf,
} from "../../columns/vector.ts";
import { isNested } from "../../plan/types/cast.ts";
import type { DataType, DecimalType } from "../../plan/types/data-type.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";
import { fromJs } from "./from-js.ts";

/** Stores a cell in its row's slot and gives true, or gives false for one that needs a closer look. */
type QuickWriter = (cell: unknown, row: number) => boolean;

/** Writes a safe integer as the 64 bits at `words[index]`. */
function putInteger(words: Int32Array, index: number, integer: number): boolean {
  words[index] = integer;
  words[index + 1] = Math.floor(integer / 2 ** 32);
  return Number.isSafeInteger(integer);
}

/** A double tells apart all decimals of up to 15 digits, so one that comes back the same is exact. */
function decimalWriter({ precision, scale }: DecimalType, words: Int32Array): QuickWriter {
  const unit = Number(`1e${scale}`);
  const most = scale <= 15 ? 10 ** Math.min(precision, 15) : 0;
  return (cell, row) => {
    const digits = typeof cell === "number" ? Math.round(cell * unit) : Number.NaN;
    putInteger(words, 4 * row, digits);
    putInteger(words, 4 * row + 2, digits < 0 ? -1 : 0);
    return Math.abs(digits) < most && digits / unit === cell;
  };
}

function quickWriter(type: DataType, values: FixedArray): QuickWriter {
  switch (type.kind) {
    case "int":
    case "double":
      return (cell, row) => {
        values[row] = typeof cell === "number" ? cell : 0;
        return values[row] === cell;
      };
    case "boolean":
      return (cell, row) => {
        values[row] = Number(cell === true);
        return typeof cell === "boolean";
      };
    case "bigint": {
      const words = wordsOf(values);
      return (cell, row) => typeof cell === "number" && putInteger(words, 2 * row, cell);
    }
    case "timestamp": {
      const words = wordsOf(values);
      return (cell, row) =>
        cell instanceof Date && putInteger(words, 2 * row, 1000 * cell.getTime());
    }
    case "decimal":
      return decimalWriter(type, wordsOf(values));
    default:
      return () => false;
  }
}

/** `placeOf` says where a row's cell came from, for messages. */
export function columnFromJs(
  type: DataType,
  cells: readonly unknown[],
  placeOf: (row: number) => string,
  zone?: TimeZone,
): Vector {
  const valueAt = (row: number): Value => fromJs(type, cells[row], () => placeOf(row), zone);
  if (type.kind === "string") {
    const texts = cells.map((cell, row) => (typeof cell === "string" ? cell : valueAt(row)));
    return vectorOfStrings(texts as (string | null)[]);
  }
  if (isNested(type)) {
    return vectorOf(
      type,
      cells.map((_, row) => valueAt(row)),
    );
  }
  const values = arrayFor(type, cells.length);
  const write = quickWriter(type, values);
  let validity: Validity = null;
  for (let row = 0; row < cells.length; row++) {
    if (write(cells[row], row)) {
      continue;
    }
    const value = valueAt(row);
    if (value === null) {
      validity ??= allValid(cells.length);
      setNull(validity, row);
    } else if (type.kind === "decimal") {
      setDecimal(values as BigInt64Array, row, value as bigint);
    } else {
      values[row] = value as number;
    }
  }
  return fixedVector(type, values, validity);
}

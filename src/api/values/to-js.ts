/** Turns columns into the JavaScript values that `collect()` and UDFs see. */

import { textReader } from "../../columns/strings.ts";
import { isValid } from "../../columns/validity.ts";
import { valueReader } from "../../columns/values.ts";
import { type FixedVector, type Table, type Vector, wordsOf } from "../../columns/vector.ts";
import { floorDivide } from "../../plan/types/calendar.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { decimalToNumber, formatDecimal, parseDecimal } from "../../plan/types/decimal.ts";
import { formatValue } from "../../plan/types/text.ts";
import type { Value } from "../../plan/types/value.ts";
import { abortedError, pause } from "../../protocol/task.ts";

const MILLISECONDS_BETWEEN_PAUSES = 15;
const ROWS_BETWEEN_LOOKS = 64;
const MOST_REMEMBERED_DAYS = 1 << 16;

type Converter = (value: Value) => unknown;

function fromBigint(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** A number if that prints back as the same digits, and otherwise the digits. */
function fromDecimal(digits: bigint, scale: number): number | string {
  const number = decimalToNumber(digits, scale);
  const isExact = parseDecimal(String(number), scale) === digits && Math.abs(number) < 1e21;
  return isExact ? number : formatDecimal(digits, scale);
}

/** An object cannot have a key twice, so a repeated name gets `_2`, `_3` and so on. */
function distinctKeys(names: readonly string[]): string[] {
  const taken = new Set(names);
  const seen = new Set<string>();
  return names.map((name) => {
    let key = name;
    for (let copy = 2; seen.has(name) && taken.has(key); copy++) {
      key = `${name}_${copy}`;
    }
    seen.add(name);
    taken.add(key);
    return key;
  });
}

/** Copying a blank object keeps one shape for all, and makes `__proto__` an ordinary key. */
function objectMaker<From>(
  names: readonly string[],
  readers: readonly ((from: From) => unknown)[],
): (from: From) => object {
  const keys = distinctKeys(names);
  const blank = Object.fromEntries<unknown>(keys.map((key) => [key, null]));
  // The keys of an object are interned, which makes them quicker to store under.
  const interned = keys.map((key) => Object.keys({ [key]: null })[0]);
  return (from) => {
    const object = { ...blank };
    for (let index = 0; index < interned.length; index++) {
      object[interned[index]] = readers[index](from);
    }
    return object;
  };
}

function presentConverter(type: DataType): Converter {
  switch (type.kind) {
    case "bigint":
      return (value) => fromBigint(value as bigint);
    case "decimal":
      return (value) => fromDecimal(value as bigint, type.scale);
    case "timestamp":
      return (value) => new Date(Number(floorDivide(value as bigint, 1000n)));
    case "date":
    case "dayTimeInterval":
    case "yearMonthInterval":
      return (value) => formatValue(type, value);
    case "array": {
      const element = converterOf(type.element);
      return (value) => (value as readonly Value[]).map((each) => element(each));
    }
    case "map": {
      const [key, entry] = [converterOf(type.key), converterOf(type.value)];
      return (value) =>
        new Map((value as readonly Value[][]).map((pair) => [key(pair[0]), entry(pair[1])]));
    }
    case "struct": {
      const fields = type.fields.map((field, index): Converter => {
        const convert = converterOf(field.type);
        return (value) => convert((value as readonly Value[])[index]);
      });
      return objectMaker(
        type.fields.map(({ name }) => name),
        fields,
      );
    }
    default:
      return (value) => value;
  }
}

function converterOf(type: DataType): Converter {
  const convert = presentConverter(type);
  return (value) => (value === null ? null : convert(value));
}

type JsReader = (row: number) => unknown;

/** A double tells apart all decimals of up to 15 digits, and holds the powers of ten up to this one. */
const EXACT_DIGITS = 1e15;
const MOST_EXACT_SCALE = 22;

/** The 64-bit integer at `words[index]`, if it is safe, and otherwise some number that is not. */
function numberAt(words: Int32Array, index: number): number {
  return words[index + 1] * 2 ** 32 + (words[index] >>> 0);
}

/** Reads the commonest values without making a BigInt or a text for each. `exact` reads any other. */
function quickReader({ type, values }: FixedVector, exact: JsReader): JsReader {
  switch (type.kind) {
    case "int":
    case "double":
      return (row) => values[row];
    case "bigint":
    case "timestamp": {
      const words = wordsOf(values);
      const isTime = type.kind === "timestamp";
      return (row) => {
        const number = numberAt(words, 2 * row);
        if (Math.abs(number) > 2 ** 52) {
          return exact(row);
        }
        return isTime ? new Date(Math.floor(number / 1000)) : number;
      };
    }
    case "decimal": {
      const words = wordsOf(values);
      const unit = Number(`1e${type.scale}`);
      const most = type.scale <= MOST_EXACT_SCALE ? EXACT_DIGITS : 0;
      return (row) => {
        const digits = numberAt(words, 4 * row);
        const fits = numberAt(words, 4 * row + 2) === (digits < 0 ? -1 : 0);
        return fits && Math.abs(digits) < most ? digits / unit : exact(row);
      };
    }
    case "date": {
      const texts = new Map<unknown, unknown>();
      return (row) => {
        const text = texts.get(values[row]) ?? exact(row);
        if (texts.size < MOST_REMEMBERED_DAYS) {
          texts.set(values[row], text);
        }
        return text;
      };
    }
    default:
      return exact;
  }
}

function presentReader(vector: Vector): JsReader {
  if (vector.layout === "string") {
    return textReader(vector);
  }
  const read = valueReader({ ...vector, validity: null });
  const convert = presentConverter(vector.type);
  const exact: JsReader = (row) => convert(read(row));
  return vector.layout === "fixed" ? quickReader(vector, exact) : exact;
}

export function jsReader(vector: Vector): JsReader {
  const read = presentReader(vector);
  const { validity } = vector;
  return validity === null ? read : (row) => (isValid(validity, row) ? read(row) : null);
}

/** The caller's thread may be a page's, so it is let go every few milliseconds. */
export async function rowsOf(
  { fields, vectors, rowCount }: Table,
  signal?: AbortSignal,
): Promise<object[]> {
  const make = objectMaker(
    fields.map(({ name }) => name),
    vectors.map(jsReader),
  );
  const rows = new Array<object>(rowCount);
  let lastPause = performance.now();
  for (let row = 0; row < rowCount; row++) {
    rows[row] = make(row);
    if (
      row % ROWS_BETWEEN_LOOKS === 0 &&
      performance.now() - lastPause > MILLISECONDS_BETWEEN_PAUSES
    ) {
      await pause();
      if (signal?.aborted) {
        throw abortedError();
      }
      lastPause = performance.now();
    }
  }
  return rows;
}

/** Turns columns into the JavaScript values that `collect()` and UDFs see. */
import { valueReader } from "../../columns/values.ts";
import type { Table, Vector } from "../../columns/vector.ts";
import { floorDivide } from "../../plan/types/calendar.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { decimalToNumber, formatDecimal, parseDecimal } from "../../plan/types/decimal.ts";
import { formatValue } from "../../plan/types/text.ts";
import type { Value } from "../../plan/types/value.ts";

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
function objectMaker(names: readonly string[]): (valueAt: (index: number) => unknown) => object {
  const keys = distinctKeys(names);
  const blank = Object.fromEntries<unknown>(keys.map((key) => [key, null]));
  return (valueAt) => {
    const object = { ...blank };
    for (let index = 0; index < keys.length; index++) {
      object[keys[index]] = valueAt(index);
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
      const make = objectMaker(type.fields.map(({ name }) => name));
      const fields = type.fields.map((field) => converterOf(field.type));
      return (value) => make((index) => fields[index]((value as readonly Value[])[index]));
    }
    default:
      return (value) => value;
  }
}

function converterOf(type: DataType): Converter {
  const convert = presentConverter(type);
  return (value) => (value === null ? null : convert(value));
}

export function jsReader(vector: Vector): (row: number) => unknown {
  const read = valueReader(vector);
  const convert = converterOf(vector.type);
  return (row) => convert(read(row));
}

export function rowsOf({ fields, vectors, rowCount }: Table): object[] {
  const make = objectMaker(fields.map(({ name }) => name));
  const readers = vectors.map(jsReader);
  return Array.from({ length: rowCount }, (_, row) => make((index) => readers[index](row)));
}

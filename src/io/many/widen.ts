/** Brings the columns of several files to one type, matching the fields of structs by name. */

import { concat, constantVector, slice } from "../../columns/select.ts";
import { valuesOf, vectorOf } from "../../columns/values.ts";
import { arrayFor, fixedVector, type NumberArray, type Vector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import { casterOf, describeValue, isNested } from "../../plan/types/cast.ts";
import { commonType } from "../../plan/types/coercion.ts";
import {
  arrayType,
  type DataType,
  elementType,
  type Field,
  mapType,
  sameType,
  structType,
  typeName,
} from "../../plan/types/data-type.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";
import type { Task } from "../../protocol/task.ts";

const ROWS_PER_STEP = 1 << 16;
/** The types whose values a typed array widens by itself. */
const PLAIN_NUMBERS = ["tinyint", "smallint", "int", "float", "double"];

/** What two fields are matched by. Case is ignored, and repeats of a name go by their order. */
export function keysOf(fields: readonly Pick<Field, "name">[]): string[] {
  const counts = new Map<string, number>();
  return fields.map(({ name }) => {
    const folded = name.toLowerCase();
    const count = counts.get(folded) ?? 0;
    counts.set(folded, count + 1);
    return `${count} ${folded}`;
  });
}

function widerFields(
  left: readonly Field[],
  right: readonly Field[],
  otherwise?: DataType,
): DataType | undefined {
  const fields = new Map(keysOf(left).map((key, index) => [key, left[index]]));
  for (const [index, key] of keysOf(right).entries()) {
    const known = fields.get(key) ?? right[index];
    const type = widerType(known.type, right[index].type, otherwise);
    if (!type) {
      return undefined;
    }
    fields.set(key, { name: known.name, type });
  }
  return structType([...fields.values()]);
}

/**
 * The type that holds the values of both, as in a UNION, but that text mixes with nothing. `otherwise` stands
 * in wherever within them there is none.
 */
export function widerType(
  left: DataType,
  right: DataType,
  otherwise?: DataType,
): DataType | undefined {
  if (left.kind === "void" || right.kind === "void") {
    return left.kind === "void" ? right : left;
  }
  if (left.kind === "struct" && right.kind === "struct") {
    return widerFields(left.fields, right.fields, otherwise);
  }
  if (left.kind === "array" && right.kind === "array") {
    const element = widerType(left.element, right.element, otherwise);
    return element && arrayType(element);
  }
  if (left.kind === "map" && right.kind === "map") {
    const key = widerType(left.key, right.key, otherwise);
    const value = widerType(left.value, right.value, otherwise);
    return key && value && mapType(key, value);
  }
  const mixes =
    (left.kind === "string") !== (right.kind === "string") || isNested(left) || isNested(right);
  return (mixes ? undefined : commonType([left, right])) ?? otherwise;
}

/** Takes values of a type that is not nested to a wider one. Undefined where one does not fit. */
export function widener(
  from: DataType,
  to: DataType,
  zone: TimeZone,
): (value: Value) => Value | undefined {
  const cast = casterOf(from, to, false, zone);
  return (value) => (value === null ? null : cast?.(value));
}

/** Where a column is being widened. */
export interface Widening {
  readonly column: string;
  /** The session's, in which a date becomes a timestamp. */
  readonly zone: TimeZone;
  readonly task: Task;
}

async function widenedValues(
  vector: Vector,
  type: DataType,
  { column, zone, task }: Widening,
): Promise<Vector> {
  const widen = widener(vector.type, type, zone);
  const checked = (value: Value): Value => {
    const wider = widen(value);
    if (wider === undefined) {
      const message = `The value ${describeValue(vector.type, value)} in \`${column}\` does not fit ${typeName(type)}, which the column has in other files.`;
      throw new SashframeError("ARITHMETIC_OVERFLOW", message, { column });
    }
    return wider;
  };
  const pieces: Vector[] = [];
  for (let start = 0; start < vector.length; start += ROWS_PER_STEP) {
    const rows = slice(vector, start, Math.min(start + ROWS_PER_STEP, vector.length));
    pieces.push(vectorOf(type, valuesOf(rows).map(checked)));
    await task.checkpoint();
  }
  return concat(type, pieces);
}

/** `type` is what `widerType` gave for the vector's and others. */
export async function widened(vector: Vector, type: DataType, widening: Widening): Promise<Vector> {
  const { type: from, length } = vector;
  if (from.kind === "void") {
    return constantVector(type, null, length);
  }
  if (vector.layout === "struct" && from.kind === "struct" && type.kind === "struct") {
    const own = new Map(keysOf(from.fields).map((key, index) => [key, vector.fields[index]]));
    const fields: Vector[] = [];
    for (const [index, key] of keysOf(type.fields).entries()) {
      const [part, wanted] = [own.get(key), type.fields[index].type];
      fields.push(
        part ? await widened(part, wanted, widening) : constantVector(wanted, null, length),
      );
    }
    return { ...vector, type, fields };
  }
  if (vector.layout === "list" && (type.kind === "array" || type.kind === "map")) {
    return {
      ...vector,
      type,
      elements: await widened(vector.elements, elementType(type), widening),
    };
  }
  if (sameType(from, type)) {
    return vector;
  }
  if (vector.layout === "fixed" && [from, type].every(({ kind }) => PLAIN_NUMBERS.includes(kind))) {
    const values = arrayFor(type, length) as NumberArray;
    values.set(vector.values as NumberArray);
    return fixedVector(type, values, vector.validity);
  }
  return widenedValues(vector, type, widening);
}

/**
 * Nested vectors whose rows repeat those of another. An array that stands beside each of its own elements,
 * or in every row of its partition, would take quadratic room if it were copied. A shared vector is an
 * ordinary one to any reader, but its rows are copied only if somebody looks inside it.
 */
import type { Validity } from "./validity.ts";
import type { ListVector, StructVector, Vector } from "./vector.ts";

export type NestedVector = ListVector | StructVector;

/** Row i of a shared vector is row `rows[i]` of `source`, which is not itself shared. None is -1. */
export interface Origin {
  readonly source: NestedVector;
  readonly rows: Int32Array;
}

const origins = new WeakMap<Vector, Origin>();

export function originOf(vector: Vector): Origin | undefined {
  return origins.get(vector);
}

/** `copy` makes the same rows as a plain vector. It is called once at most. */
export function sharedVector(origin: Origin, validity: Validity, copy: () => Vector): Vector {
  const { layout, type } = origin.source;
  const vector = { layout, type, length: origin.rows.length, validity } as Vector;
  let copied: Vector | undefined;
  for (const part of layout === "list" ? ["offsets", "elements"] : ["fields"]) {
    const get = (): unknown => {
      copied ??= copy();
      return Reflect.get(copied, part);
    };
    Object.defineProperty(vector, part, { enumerable: true, get });
  }
  origins.set(vector, origin);
  return vector;
}

/** About how many elements the given rows hold, or all the rows. Lists within lists count as one. */
function elementsIn(vector: Vector, rows?: Int32Array): number {
  if (vector.layout === "struct") {
    return vector.fields.reduce((sum, field) => sum + elementsIn(field, rows), 0);
  }
  if (vector.layout !== "list") {
    return 0;
  }
  const { offsets, length } = vector;
  const sizeOf = (row: number): number => (row < 0 ? 0 : offsets[row + 1] - offsets[row]);
  return rows?.reduce((sum, row) => sum + sizeOf(row), 0) ?? offsets[length] - offsets[0];
}

/** Whether a copy of these rows would be much larger than both the vector and the list of rows. */
export function isWorthSharing(vector: Vector, rows: Int32Array): vector is NestedVector {
  return elementsIn(vector, rows) > 2 * (elementsIn(vector) + rows.length);
}

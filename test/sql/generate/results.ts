/** Compares the results of two DataFrames: names, types and every value. */
import { valuesOf } from "../../../src/columns/values.ts";
import { typeName } from "../../../src/plan/types/data-type.ts";

/** The columns of a DataFrame, with values in their exact form. */
export async function resultOf(frame) {
  const { backend, queryOf } = frame.context;
  const { fields, vectors } = await backend.collect(queryOf(frame.relation), {});
  return fields.map(({ name, type }, index) => ({ name, type, values: valuesOf(vectors[index]) }));
}

/** Engines add floating-point numbers in different orders, so the last digits may differ. */
const TOLERANCES = { double: 1e-9, float: 1e-6 };

function isSame(type, left, right): boolean {
  if (Array.isArray(left) && Array.isArray(right)) {
    const typeAt = (index) =>
      type.element ??
      type.fields?.[index].type ?? { fields: [{ type: type.key }, { type: type.value }] };
    return (
      left.length === right.length &&
      left.every((part, index) => isSame(typeAt(index), part, right[index]))
    );
  }
  if (type.kind in TOLERANCES && Number.isFinite(left) && Number.isFinite(right)) {
    return Math.abs(left - right) <= TOLERANCES[type.kind] * Math.max(1, Math.abs(left));
  }
  return Object.is(left, right);
}

function show(value): string {
  return Array.isArray(value) ? `[${value.map(show).join(", ")}]` : String(value);
}

/** The first difference in words, or null where there is none. */
export function differenceOf(left, right): string | null {
  const header = (columns) =>
    columns.map(({ name, type }) => `${name}: ${typeName(type)}`).join(", ");
  if (header(left) !== header(right)) {
    return `columns (${header(left)}) against (${header(right)})`;
  }
  for (const [index, { name, type, values }] of left.entries()) {
    const others = right[index].values;
    if (values.length !== others.length) {
      return `${values.length} rows against ${others.length}`;
    }
    const row = values.findIndex((value, position) => !isSame(type, value, others[position]));
    if (row >= 0) {
      return `${name} in row ${row}: ${show(values[row])} against ${show(others[row])}`;
    }
  }
  return null;
}

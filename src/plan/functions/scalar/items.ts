/** Reaching into an array, a map or a struct. */
import { SashframeError } from "../../errors.ts";
import type { Bound } from "../../expression/bound.ts";
import { didYouMean } from "../../suggest.ts";
import { castsImplicitly, castTo } from "../../types/coercion.ts";
import {
  arrayType,
  type DataType,
  INT,
  type MapType,
  STRING,
  type StructType,
} from "../../types/data-type.ts";
import { literal } from "../../types/value.ts";
import { argumentAs, constantOf, mismatch } from "./define.ts";

export function elementOf(name: string, array: Bound): DataType {
  if (array.type.kind !== "array") {
    throw mismatch(name, "an array", [array]);
  }
  return array.type.element;
}

export function mapOf(name: string, map: Bound): MapType {
  if (map.type.kind !== "map") {
    throw mismatch(name, "a map", [map]);
  }
  return map.type;
}

function bindField(operand: Bound, { fields }: StructType, key: Bound): Bound {
  const wanted = String(constantOf("getField", "name", key, STRING));
  const matches = fields.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (matches.length > 1) {
    throw new SashframeError(
      "AMBIGUOUS_COLUMN",
      `The struct has several fields called \`${wanted}\`.`,
    );
  }
  if (matches.length === 0) {
    const names = fields.map(({ name }) => name);
    const message = `The struct has no field \`${wanted}\`.${didYouMean(wanted, names)} Its fields are ${names.join(", ")}.`;
    throw new SashframeError("UNKNOWN_COLUMN", message);
  }
  return { kind: "item", operand, key: literal(STRING, matches[0].name), type: matches[0].type };
}

/** The key into an array or a map, and the type of what it finds. */
export function lookup(name: string, collection: Bound, key: Bound): [key: Bound, found: DataType] {
  const { type } = collection;
  if (type.kind === "map") {
    return [argumentAs(name, key, type.key), type.value];
  }
  if (type.kind !== "array") {
    throw mismatch(name, "an array, a map or a struct", [collection]);
  }
  if (!castsImplicitly(key.type, INT)) {
    throw mismatch(name, "an integer index", [key]);
  }
  return [castTo(key, INT), type.element];
}

/** `operand[key]`. A field's name on an array of structs gives the array of that field. */
export function bindItem(operand: Bound, key: Bound): Bound {
  const { type } = operand;
  if (type.kind === "struct") {
    return bindField(operand, type, key);
  }
  if (type.kind === "array" && type.element.kind === "struct" && key.type.kind === "string") {
    const field = bindField(operand, type.element, key);
    return { ...field, type: arrayType(field.type) };
  }
  const [checked, found] = lookup("[]", operand, key);
  return { kind: "item", operand, key: checked, type: found };
}

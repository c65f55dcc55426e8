/** Binds `explode` and its kin. The engine has only `explode`, so the others explode a changed array. */
import { Binder, type Clause } from "../bind/binder.ts";
import { checkCall } from "../bind/calls.ts";
import { readFields } from "../bind/names.ts";
import { SashframeError } from "../errors.ts";
import { type Bound, type ColumnReference, newColumn } from "../expression/bound.ts";
import { type Call, callOf, type Expression, nameOf } from "../expression/expression.ts";
import { printBound } from "../expression/print.ts";
import type { GeneratorDefinition } from "../functions/definition.ts";
import { relationOf } from "../relation.ts";
import { type ArrayType, INT, type StructType, typeName, VOID } from "../types/data-type.ts";
import { literal } from "../types/value.ts";

const ITEMS = nameOf("items");

function explode(collection: Bound, names: readonly string[], binder: Binder): ColumnReference[] {
  const { type } = collection;
  const types = type.kind === "map" ? [type.key, type.value] : [(type as ArrayType).element];
  const columns = types.map((each, index) => newColumn(names[index], each));
  binder.addStep({ kind: "explode", collection, columns });
  return columns;
}

/** Explodes an array of structs, and gives their fields as columns with these names. */
function fieldsOfEach(
  array: Bound,
  fields: readonly string[],
  names: readonly string[],
  binder: Binder,
): ColumnReference[] {
  const [entry] = explode(array, ["entry"], binder);
  return fields.map((field, index) => binder.materialize(readFields(entry, [field]), names[index]));
}

/** `ITEMS` as an array of structs that have all the fields which a generator can give. */
function entries(isMap: boolean): Expression {
  const element = isMap ? "key" : "col";
  const value: Expression = { kind: "item", operand: ITEMS, key: nameOf(element) };
  const values: Expression[] = isMap ? [{ kind: "alias", operand: value, name: "value" }] : [];
  const body = callOf("struct", nameOf("pos"), nameOf(element), ...values);
  const elements = isMap ? callOf("map_keys", ITEMS) : ITEMS;
  return callOf("transform", elements, { kind: "lambda", parameters: [element, "pos"], body });
}

function orOneNull(array: Expression): Expression {
  const when = callOf(">", callOf("size", ITEMS), literal(INT, 0));
  return {
    kind: "case",
    branches: [{ when, result: array }],
    otherwise: callOf("array", literal(VOID, null)),
  };
}

function namesOf({ name, numbersRows, structs }: GeneratorDefinition, collection: Bound): string[] {
  const { type } = collection;
  if (structs) {
    return ((type as ArrayType).element as StructType).fields.map((field) => field.name);
  }
  if (type.kind !== "array" && type.kind !== "map") {
    const message = `${name} needs an array or a map, and ${printBound(collection)} is of type ${typeName(type)}.`;
    throw new SashframeError("TYPE_MISMATCH", message);
  }
  return [...(numbersRows ? ["pos"] : []), ...(type.kind === "map" ? ["key", "value"] : ["col"])];
}

/** The columns that the call gives. */
export function bindGenerator(
  written: Call,
  aliases: readonly string[] | null,
  binder: Binder,
  clause: Clause,
): ColumnReference[] {
  const [definition, call] = checkCall(written, binder) as [GeneratorDefinition, Call];
  const args = call.args.map((arg) => binder.bind(arg, clause));
  const collection = definition.structs?.(args) ?? args[0];
  const fields = namesOf(definition, collection);
  if (aliases && aliases.length !== fields.length) {
    const listed = fields.map((field) => `\`${field}\``).join(" and ");
    const message = `${definition.name} gives ${listed} here, so it takes one name for each. Use it in select.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const names = aliases ?? fields;
  if (definition.structs && !definition.keepsEmpty) {
    return fieldsOfEach(collection, fields, names, binder);
  }
  if (!definition.numbersRows && !definition.keepsEmpty) {
    return explode(collection, names, binder);
  }

  const items = relationOf(binder.relation.node, [binder.materialize(collection, "items")]);
  const structs = definition.structs ? ITEMS : entries(collection.type.kind === "map");
  const array = new Binder(items).bind(definition.keepsEmpty ? orOneNull(structs) : structs, {
    name: definition.name,
  });
  return fieldsOfEach(array, fields, names, binder);
}

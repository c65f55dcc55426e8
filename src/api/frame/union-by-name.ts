/** A union that matches columns, and the fields of structs, by name. */
import { attributeNamed, referenceTo } from "../../plan/bind/names.ts";
import { selectBlock, union } from "../../plan/build/index.ts";
import { callOf, type Expression, nameOf } from "../../plan/expression/expression.ts";
import { fieldsOf, type Relation } from "../../plan/relation.ts";
import {
  arrayType,
  type DataType,
  type Field,
  STRING,
  sameType,
  structType,
  VOID,
} from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";

const NULL = literal(VOID, null);

function fieldLike({ name }: Field, fields: readonly Field[]): Field | undefined {
  return fields.find((field) => field.name.toLowerCase() === name.toLowerCase());
}

/** The left's fields and then those that only the right has, at every level. Only the names matter. */
function mergedFields(left: readonly Field[], right: readonly Field[]): Field[] {
  const shared = left.map((field) => ({
    name: field.name,
    type: mergedShape(field.type, fieldLike(field, right)?.type ?? VOID),
  }));
  return [...shared, ...right.filter((field) => !fieldLike(field, left))];
}

function mergedShape(left: DataType, right: DataType): DataType {
  if (left.kind === "struct" && right.kind === "struct") {
    return structType(mergedFields(left.fields, right.fields));
  }
  return left.kind === "array" && right.kind === "array"
    ? arrayType(mergedShape(left.element, right.element))
    : left;
}

/** `value`, of type `type`, with the fields of its structs in the order of `shape`'s. */
function reshaped(
  value: Expression,
  type: DataType,
  shape: DataType,
  allowMissing: boolean,
): Expression {
  if (sameType(type, shape)) {
    return value;
  }
  if (type.kind === "array" && shape.kind === "array") {
    const body = reshaped(nameOf("element"), type.element, shape.element, allowMissing);
    return callOf("transform", value, { kind: "lambda", parameters: ["element"], body });
  }
  if (type.kind !== "struct" || shape.kind !== "struct") {
    return value;
  }
  const args = shape.fields.flatMap((wanted) => {
    const key = literal(STRING, wanted.name);
    const own = fieldLike(wanted, type.fields);
    const field = reshaped(
      { kind: "item", operand: value, key },
      own?.type ?? VOID,
      wanted.type,
      allowMissing,
    );
    return [key, allowMissing && !own ? NULL : field];
  });
  const branch = { when: callOf("isnotnull", value), result: callOf("named_struct", ...args) };
  return { kind: "case", branches: [branch], otherwise: null };
}

export function unionByName(left: Relation, right: Relation, allowMissing: boolean): Relation {
  const all = mergedFields(fieldsOf(left), fieldsOf(right));
  const inOrder = (side: Relation): Relation => {
    const fields = fieldsOf(side);
    const columnFor = (wanted: Field): Expression => {
      if (allowMissing && !fieldLike(wanted, fields)) {
        return NULL;
      }
      const attribute = attributeNamed(side, wanted.name);
      return reshaped(referenceTo(attribute), attribute.column.type, wanted.type, allowMissing);
    };
    const items = all.map((field): Expression => {
      const operand = columnFor(field);
      return operand.kind === "boundName" ? operand : { kind: "alias", operand, name: field.name };
    });
    return selectBlock(side, { items });
  };
  return union([inOrder(left), inOrder(right)]);
}

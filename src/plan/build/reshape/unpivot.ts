/** Turns columns into rows. */
import { directReference, findColumn, referenceTo } from "../../bind/names.ts";
import { SashframeError } from "../../errors.ts";
import { aliased, callOf, type Expression, partsOf } from "../../expression/expression.ts";
import { columnsOf, type Relation } from "../../relation.ts";
import { type DataType, STRING, typeName } from "../../types/data-type.ts";
import { literal } from "../../types/value.ts";
import { filter } from "../rows.ts";
import { selectBlock } from "../select-block.ts";
import { requireCommonType } from "../set-operations.ts";

export interface Unpivot {
  /** What each new row repeats. */
  readonly ids: readonly Expression[];
  /** Each row gives a new one for each of these. It has a value for each of `valueNames`. */
  readonly entries: readonly { readonly label: string; readonly values: readonly Expression[] }[];
  readonly labelName: string;
  readonly valueNames: readonly string[];
  /** Whether to keep a new row whose values are all NULL. */
  readonly keepsNulls: boolean;
}

/** The relation's columns that none of `used` names. */
export function otherColumns(relation: Relation, used: readonly Expression[]): Expression[] {
  const named = new Set(
    used.flatMap(partsOf).map((part) => {
      const isName = part.kind === "name" || part.kind === "boundName";
      return isName ? findColumn(part, relation)?.attribute : undefined;
    }),
  );
  return relation.attributes.filter((attribute) => !named.has(attribute)).map(referenceTo);
}

/** Unlike a union, this does not read text as numbers or dates. */
function typeOfValues(types: readonly DataType[], name: string): DataType {
  const type = requireCommonType(types, name, "an unpivot");
  if (type.kind !== "string" && types.some(({ kind }) => kind === "string")) {
    const names = [...new Set(types.map(typeName))].join(" and ");
    const message = `In an unpivot, column \`${name}\` has the types ${names}, which do not mix. Cast them to one.`;
    throw new SashframeError("TYPE_MISMATCH", message, { column: name });
  }
  return type;
}

export function unpivot(
  relation: Relation,
  { ids, entries, labelName, valueNames, keepsNulls }: Unpivot,
): Relation {
  const width = valueNames.length;
  const odd = entries.find(({ values }) => values.length !== width);
  if (odd || entries.length === 0) {
    const message = odd
      ? `An unpivot into ${width} columns needs as many in each entry, and \`${odd.label}\` has ${odd.values.length}.`
      : "An unpivot needs at least one column to turn into rows.";
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const wide = selectBlock(relation, {
    items: [...ids, ...entries.flatMap(({ values }) => values)],
  });
  const cells = columnsOf(wide).slice(ids.length);
  const types = valueNames.map((name, place) =>
    typeOfValues(
      entries.map((_, entry) => cells[entry * width + place].type),
      name,
    ),
  );
  const fieldAt = (place: number): Expression => literal(STRING, `col${place + 1}`);
  const structs = entries.map(({ label }, entry) => {
    const values = types.map((type, place): Expression => {
      return {
        kind: "cast",
        operand: directReference(cells[entry * width + place]),
        type,
        lenient: false,
      };
    });
    return callOf("struct", literal(STRING, label), ...values);
  });
  const kept = wide.attributes.slice(0, ids.length).map(referenceTo);
  const long = selectBlock(wide, {
    items: [...kept, callOf("explode", callOf("array", ...structs))],
  });
  const operand = directReference(long.attributes[ids.length].column);
  const fields = [labelName, ...valueNames].map((name, place) =>
    aliased({ kind: "item", operand, key: fieldAt(place) }, name),
  );
  const result = { ...selectBlock(long, { items: [...kept, ...fields] }), hidden: [] };
  const values = result.attributes
    .slice(-width)
    .map((value) => callOf("isnotnull", referenceTo(value)));
  return keepsNulls
    ? result
    : filter(
        result,
        values.reduce((left, right) => callOf("or", left, right)),
      );
}

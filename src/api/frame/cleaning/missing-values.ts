/** `fillna` and `dropna`. As in Spark, NaN counts as missing too. */
import { referenceTo } from "../../../plan/bind/names.ts";
import { filter, selectBlock } from "../../../plan/build/index.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { joinLinks } from "../../../plan/expression/chain.ts";
import { callOf, type Expression } from "../../../plan/expression/expression.ts";
import type { Attribute, Relation } from "../../../plan/relation.ts";
import { type DataType, isFloating, isNumeric } from "../../../plan/types/data-type.ts";
import { COUNT, checkOptions, NAMES, oneOf } from "../../option-rules.ts";
import { describeJs, isPlainRecord } from "../../values/from-js.ts";
import { literalOf } from "../../values/infer.ts";
import { attributeCalled, attributesNamed } from "../column-lookup.ts";

/** A value that can stand in for NULL. */
export type FillValue = number | bigint | string | boolean;

/** Which rows `dropna` drops. */
export interface DropNaOptions {
  /** Drop a row if any of the columns is missing (the default), or only if all are. */
  readonly how?: "any" | "all";
  /** Keep the rows with at least this many values present. It overrides `how`. */
  readonly thresh?: number;
  /** The columns to look at; by default, all. */
  readonly subset?: string | readonly string[];
}

/** The column, with NULL for NaN. */
function present(attribute: Attribute): Expression {
  const column = referenceTo(attribute);
  const { type } = attribute.column;
  return isFloating(type)
    ? callOf("nanvl", column, { kind: "literal", type, value: null })
    : column;
}

export function suits(value: FillValue, type: DataType): boolean {
  const isNumber = typeof value === "number" || typeof value === "bigint";
  return type.kind === "void" || (isNumber ? isNumeric(type) : typeof value === type.kind);
}

function fillsOf(
  relation: Relation,
  value: FillValue | Readonly<Record<string, FillValue>>,
  subset?: string | readonly string[],
): Map<Attribute, FillValue> {
  if (isPlainRecord(value)) {
    return new Map(
      Object.entries(value).map(([name, fill]) => [attributeCalled(relation, name), fill]),
    );
  }
  if (!["number", "bigint", "string", "boolean"].includes(typeof value)) {
    const message = `fillna takes a number, a string, a boolean or an object of them, not ${describeJs(value)}.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const suited = attributesNamed(relation, subset).filter(({ column }) =>
    suits(value, column.type),
  );
  return new Map(suited.map((attribute) => [attribute, value]));
}

export function fillMissing(...[relation, value, subset]: Parameters<typeof fillsOf>): Relation {
  const fills = fillsOf(relation, value, subset);
  const items = relation.attributes.map((attribute): Expression => {
    if (!fills.has(attribute)) {
      return referenceTo(attribute);
    }
    const { name, type } = attribute.column;
    const operand = literalOf(fills.get(attribute));
    // A column of nothing but NULL has no type of its own, and takes the value's.
    const fill: Expression =
      type.kind === "void" ? operand : { kind: "cast", operand, type, lenient: false };
    return { kind: "alias", operand: callOf("coalesce", present(attribute), fill), name };
  });
  return selectBlock(relation, { items });
}

const DROP_RULES = { how: oneOf("any", "all"), thresh: COUNT, subset: NAMES };

type Subset = DropNaOptions["subset"];

/** The options by name, or in the order of PySpark's `dropna` or of Scala's `na.drop`. */
export type DropNaArguments =
  | [options?: DropNaOptions]
  | [how: "any" | "all", subset?: Subset]
  | [how: "any" | "all", thresh: number | null, subset?: Subset];

function dropOptionsOf([first = {}, second, third]: DropNaArguments): DropNaOptions {
  if (typeof first !== "string") {
    return first;
  }
  return typeof second === "number"
    ? { how: first, thresh: second, subset: third }
    : { how: first, subset: second ?? third };
}

export function dropMissing(relation: Relation, given: DropNaArguments): Relation {
  const options = dropOptionsOf(given);
  checkOptions("dropna", options, DROP_RULES);
  const { how = "any", thresh, subset } = options;
  const counts = attributesNamed(relation, subset).map((attribute) => ({
    name: "+",
    operand: callOf("int", callOf("isnotnull", present(attribute))),
  }));
  const fewest = thresh ?? (how === "any" ? counts.length : 1);
  return filter(
    relation,
    callOf(">=", joinLinks<Expression>(literalOf(0), counts, callOf), literalOf(fewest)),
  );
}

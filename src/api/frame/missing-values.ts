/** `fillna` and `dropna`. As in Spark, NaN counts as missing too. */
import { attributeNamed, referenceTo } from "../../plan/bind/names.ts";
import { filter, selectBlock } from "../../plan/build/index.ts";
import { SashframeError } from "../../plan/errors.ts";
import { callOf, type Expression } from "../../plan/expression/expression.ts";
import type { Attribute, Relation } from "../../plan/relation.ts";
import { type DataType, INT, isFloating, isNumeric } from "../../plan/types/data-type.ts";
import { describeJs, isPlainRecord } from "../values/from-js.ts";
import { literalOf } from "../values/infer.ts";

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

export function attributesNamed(
  relation: Relation,
  names?: string | readonly string[],
): readonly Attribute[] {
  return names === undefined
    ? relation.attributes
    : [names].flat().map((name) => attributeNamed(relation, name));
}

/** The column, with NULL for NaN. */
function present(attribute: Attribute): Expression {
  const column = referenceTo(attribute);
  const { type } = attribute.column;
  return isFloating(type)
    ? callOf("nanvl", column, { kind: "literal", type, value: null })
    : column;
}

function suits(value: FillValue, type: DataType): boolean {
  const isNumber = typeof value === "number" || typeof value === "bigint";
  return isNumber ? isNumeric(type) : typeof value === type.kind;
}

function fillsOf(
  relation: Relation,
  value: FillValue | Readonly<Record<string, FillValue>>,
  subset?: string | readonly string[],
): Map<Attribute, FillValue> {
  if (isPlainRecord(value)) {
    return new Map(
      Object.entries(value).map(([name, fill]) => [attributeNamed(relation, name), fill]),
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
    const fill = {
      kind: "cast",
      operand: literalOf(fills.get(attribute)),
      type,
      lenient: false,
    } as const;
    return { kind: "alias", operand: callOf("coalesce", present(attribute), fill), name };
  });
  return selectBlock(relation, { items });
}

/** Balanced, so that thousands of columns do not nest deeply. */
function sumOf(terms: readonly Expression[]): Expression {
  if (terms.length <= 1) {
    return terms[0] ?? literalOf(0);
  }
  const middle = terms.length >> 1;
  return callOf("+", sumOf(terms.slice(0, middle)), sumOf(terms.slice(middle)));
}

export function dropMissing(
  relation: Relation,
  { how = "any", thresh, subset }: DropNaOptions,
): Relation {
  if (how !== "any" && how !== "all") {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `\`how\` is "any" or "all", not ${describeJs(how)}.`,
    );
  }
  const counts = attributesNamed(relation, subset).map((attribute): Expression => {
    return {
      kind: "cast",
      operand: callOf("isnotnull", present(attribute)),
      type: INT,
      lenient: false,
    };
  });
  const fewest = thresh ?? (how === "any" ? counts.length : 1);
  return filter(relation, callOf(">=", sumOf(counts), literalOf(fewest)));
}

/** `replace`: swaps some values for others, in every column of their kind. */
import { referenceTo } from "../../../plan/bind/names.ts";
import { selectBlock } from "../../../plan/build/index.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { callOf, type Expression } from "../../../plan/expression/expression.ts";
import type { Relation } from "../../../plan/relation.ts";
import { describeJs, isPlainRecord } from "../../values/from-js.ts";
import { literalOf } from "../../values/infer.ts";
import { attributesNamed } from "../column-lookup.ts";
import { type FillValue, suits } from "./missing-values.ts";

type Subset = string | readonly string[];
type Replacement = FillValue | null;

/** Old values with their new ones, or the two apart. An object's keys are text, so numbers need a Map. */
export type ReplaceArguments =
  | [
      pairs: ReadonlyMap<FillValue, Replacement> | Readonly<Record<string, Replacement>>,
      subset?: Subset,
    ]
  | [
      old: FillValue | readonly FillValue[],
      replacement: Replacement | readonly Replacement[],
      subset?: Subset,
    ];

function refuse(reason: string): never {
  throw new SashframeError("INVALID_ARGUMENT", `replace ${reason}.`);
}

function pairsOf([first, second, third]: ReplaceArguments): [pairs: unknown[][], subset?: Subset] {
  if (first instanceof Map || isPlainRecord(first)) {
    // PySpark has the subset third, after a value that is not used.
    return [
      first instanceof Map ? [...first] : Object.entries(first),
      third ?? (second as Subset | undefined) ?? undefined,
    ];
  }
  const olds = [first].flat();
  if (Array.isArray(second) && second.length !== olds.length) {
    refuse(`takes as many new values as old ones, not ${second.length} for ${olds.length}`);
  }
  return [olds.map((old, index) => [old, Array.isArray(second) ? second[index] : second]), third];
}

function kindOf(value: unknown): string {
  const kind = typeof value === "bigint" ? "number" : typeof value;
  return ["number", "string", "boolean"].includes(kind)
    ? kind
    : refuse(
        `takes numbers, strings or booleans, and null as a new value, not ${describeJs(value)}`,
      );
}

export function replaceValues(relation: Relation, given: ReplaceArguments): Relation {
  const [pairs, subset] = pairsOf(given);
  const kinds = new Set(
    pairs.flatMap(([old, value]) => (value === null ? [old] : [old, value])).map(kindOf),
  );
  if (kinds.size > 1) {
    refuse(
      "takes values of one kind: all numbers, all strings or all booleans. For pairs of numbers, use a Map",
    );
  }
  const chosen = new Set(attributesNamed(relation, subset));
  const items = relation.attributes.map((attribute): Expression => {
    const column = referenceTo(attribute);
    const { name, type } = attribute.column;
    if (!chosen.has(attribute) || pairs.length === 0 || !suits(pairs[0][0] as FillValue, type)) {
      return column;
    }
    const branches = pairs.map(([old, value]) => ({
      when: callOf("=", column, literalOf(old)),
      result: { kind: "cast", operand: literalOf(value), type, lenient: false } as const,
    }));
    return type.kind === "void"
      ? column
      : { kind: "alias", operand: { kind: "case", branches, otherwise: column }, name };
  });
  return selectBlock(relation, { items });
}

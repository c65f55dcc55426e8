/** `sample` and `randomSplit`. With a seed they choose the rows that Spark does in a single partition. */
import { referenceTo } from "../../../plan/bind/names.ts";
import { filter, selectBlock, sort } from "../../../plan/build/index.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { callOf, type Expression, nameOf } from "../../../plan/expression/expression.ts";
import type { Relation } from "../../../plan/relation.ts";
import { DOUBLE, typeName } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { checkOptions, FLAG, type Rule } from "../../option-rules.ts";
import { literalOf } from "../../values/infer.ts";

/** The options of `sample`. */
export interface SampleOptions {
  /** The chance of each row, or with replacement how often it is expected to come. */
  readonly fraction: number;
  readonly seed?: number | bigint;
  readonly withReplacement?: boolean;
}

/** The options by name, or in Spark's order. */
export type SampleArguments =
  | [options: SampleOptions]
  | [fraction: number, seed?: number | bigint]
  | [withReplacement: boolean, fraction: number, seed?: number | bigint];

const MOST_REPEATS = 100;

const SEED: Rule = {
  expected: "a whole number",
  accepts: (value) => typeof value === "bigint" || Number.isSafeInteger(value),
};

function optionsOf([first, second, third]: SampleArguments): SampleOptions {
  if (typeof first === "boolean") {
    return { withReplacement: first, fraction: second as number, seed: third };
  }
  return typeof first === "number" ? { fraction: first, seed: second } : first;
}

/** The rows with a last column that holds a random number from 0 up to 1, and that column. */
function withDraws(relation: Relation, seed: number | bigint | undefined): [Relation, Expression] {
  const draw = callOf("rand", ...(seed === undefined ? [] : [literalOf(seed)]));
  const items = [...relation.attributes.map(referenceTo), draw];
  const drawn = selectBlock(relation, { items });
  return [drawn, referenceTo(drawn.attributes[items.length - 1])];
}

function withoutLastColumn(relation: Relation): Relation {
  return { ...relation, attributes: relation.attributes.slice(0, -1), hidden: [] };
}

function rowsDrawn([drawn, draw]: [Relation, Expression], from: number, to: number): Relation {
  const within = callOf(
    "and",
    callOf(">=", draw, literal(DOUBLE, from)),
    callOf("<", draw, literal(DOUBLE, to)),
  );
  return withoutLastColumn(filter(drawn, within));
}

/** The chances that a Poisson count with this mean is at most 0, 1, 2 and so on, until one is as good as sure. */
function poissonSteps(mean: number): number[] {
  const steps: number[] = [];
  let chance = Math.exp(-mean);
  for (let sum = chance; sum < 1 - 1e-12; sum += chance) {
    steps.push(sum);
    chance *= mean / steps.length;
  }
  return steps;
}

export function sampleOf(relation: Relation, given: SampleArguments): Relation {
  const options = optionsOf(given) ?? {};
  const { fraction, seed, withReplacement } = options;
  const most = withReplacement ? MOST_REPEATS : 1;
  const isFraction = (value: unknown): boolean =>
    typeof value === "number" && value >= 0 && value <= most;
  const rules = {
    fraction: { expected: `a number from 0 to ${most}`, accepts: isFraction },
    seed: SEED,
    withReplacement: FLAG,
  };
  checkOptions("sample", { ...options, fraction: fraction ?? Number.NaN }, rules);
  const [drawn, draw] = withDraws(relation, seed);
  if (!withReplacement || fraction === 0) {
    return rowsDrawn([drawn, draw], 0, fraction);
  }
  // A row comes once for each step that its draw has passed.
  const steps = callOf(
    "array",
    ...[...poissonSteps(fraction), 1].map((step) => literal(DOUBLE, step)),
  );
  const passed = callOf("filter", steps, {
    kind: "lambda",
    parameters: ["step"],
    body: callOf("<=", nameOf("step"), draw),
  });
  const items = [
    ...withoutLastColumn(drawn).attributes.map(referenceTo),
    callOf("explode", passed),
  ];
  return withoutLastColumn(selectBlock(drawn, { items }));
}

/** As in Spark the rows are sorted first, so that each part sees the same row with the same draw. */
export function splitsOf(
  relation: Relation,
  weights: readonly number[],
  seed?: number | bigint,
): Relation[] {
  checkOptions("randomSplit", { seed }, { seed: SEED });
  const areWeights =
    Array.isArray(weights) && weights.every((weight) => Number.isFinite(weight) && weight >= 0);
  const total = areWeights ? weights.reduce((sum, weight) => sum + weight, 0) : 0;
  if (total === 0) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      "randomSplit takes an array of weights, none negative and not all 0.",
    );
  }
  const orders = relation.attributes
    .filter(({ column }) => !/\bmap<|^interval$/.test(typeName(column.type)))
    .map((attribute) => ({
      expression: referenceTo(attribute),
      descending: false,
      nullsFirst: true,
    }));
  const draws = withDraws(orders.length > 0 ? sort(relation, orders) : relation, seed);
  let reached = 0;
  return weights.map((weight) => {
    const from = reached;
    reached += weight;
    return rowsDrawn(draws, from / total, reached / total);
  });
}

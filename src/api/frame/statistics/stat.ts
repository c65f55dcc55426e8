/** The methods of `df.stat`, each of which runs a query. Their treatment of NULL is Spark's. */
import { referenceTo } from "../../../plan/bind/names.ts";
import { selectBlock } from "../../../plan/build/index.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { callOf, type Expression } from "../../../plan/expression/expression.ts";
import { DOUBLE, INT, isNumeric, STRING, typeName } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import type { ActionOptions } from "../../../protocol/task.ts";
import type { DataFrame } from "../../data-frame.ts";
import { attributeCalled } from "../column-lookup.ts";

/**
 * The methods for statistics, which a DataFrame also has itself.
 *
 * @example
 * console.log(await session.range(101).stat.approxQuantile("id", [0.5], 0)); // [50]
 */
export type DataFrameStatFunctions = Pick<
  DataFrame,
  "approxQuantile" | "corr" | "cov" | "crosstab"
>;

function asDouble(method: string, frame: DataFrame, name: string): Expression {
  const attribute = attributeCalled(frame.relation, name);
  const { type } = attribute.column;
  if (!isNumeric(type)) {
    throw new SashframeError(
      "TYPE_MISMATCH",
      `${method} takes numeric columns, and \`${name}\` is ${typeName(type)}.`,
    );
  }
  return callOf("double", referenceTo(attribute));
}

function named(operand: Expression, name: string): Expression {
  return { kind: "alias", operand, name };
}

async function totals(
  frame: DataFrame,
  aggregates: readonly Expression[],
  options: ActionOptions,
): Promise<unknown[]> {
  const items = aggregates.map((aggregate, index) => named(aggregate, `total_${index}`));
  const [row] = await frame
    .derive(selectBlock(frame.relation, { items, groupBy: [] }))
    .collect(options);
  return Object.values(row);
}

/** NULL and NaN are left out, and a column with nothing else gives no quantiles. */
export async function quantilesOf(
  frame: DataFrame,
  names: readonly string[],
  { fractions, relativeError }: { fractions: readonly number[]; relativeError: number },
  options: ActionOptions,
): Promise<number[][]> {
  if (
    !Array.isArray(fractions) ||
    !fractions.every((each) => each >= 0 && each <= 1) ||
    !(relativeError >= 0)
  ) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      "approxQuantile takes an array of numbers from 0 to 1, and an error that is not negative.",
    );
  }
  const wanted = callOf("array", ...fractions.map((each) => literal(DOUBLE, each)));
  const accuracy = literal(INT, Math.min(Math.ceil(1 / relativeError), 2 ** 31 - 1) || 1);
  const aggregates = names.map((name) => {
    const present = callOf("nanvl", asDouble("approxQuantile", frame, name), literal(DOUBLE, null));
    return callOf("percentile_approx", present, wanted, accuracy);
  });
  const found =
    fractions.length > 0 && names.length > 0 ? await totals(frame, aggregates, options) : [];
  return names.map((_, index) => (found[index] as number[] | null) ?? []);
}

const OF_PAIRS = {
  corr: { aggregate: "corr", otherwise: Number.NaN },
  cov: { aggregate: "covar_samp", otherwise: 0 },
};

/** Unlike the aggregates of these names, Spark's methods count a NULL as 0. */
export async function ofPair(
  method: keyof typeof OF_PAIRS,
  frame: DataFrame,
  names: readonly [string, string],
  options: ActionOptions,
): Promise<number> {
  const { aggregate, otherwise } = OF_PAIRS[method];
  const values = names.map((name) =>
    callOf("coalesce", asDouble(method, frame, name), literal(DOUBLE, 0)),
  );
  const [result] = await totals(frame, [callOf(aggregate, ...values)], options);
  return (result as number | null) ?? otherwise;
}

const MOST_COLUMNS = 10_000;

export async function crosstabOf(
  frame: DataFrame,
  names: readonly [down: string, across: string],
  options: ActionOptions,
): Promise<DataFrame> {
  const { relation } = frame;
  const [down, across] = names.map((name) =>
    callOf(
      "coalesce",
      callOf("string", referenceTo(attributeCalled(relation, name))),
      literal(STRING, "null"),
    ),
  );
  const distinct = selectBlock(relation, { items: [named(across, "heading")], distinct: true });
  const rows = await frame
    .derive<{ heading: string }>(distinct)
    .orderBy("heading")
    .take(MOST_COLUMNS + 1, options);
  if (rows.length > MOST_COLUMNS) {
    const message = `crosstab makes a column for each value of \`${names[1]}\`, which has over ${MOST_COLUMNS}.`;
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
  const counts = rows.map(({ heading }) =>
    named(callOf("count_if", callOf("=", across, literal(STRING, heading))), heading),
  );
  return frame.derive(
    selectBlock(relation, { items: [named(down, names.join("_")), ...counts], groupBy: [down] }),
  );
}

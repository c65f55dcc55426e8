/** Runs a recursive query level by level. */
import { SashframeError } from "../../plan/errors.ts";
import type { ColumnReference } from "../../plan/expression/bound.ts";
import { VOLATILE_FUNCTIONS } from "../../plan/functions/scalar/volatile.ts";
import { MAX_RECURSION_ROWS } from "../../plan/limits.ts";
import type { Operator, PreviousRows, Recursion } from "../../plan/operator.ts";
import { mapExpressions } from "../../plan/zones.ts";
import { type Batch, type StepContext, type StepEnvironment, vectorIn } from "../batch.ts";
import { sliceBatch } from "../rows/take-batch.ts";
import { runDeduplicate } from "./deduplicate.ts";
import { runUnion } from "./union.ts";

function renamed(
  batch: Batch,
  from: readonly ColumnReference[],
  to: readonly ColumnReference[],
): Batch {
  const vectors = new Map(to.map(({ id }, index) => [id, vectorIn(batch, from[index].id)]));
  return { rowCount: batch.rowCount, vectors };
}

/** As in Spark, each level adds one to the seeds of `rand` and its kin, or all would draw the same. */
function reseeded(operator: Operator, shift: number): Operator {
  return mapExpressions(operator, (bound) => {
    if (bound.kind !== "call" || !VOLATILE_FUNCTIONS.has(bound.name)) {
      return bound;
    }
    const seed = bound.args.at(-1);
    if (seed?.kind !== "literal" || typeof seed.value !== "bigint") {
      return bound;
    }
    return {
      ...bound,
      args: bound.args.with(-1, { ...seed, value: BigInt.asIntN(64, seed.value + BigInt(shift)) }),
    };
  });
}

function runaway({ name }: Recursion, what: string, advice: string): SashframeError {
  const message = `The recursive query \`${name}\` has not ended after ${what}. Check its WHERE, and look for a cycle in the data. ${advice}`;
  return new SashframeError("LIMIT_EXCEEDED", message);
}

export async function runPreviousRows(
  _operator: PreviousRows,
  _inputs: readonly Batch[],
  _context: StepContext,
  { previous }: StepEnvironment,
): Promise<Batch> {
  return previous as Batch;
}

export async function runRecursion(
  operator: Recursion,
  [start]: readonly Batch[],
  given: StepContext,
  { repeat }: StepEnvironment,
): Promise<Batch> {
  const { name, columns, sources, distinct, mostLevels, limit } = operator;
  const context = { ...given, keep: new Set(columns.map(({ id }) => id)) };
  const joined = (parts: readonly Batch[]): Promise<Batch> =>
    runUnion({ kind: "union", columns, sources: parts.map(() => columns) }, parts, context);
  let levels: Batch[] = [];
  let rowCount = 0;
  /** Adds a level to the result, and gives those of its rows that are new. */
  const add = async (level: Batch): Promise<Batch> => {
    if (!distinct) {
      levels.push(level);
      return level;
    }
    const all = await runDeduplicate(
      { kind: "deduplicate", keys: columns },
      [await joined([...levels, level])],
      context,
    );
    levels = [all];
    return sliceBatch(all, rowCount, all.rowCount, context);
  };

  let rows = renamed(start, sources[0], columns);
  for (let level = 1; ; level++) {
    const added = await context.scratch.scope(() => add(rows));
    rowCount += added.rowCount;
    if (added.rowCount === 0 || rowCount >= (limit ?? Infinity)) {
      context.note(level === 1 ? "1 level" : `${level} levels`);
      return joined(levels);
    }
    if (level > mostLevels) {
      throw runaway(
        operator,
        `${mostLevels.toLocaleString("en-US")} levels`,
        `For more, write ${name} MAX RECURSION LEVEL n AS (…).`,
      );
    }
    if (rowCount > MAX_RECURSION_ROWS) {
      throw runaway(
        operator,
        `${MAX_RECURSION_ROWS.toLocaleString("en-US")} rows`,
        "UNION without ALL drops the rows that repeat.",
      );
    }
    rows = renamed(await repeat(added, (step) => reseeded(step, level - 1)), sources[1], columns);
  }
}

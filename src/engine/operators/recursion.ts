/** Runs a recursive query level by level. */
import { SashframeError } from "../../plan/errors.ts";
import type { ColumnReference } from "../../plan/expression/bound.ts";
import { MAX_RECURSION_ROWS } from "../../plan/limits.ts";
import type { PreviousRows, Recursion } from "../../plan/operator.ts";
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
    rows = renamed(await repeat(added), sources[1], columns);
  }
}

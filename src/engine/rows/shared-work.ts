/** Computes once for each distinct array what an expression asks of a column that repeats it. */
import { sharedRows, take } from "../../columns/select.ts";
import { type Origin, originOf } from "../../columns/shared-rows.ts";
import type { Vector } from "../../columns/vector.ts";
import {
  type Bound,
  type ColumnId,
  mapOperands,
  operandsOf,
  referencesOf,
} from "../../plan/expression/bound.ts";
import { isVolatile } from "../../plan/expression/conditions.ts";
import { type Batch, unlessFailing, withVectors } from "../batch.ts";

type Evaluate = (bound: Bound, batch: Batch) => Promise<Vector>;

/** A piece of an expression that reads one shared column, and nothing else. */
interface Piece {
  readonly bound: Bound;
  readonly id: ColumnId;
  readonly origin: Origin;
}

function largestPieces(bound: Bound, batch: Batch): Piece[] {
  const [id, ...others] = new Set(referencesOf(bound).map((column) => column.id));
  const vector = others.length === 0 ? batch.vectors.get(id) : undefined;
  const origin = vector && originOf(vector);
  if (origin && bound.kind !== "column" && bound.kind !== "lambda" && !isVolatile(bound)) {
    return [{ bound, id, origin }];
  }
  return operandsOf(bound).flatMap((operand) => largestPieces(operand, batch));
}

async function evaluateOnce({ bound, id, origin }: Piece, evaluate: Evaluate): Promise<Vector> {
  // One more than each source row's place among those in use, so that zero means unseen.
  const places = new Int32Array(origin.source.length);
  const used: number[] = [];
  const rows = origin.rows.map((row) => {
    places[row] ||= used.push(row);
    return places[row] - 1;
  });
  const vectors = new Map([[id, take(origin.source, Int32Array.from(used))]]);
  const results = await evaluate(bound, { rowCount: used.length, vectors });
  return sharedRows(results, rows) ?? take(results, rows);
}

/**
 * The expression with each such piece replaced by a new column of the batch. A piece that fails stays as
 * it is, since a condition around it may keep every row away from the failure.
 */
export async function withSharedWorkDone(
  bound: Bound,
  batch: Batch,
  evaluate: Evaluate,
): Promise<[Bound, Batch]> {
  const columns = new Map<Bound, Bound>();
  const added = new Map<ColumnId, Vector>();
  for (const piece of largestPieces(bound, batch)) {
    const vector = await unlessFailing(() => evaluateOnce(piece, evaluate));
    if (vector) {
      // The plan's own ids are all positive.
      const id = -1 - added.size;
      columns.set(piece.bound, { kind: "column", id, name: "shared", type: piece.bound.type });
      added.set(id, vector);
    }
  }
  const replaced = (inner: Bound): Bound => columns.get(inner) ?? mapOperands(inner, replaced);
  return [replaced(bound), withVectors(batch, added)];
}

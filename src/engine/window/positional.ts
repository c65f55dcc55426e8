/** The functions of a row's place in its partition: ranks, lag and lead, and bare positions. */
import { Ranking } from "../../../asm/window/codes.ts";
import { concat } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";
import { type Bound, type ColumnId, referencesOf } from "../../plan/expression/bound.ts";
import type { MethodOf } from "../../plan/functions/window/traits.ts";
import type { WindowCall } from "../../plan/operator.ts";
import { INT } from "../../plan/types/data-type.ts";
import { type Frame, UP_TO_PEERS, WHOLE_PARTITION } from "../../plan/window/frame.ts";
import { constantOf } from "../aggregate/request.ts";
import { selectRows } from "../aggregate/targets.ts";
import { deliverValues } from "../aggregate/words.ts";
import { type Batch, vectorIn } from "../batch.ts";
import {
  gatherValidity,
  type RowOrder,
  scatter,
  takeVector,
  type Workspace,
} from "../order/index.ts";
import { evaluate } from "../scalar/evaluate.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { edgesOf, type OrderedWindow } from "./edges.ts";

const RANKINGS = {
  row: Ranking.RowNumber,
  peers: Ranking.Rank,
  group: Ranking.DenseRank,
  percent: Ranking.PercentRank,
  cumulative: Ranking.CumeDist,
};

export function rankRows(
  { ranking }: MethodOf<"ranking">,
  call: WindowCall,
  order: RowOrder,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch } = workspace;
  const { type } = call.column;
  const { starts, count } = order.partitions;
  const out = scratch.allocate((type.kind === "double" ? 8 : 4) * order.rowCount);
  if (ranking === "bucket") {
    scratch.kernels.tilePartitions(constantOf(call, 0) as number, starts, count, out);
  } else {
    scratch.kernels.rankPartitions(RANKINGS[ranking], order.breaks, starts, count, out);
  }
  return deliverValues(type, out, null, order, workspace);
}

/** The defaults of just the rows that need one, since another row's may fail. Points their picks at them. */
async function defaultsOf(
  fallback: Bound,
  picks: Pointer,
  batch: Batch,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const rows = scratch.allocate(4 * batch.rowCount);
  const count = scratch.kernels.pickDefaults(picks, batch.rowCount, rows);
  const vectors = new Map<ColumnId, Vector>();
  for (const { id } of referencesOf(fallback)) {
    vectors.set(id, await takeVector(vectorIn(batch, id), { rows, count }, workspace));
  }
  return evaluate(fallback, { rowCount: count, vectors }, task);
}

/** lag and lead. */
export async function offsetRows(
  { direction }: MethodOf<"offset">,
  call: WindowCall,
  batch: Batch,
  order: RowOrder,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const { rowCount, partitions } = order;
  const values = await evaluate(call.args[0], batch, task);
  const steps = (constantOf(call, 1) as number) * direction;
  if (steps === 0) {
    return values;
  }
  const offset = Math.sign(steps) * Math.min(Math.abs(steps), rowCount);
  const flags = await gatherValidity(call.ignoreNulls ? values.validity : null, order, workspace);
  const { selected, before } =
    flags === 0 ? { selected: order, before: 0 } : selectRows(order, flags, scratch);
  const picks = scratch.allocate(4 * rowCount);
  const { starts, count } = partitions;
  scratch.kernels.pickByOffset(offset, starts, count, selected.permutation, before, picks);
  const rows = await scatter(picks, 4, order, workspace);
  const fallback = call.args[2];
  const parts = fallback ? [values, await defaultsOf(fallback, rows, batch, workspace)] : [values];
  return takeVector(concat(values.type, parts), { rows, count: rowCount }, workspace);
}

const PEERS: Frame = { ...UP_TO_PEERS, start: { kind: "currentRow" } };

const STRETCHES = {
  row: { ...PEERS, unit: "rows" },
  peers: PEERS,
  partition: WHOLE_PARTITION,
} as const;

/** The inspector's functions. They come from the very code that bounds frames for aggregates. */
export async function positions(
  { of, side }: MethodOf<"position">,
  call: WindowCall,
  window: OrderedWindow,
  workspace: Workspace,
): Promise<Vector> {
  const edges = await edgesOf(of === "frame" ? call.frame : STRETCHES[of], window, workspace);
  return deliverValues(INT, edges[side], null, window.order, workspace);
}

/** The functions of a row's place in its partition: ranks, lag and lead, and bare positions. */
import { Ranking } from "../../../asm/window/codes.ts";
import { concat } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";
import { type Bound, type ColumnId, referencesOf } from "../../plan/expression/bound.ts";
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

const RANKINGS: Readonly<Record<string, Ranking>> = {
  row_number: Ranking.RowNumber,
  rank: Ranking.Rank,
  dense_rank: Ranking.DenseRank,
  percent_rank: Ranking.PercentRank,
  cume_dist: Ranking.CumeDist,
};

export function rankRows(call: WindowCall, order: RowOrder, workspace: Workspace): Promise<Vector> {
  const { scratch } = workspace;
  const { type } = call.column;
  const { starts, count } = order.partitions;
  const out = scratch.allocate((type.kind === "double" ? 8 : 4) * order.rowCount);
  if (call.name === "ntile") {
    scratch.kernels.tilePartitions(constantOf(call, 0) as number, starts, count, out);
  } else {
    scratch.kernels.rankPartitions(RANKINGS[call.name], order.breaks, starts, count, out);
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
  call: WindowCall,
  batch: Batch,
  order: RowOrder,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const { rowCount, partitions } = order;
  const values = await evaluate(call.args[0], batch, task);
  const steps = (constantOf(call, 1) as number) * (call.name === "lag" ? -1 : 1);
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

/** The frame of which a position is an edge. */
function frameBehind({ name, frame }: WindowCall): Frame {
  switch (name) {
    case "window_position":
      return { ...PEERS, unit: "rows" };
    case "partition_start":
    case "partition_end":
      return WHOLE_PARTITION;
    case "peer_start":
    case "peer_end":
      return PEERS;
    default:
      return frame;
  }
}

/** The inspector's functions. They come from the very code that bounds frames for aggregates. */
export async function positions(
  call: WindowCall,
  window: OrderedWindow,
  workspace: Workspace,
): Promise<Vector> {
  const { start, end } = await edgesOf(frameBehind(call), window, workspace);
  const edge = call.name.endsWith("_end") ? end : start;
  return deliverValues(INT, edge, null, window.order, workspace);
}

/** The functions of a row's place in its partition: ranks, lag and lead, and bare positions. */

import { Ranking } from "../../../asm/window/codes.ts";
import type { Validity } from "../../columns/validity.ts";
import type { Vector } from "../../columns/vector.ts";
import type { MethodOf } from "../../plan/functions/window/traits.ts";
import type { WindowCall } from "../../plan/operator.ts";
import { INT } from "../../plan/types/data-type.ts";
import { type Frame, UP_TO_PEERS, WHOLE_PARTITION } from "../../plan/window/frame.ts";
import { type Steps, valuesAtOffset } from "../aggregate/picks.ts";
import { constantOf } from "../aggregate/request.ts";
import { selectRows } from "../aggregate/targets.ts";
import { deliverValues } from "../aggregate/words.ts";
import { gatherValidity, type RowOrder, type Workspace } from "../order/index.ts";
import { evaluate } from "../scalar/evaluate.ts";
import { allocateTouched } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { edgesOf, type OrderedWindow } from "./edges.ts";

export const RANKINGS = {
  row: Ranking.RowNumber,
  peers: Ranking.Rank,
  group: Ranking.DenseRank,
  percent: Ranking.PercentRank,
  cumulative: Ranking.CumeDist,
  bucket: Ranking.Bucket,
};

export async function rankRows(
  { ranking }: MethodOf<"ranking">,
  call: WindowCall,
  order: RowOrder,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch } = workspace;
  const { type } = call.column;
  const { starts, count } = order.partitions;
  const out = await allocateTouched((type.kind === "double" ? 8 : 4) * order.rowCount, workspace);
  if (ranking === "bucket") {
    scratch.kernels.tilePartitions(constantOf(call, 0) as number, starts, count, out);
  } else {
    scratch.kernels.rankPartitions(RANKINGS[ranking], order.breaks, starts, count, out);
  }
  return deliverValues(type, out, null, order, workspace);
}

/** For each position, the input row that many steps on, or -1. Rows that are NULL in `counted` are passed over. */
export async function rowsAtSteps(
  steps: Steps,
  counted: Validity,
  order: RowOrder,
  workspace: Workspace,
): Promise<Pointer> {
  const { scratch } = workspace;
  const flags = await gatherValidity(counted, order, workspace);
  const { selected, before } =
    flags === 0 ? { selected: order, before: 0 } : await selectRows(order, flags, workspace);
  const picks = await allocateTouched(4 * order.rowCount, workspace);
  const { starts, count } = order.partitions;
  const [offset, offsets] = "constant" in steps ? [steps.constant, 0] : [0, steps.byPosition];
  scratch.kernels.pickByOffset(
    offset,
    offsets,
    starts,
    count,
    order.permutation,
    selected.permutation,
    before,
    picks,
  );
  return picks;
}

/** lag and lead. */
export async function offsetRows(
  method: MethodOf<"offset">,
  call: WindowCall,
  { input, order }: OrderedWindow,
  workspace: Workspace,
): Promise<Vector> {
  const values = await evaluate(call.args[0], input, workspace.task);
  return valuesAtOffset(method, { call, values, input, order }, workspace, (steps) =>
    rowsAtSteps(steps, call.ignoreNulls ? values.validity : null, order, workspace),
  );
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

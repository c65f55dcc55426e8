/** Finds one edge of every row's frame where the offset comes from the row. */
import { concat } from "../../../columns/select.ts";
import { isValid } from "../../../columns/validity.ts";
import type { Vector } from "../../../columns/vector.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { type Bound, referencesOf } from "../../../plan/expression/bound.ts";
import type { Frame, FrameBound } from "../../../plan/window/frame.ts";
import { loadSteps } from "../../aggregate/picks.ts";
import { runNumbers } from "../../aggregate/targets.ts";
import { gather, peersOf, rankValues, type Workspace } from "../../order/index.ts";
import { evaluateKeys } from "../../rows/keys.ts";
import { evaluate } from "../../scalar/evaluate.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import type { OrderedWindow, Side } from "../edges.ts";
import { seriesKernels } from "./kernels.ts";

type Varying = Extract<FrameBound<Bound>, { offset: unknown }>;

async function offsetsOf(
  { offset }: Varying,
  { input }: OrderedWindow,
  { task }: Workspace,
): Promise<Vector> {
  const offsets = await evaluate(offset, input, task);
  await inChunks(offsets.validity ? offsets.length : 0, task, (from, to) => {
    for (let row = from; row < to; row++) {
      if (!isValid(offsets.validity, row)) {
        const source = referencesOf(offset).map(({ name }) => ` from \`${name}\``)[0] ?? "";
        const message = `A frame's offset${source} is NULL in some row. Give it a value there, as with coalesce.`;
        throw new SashframeError("INVALID_FRAME", message);
      }
    }
  });
  return offsets;
}

async function countedEdge(
  unit: "rows" | "groups",
  shifts: Pointer,
  { order }: OrderedWindow,
  workspace: Workspace,
): Promise<void> {
  const { scratch, task } = workspace;
  const { rowCount, partitions } = order;
  const owners = await runNumbers(partitions, rowCount, workspace);
  const runs = unit === "groups" ? peersOf(order, scratch) : { starts: 0, count: rowCount };
  const ownRuns = unit === "groups" ? await runNumbers(runs, rowCount, workspace) : 0;
  await inChunks(rowCount, task, (from, to) =>
    seriesKernels(scratch).shiftedEdge(
      shifts,
      runs.starts,
      ownRuns,
      runs.count,
      owners,
      partitions.starts,
      from,
      to,
    ),
  );
}

/** An i32 for each key and then for each limit, which ascend as the window's order does. Any type will do. */
async function rankTogether(
  [keys, limits]: readonly Vector[],
  { orderKeys: [{ descending, nullsFirst }] }: OrderedWindow,
  workspace: Workspace,
): Promise<{ ranks: Pointer; nullRank: number }> {
  const both = concat(keys.type, [keys, limits]);
  const { ranks, count } = await rankValues(both, workspace, descending);
  const nullRank = nullsFirst ? -1 : count;
  await inChunks(both.validity ? both.length : 0, workspace.task, (from, to) => {
    const codes = workspace.scratch.view(Int32Array, ranks, both.length);
    for (let row = from; row < to; row++) {
      codes[row] = isValid(both.validity, row) ? codes[row] : nullRank;
    }
  });
  return { ranks, nullRank };
}

const SEARCHES_PER_CALL = 1 << 17;

async function searchedEdge(
  { reach, isOpen = false }: Varying,
  isEnd: boolean,
  window: OrderedWindow,
  workspace: Workspace,
): Promise<Pointer> {
  const { scratch, task } = workspace;
  const { input, order } = window;
  const { rowCount, partitions } = order;
  const { ranks, nullRank } = await rankTogether(
    await evaluateKeys(reach ?? [], input, task),
    window,
    workspace,
  );
  const keys = await gather(ranks, 4, order, workspace);
  const limits = await gather(ranks + 4 * rowCount, 4, order, workspace);
  const owners = await runNumbers(partitions, rowCount, workspace);
  const search = (from: number, to: number): void =>
    seriesKernels(scratch).searchedEdge(
      limits,
      keys,
      nullRank,
      isEnd,
      isOpen,
      owners,
      partitions.starts,
      from,
      to,
    );
  await inChunks(rowCount, task, search, SEARCHES_PER_CALL);
  return limits;
}

export async function varyingEdge(
  frame: Frame<Bound>,
  side: Side,
  window: OrderedWindow,
  workspace: Workspace,
): Promise<Pointer> {
  const bound = frame[side] as Varying;
  const offsets = await offsetsOf(bound, window, workspace);
  if (frame.unit === "range") {
    return searchedEdge(bound, side === "end", window, workspace);
  }
  const factor = bound.kind === "preceding" ? -1 : 1;
  const edge = await loadSteps(
    offsets,
    { factor, shift: side === "end" ? 1 : 0 },
    window.order,
    workspace,
  );
  const { unit } = frame;
  await workspace.scratch.scope(() => countedEdge(unit, edge, window, workspace));
  return edge;
}

/** The functions that put each frame in an order of their own, such as `rank(ORDER BY x)`. */
import type { Vector } from "../../../columns/vector.ts";
import type { MethodOf } from "../../../plan/functions/window/traits.ts";
import type { OrderKey } from "../../order/index.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import { RANKINGS } from "../../window/positional.ts";
import { deliverLists, type Listing, offsetsOf } from "../lists.ts";
import { filledWith, placesToPick, valuesAtOffset } from "../picks.ts";
import { constantOf, type Request } from "../request.ts";
import { sweepOver } from "../sweep.ts";
import { type Frames, sizesOf } from "../targets.ts";
import { deliverPicks, deliverValues, validityOf } from "../words.ts";
import { distributionKernels } from "./kernels.ts";
import { forEachStretch, type SortedSpan, type Stretch, sortPositions } from "./stretches.ts";
import { buildWavelet } from "./wavelet.ts";

export interface OrderedRequest extends Request<Frames> {
  readonly keys: readonly OrderKey[];
}

type Searchable = Stretch & SortedSpan & { readonly wavelet: Pointer };

function forEachSorted(
  request: OrderedRequest,
  withOwnRows: boolean,
  work: (stretch: Searchable) => Promise<void>,
): Promise<void> {
  const sorted = request.keys.map(({ vector }) => vector);
  return forEachStretch(request, { sorted, withOwnRows }, async (stretch) => {
    const span = await sortPositions(request.keys, stretch, request);
    const wavelet = await buildWavelet(span.places, span.order.rowCount, stretch, request);
    return work({ ...stretch, ...span, wavelet });
  });
}

export async function rankInFrames(
  { ranking }: MethodOf<"ranking">,
  request: OrderedRequest,
): Promise<Vector> {
  const { call, targets, workspace } = request;
  const { scratch, task } = workspace;
  const kernels = distributionKernels(scratch);
  const { results } = targets;
  const { type } = call.column;
  const buckets = ranking === "bucket" ? (constantOf(call, 0) as number) : 0;
  const out = scratch.allocate((type.kind === "double" ? 8 : 4) * results.rowCount);
  await forEachSorted(request, true, ({ range, order, places, wavelet }) => {
    if (ranking !== "row" && ranking !== "bucket") {
      kernels.peerPlaces(
        order.permutation,
        order.breaks,
        order.rowCount,
        ranking === "cumulative",
        places,
      );
    }
    return sweepOver(range, task, (from, to) =>
      kernels.rankInFrames(wavelet, RANKINGS[ranking], buckets, places, out, from, to),
    );
  });
  // An empty frame has no buckets, and gets the number 0.
  const validity = buckets > 0 ? await validityOf(out, results, workspace) : null;
  return deliverValues(type, out, validity, results, workspace);
}

/** Replaces `steps` with input rows. They count from each row's own place, or else from an end of its frame. */
async function pickInOrder(
  steps: Pointer,
  fromOwnRow: boolean,
  request: OrderedRequest,
): Promise<Pointer> {
  const { scratch, task } = request.workspace;
  await forEachSorted(request, fromOwnRow, ({ range, places, rows, wavelet }) =>
    sweepOver(range, task, (from, to) =>
      distributionKernels(scratch).pickInOrder(
        wavelet,
        fromOwnRow ? places : 0,
        rows,
        steps,
        from,
        to,
      ),
    ),
  );
  return steps;
}

export async function pickOrdered(
  method: MethodOf<"pick">,
  request: OrderedRequest,
): Promise<Vector> {
  const picks = await pickInOrder(await placesToPick(method, request), false, request);
  return deliverPicks(request.args[0], picks, request.targets.results, request.workspace);
}

export function offsetInFrames(
  method: MethodOf<"offset">,
  request: OrderedRequest,
): Promise<Vector> {
  const { call, args, input, targets, workspace } = request;
  const order = targets.results;
  return valuesAtOffset(
    method,
    { call, values: args[0], input, order },
    workspace,
    async (steps) => {
      const byPosition =
        "constant" in steps
          ? await filledWith(steps.constant, order.rowCount, workspace)
          : steps.byPosition;
      return pickInOrder(byPosition, true, request);
    },
  );
}

const ELEMENTS_PER_CALL = 1 << 16;

/** Lists as many rows of each frame as `sizes` says, from the start of its order or back from the end. */
async function listInOrder(
  sizes: Pointer,
  fromEnd: boolean,
  request: OrderedRequest,
): Promise<Listing> {
  const { scratch, task } = request.workspace;
  const kernels = distributionKernels(scratch);
  const offsets = await offsetsOf(sizes, request);
  const starts = scratch.copyIn(offsets);
  const out = scratch.allocate(4 * offsets[offsets.length - 1]);
  await forEachSorted(request, false, ({ range, rows, wavelet }) => {
    const first = offsets[range.from];
    let target = range.from;
    const list = (from: number, to: number): void => {
      target = kernels.listInOrder(
        wavelet,
        fromEnd,
        rows,
        starts,
        out,
        target,
        first + from,
        first + to,
      );
    };
    return inChunks(offsets[range.to] - first, task, list, ELEMENTS_PER_CALL);
  });
  return { offsets, rows: out };
}

export async function collectOrdered(
  { as }: MethodOf<"list">,
  request: OrderedRequest,
): Promise<Vector> {
  const sizes = await sizesOf(request.targets, request.workspace);
  return deliverLists(await listInOrder(sizes, false, request), as === "text", request);
}

/** The values beside the few most extreme keys. As for one alone, the last of the rows that tie comes first. */
export async function leadingValues(
  { end }: MethodOf<"extreme">,
  request: Request<Frames>,
): Promise<Vector> {
  const { call, args, targets, workspace } = request;
  const { scratch, task } = workspace;
  const { results } = targets;
  const most = constantOf(call, 2) as number;
  const sizes = await sizesOf(targets, workspace);
  await inChunks(results.rowCount, task, (from, to) => {
    const counts = scratch.view(Int32Array, sizes, results.rowCount);
    for (let target = from; target < to; target++) {
      counts[target] = Math.min(counts[target], most);
    }
  });
  const keys = [{ vector: args[1], descending: end === "least", nullsFirst: true }];
  const listing = await listInOrder(sizes, true, { ...request, keys });
  const lists = await deliverLists(listing, false, request);
  return { ...lists, validity: await validityOf(sizes, results, workspace) };
}

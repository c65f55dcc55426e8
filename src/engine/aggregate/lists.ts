/** The aggregates that give back all of a frame's values. */
import { checkTextSize, textReader, vectorOfStrings } from "../../columns/strings.ts";
import type { ListVector, StringVector, Vector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import type { MethodOf } from "../../plan/functions/window/traits.ts";
import { MAX_ROWS } from "../../plan/limits.ts";
import { arrayType } from "../../plan/types/data-type.ts";
import { frameAlgorithmOf } from "../../plan/window/evaluator.ts";
import { takeVector, type Workspace } from "../order/index.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { distributionKernels } from "./distributions/kernels.ts";
import { constantOf, type Request } from "./request.ts";
import { allOf, countDistinctCodes, openBag, rankCodes, rankSet, sweepOver } from "./sweep.ts";
import { type Frames, pieceTable, sizesOf } from "./targets.ts";
import { toResultOrder } from "./words.ts";

/** Where each frame's list starts. Lists too large to hold are refused here, before any is built. */
export async function offsetsOf(
  sizes: Pointer,
  { call, targets, workspace }: Request,
): Promise<Int32Array> {
  const count = targets.results.rowCount;
  const offsets = new Int32Array(count + 1);
  let total = 0;
  await inChunks(count, workspace.task, (from, to) => {
    const counts = workspace.scratch.view(Int32Array, sizes, count);
    for (let target = from; target < to; target++) {
      total += counts[target];
      offsets[target + 1] = total;
    }
  });
  if (total > MAX_ROWS) {
    const [wanted, limit] = [total, MAX_ROWS].map((count) => count.toLocaleString("en-US"));
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      `${call.name} would hold ${wanted} values over all its frames, and the limit is ${limit}. Use narrower frames, or groupBy.`,
    );
  }
  return offsets;
}

/** The input rows in each frame's list, one list after another. */
export interface Listing {
  readonly offsets: Int32Array;
  readonly rows: Pointer;
}

/** Frames may be wide, so few are copied between checkpoints. */
const FRAMES_PER_COPY = 1 << 8;

export async function listRows(request: Request<Frames>): Promise<Listing> {
  const { targets, workspace } = request;
  const { scratch, task } = workspace;
  const count = targets.results.rowCount;
  const offsets = await offsetsOf(await sizesOf(targets, workspace), request);
  const starts = scratch.copyIn(offsets);
  const table = pieceTable(targets, scratch);
  const rows = scratch.allocate(4 * offsets[count]);
  const { permutation } = targets.rows;
  const copy = (from: number, to: number): void =>
    scratch.kernels.listFrames(table, targets.pieces.length, from, to, permutation, starts, rows);
  await inChunks(count, task, copy, FRAMES_PER_COPY);
  return { offsets, rows };
}

async function listDistinctRows(request: Request<Frames>): Promise<Listing> {
  const { args, targets, workspace } = request;
  const { scratch, task } = workspace;
  const count = targets.results.rowCount;
  const ranks = await rankCodes(args[0], targets, workspace);
  const sizes = scratch.allocate(4 * count);
  await countDistinctCodes(ranks, targets, sizes, workspace);
  const offsets = await offsetsOf(sizes, request);
  const rows = scratch.allocate(4 * offsets[count]);
  const bag = openBag(ranks, targets, sizes, scratch);
  const kernels = distributionKernels(scratch);
  kernels.openSortedSet(bag, rankSet(ranks, scratch), ranks.leaves, ranks.rowByCode, rows);
  await sweepOver(allOf(targets), task, (from, to) =>
    kernels.sweepSortedSets(bag, from, Math.min(to, from + FRAMES_PER_COPY)),
  );
  return { offsets, rows };
}

const TEXTS_PER_JOIN = 1 << 16;

/** It goes by elements and not by lists, since one list may hold them all. */
async function joinTexts(
  { offsets, elements, length }: ListVector,
  { call, workspace }: Request,
): Promise<Vector> {
  const separator = (constantOf(call, 1) ?? "") as string;
  const { codes, dictionary } = elements as StringVector;
  const addSize = (bytes: number, code: number): number =>
    bytes + dictionary.offsets[code + 1] - dictionary.offsets[code];
  let size = separator.length * elements.length;
  await inChunks(elements.length, workspace.task, (from, to) => {
    size = codes.subarray(from, to).reduce(addSize, size);
  });
  checkTextSize(size);

  const textAt = textReader(elements as StringVector);
  const joined = new Array<string | null>(length).fill(null);
  let list = 0;
  const join = (from: number, to: number): void => {
    for (let start = from; start < to; ) {
      while (offsets[list + 1] <= start) {
        list++;
      }
      const end = Math.min(to, offsets[list + 1]);
      const part = Array.from({ length: end - start }, (_, index) => textAt(start + index)).join(
        separator,
      );
      joined[list] = joined[list] === null ? part : joined[list] + separator + part;
      start = end;
    }
  };
  await inChunks(elements.length, workspace.task, join, TEXTS_PER_JOIN);
  return vectorOfStrings(joined);
}

/** The values in the listed rows, as an array for each frame. */
export async function listsOf(
  { offsets, rows }: Listing,
  values: Vector,
  workspace: Workspace,
): Promise<ListVector> {
  const length = offsets.length - 1;
  const elements = await takeVector(values, { rows, count: offsets[length] }, workspace);
  return {
    layout: "list",
    type: arrayType(elements.type),
    length,
    validity: null,
    offsets,
    elements,
  };
}

export async function deliverLists(
  listing: Listing,
  asText: boolean,
  request: Request,
): Promise<Vector> {
  const lists = await listsOf(listing, request.args[0], request.workspace);
  return toResultOrder(
    asText ? await joinTexts(lists, request) : lists,
    request.targets.results,
    request.workspace,
  );
}

export async function collect(method: MethodOf<"list">, request: Request<Frames>): Promise<Vector> {
  const isSet = frameAlgorithmOf(request.call) === "sorted set";
  const listing = await (isSet ? listDistinctRows : listRows)(request);
  return deliverLists(listing, method.as === "text", request);
}

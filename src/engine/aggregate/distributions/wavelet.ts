/** Builds the wavelet matrix in which any frame's codes can be searched. */

import { RECORD_BYTES } from "../../../../asm/window/codes.ts";
import { allocateTouched } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import type { Request } from "../request.ts";
import { type Frames, pieceTable } from "../targets.ts";
import { distributionKernels } from "./kernels.ts";
import type { Span } from "./stretches.ts";

/** `codes` has an i32 for each position of the span, and no search is for one above `largest`. */
export async function buildWavelet(
  codes: Pointer,
  largest: number,
  { first, end }: Span,
  { targets, workspace }: Request<Frames>,
): Promise<Pointer> {
  const { scratch, task } = workspace;
  const kernels = distributionKernels(scratch);
  const count = end - first;
  const levelCount = 32 - Math.clz32(Math.max(largest, 0));
  const levelBytes = 8 * (count >> 5) + 16;
  const levels = scratch.allocate(levelBytes * levelCount);
  const table = pieceTable(targets, scratch);
  const wavelet = scratch.allocate(RECORD_BYTES);
  kernels.openWavelet(
    wavelet,
    levels,
    levelBytes,
    levelCount,
    first,
    count,
    table,
    targets.pieces.length,
  );
  await scratch.scope(async () => {
    const moved = [
      await allocateTouched(4 * count, workspace),
      await allocateTouched(4 * count, workspace),
    ];
    for (let depth = 0; depth < levelCount; depth++) {
      kernels.addLevel(
        wavelet,
        depth,
        depth === 0 ? codes : moved[(depth + 1) % 2],
        moved[depth % 2],
      );
      await task.checkpoint();
    }
  });
  return wavelet;
}

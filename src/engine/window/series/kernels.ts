/** The kernels that weigh a series and fill its gaps, and that bound frames by a column. */
import type { instantiate } from "../../../../build/series.js";
import bytes from "../../../../build/series-bytes.js";
import type { Validity } from "../../../columns/validity.ts";
import { gatherValidity, type Placement, type Workspace } from "../../order/index.ts";
import { kernelFamily } from "../../wasm/family.ts";
import type { Pointer } from "../../wasm/scratch.ts";

export const seriesKernels = kernelFamily<Awaited<ReturnType<typeof instantiate>>>(bytes);

/** A byte for each position, 1 where its row is valid, even if all are. */
export async function flagsOf(
  validity: Validity,
  order: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  if (validity !== null) {
    return gatherValidity(validity, order, workspace);
  }
  const flags = workspace.scratch.allocate(order.rowCount);
  workspace.scratch.view(Uint8Array, flags, order.rowCount).fill(1);
  return flags;
}

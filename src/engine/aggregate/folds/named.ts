/** The folds that have a kernel under their function's name, and need no other code in the engine. */
import { RECORD_BYTES, Step, Storage } from "../../../../asm/window/codes.ts";
import bytes from "../../../../build/folds-bytes.js";
import type { Vector } from "../../../columns/vector.ts";
import type { MethodOf } from "../../../plan/functions/window/traits.ts";
import { kernelFamily } from "../../wasm/family.ts";
import { type Request, withBounds } from "../request.ts";
import { loadWords } from "../words.ts";
import { foldToVector } from "./run.ts";
import type { FoldKernel, Run } from "./strategies.ts";

const foldKernels = kernelFamily<Partial<Record<string, FoldKernel>>>(bytes);

export async function namedFold(
  { isWord, sortedBy }: MethodOf<"fold">,
  request: Request,
): Promise<Vector> {
  const { call, args, targets, workspace } = request;
  const { scratch } = workspace;
  const kernel = foldKernels(scratch)[call.name];
  if (!kernel) {
    throw new Error(`asm/families/folds.ts exports no kernel for ${call.name}`);
  }
  const record = scratch.allocate(RECORD_BYTES);
  const finish = ({ count, states, sizes, out }: Run): void => {
    scratch.kernels.openFinish(record, states, sizes, out);
    kernel(Step.Finish, record, 0, count);
  };
  const storage = call.column.type.kind === "double" ? Storage.Float64 : Storage.Int64;
  const values = await loadWords(args, storage, targets.rows, workspace);
  const job = { kernel, values, resultBytes: 8, ...(!isWord && { finish }) };
  if (sortedBy === undefined) {
    return foldToVector(job, request);
  }
  return (await import("./sorted.ts")).foldSortedBy(sortedBy, job, withBounds(request));
}

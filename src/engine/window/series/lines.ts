/** Fills the gaps of a series from straight lines between its known values. */
import { RECORD_BYTES, Storage } from "../../../../asm/window/codes.ts";
import { isValid, setValid } from "../../../columns/validity.ts";
import { type FixedVector, fixedVector, setDecimal, type Vector } from "../../../columns/vector.ts";
import type { MethodOf } from "../../../plan/functions/window/traits.ts";
import type { WindowCall } from "../../../plan/operator.ts";
import { DOUBLE, isFloating } from "../../../plan/types/data-type.ts";
import { fitted } from "../../../plan/types/decimal.ts";
import type { Task } from "../../../protocol/task.ts";
import { deliverValues, deliverWords, loadWords } from "../../aggregate/words.ts";
import { gatherValidity, scatterValidity, type Workspace } from "../../order/index.ts";
import { evaluate } from "../../scalar/evaluate.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { OrderedWindow } from "../edges.ts";
import { flagsOf, seriesKernels } from "./kernels.ts";

const GAPS_PER_CHECKPOINT = 1 << 17;

/**
 * The known values of an exact type as they are, since a double may not hold them, and in each gap its
 * double. One that the type has no room for stays NULL.
 */
async function withGapsFrom(filled: FixedVector, series: FixedVector, task: Task): Promise<Vector> {
  const { type, length } = series;
  const values = series.values.slice();
  const validity = series.validity?.slice() ?? null;
  const fillGaps = (from: number, to: number): void => {
    for (let row = from; validity && row < to; row++) {
      if (isValid(validity, row) || !isValid(filled.validity, row)) {
        continue;
      }
      const value = filled.values[row] as number;
      const whole = Number.isFinite(value) ? fitted(type, BigInt(value)) : undefined;
      if (whole === undefined) {
        continue;
      }
      setValid(validity, row);
      if (type.kind === "decimal") {
        setDecimal(values as BigInt64Array, row, whole as bigint);
      } else {
        values[row] = whole as never;
      }
    }
  };
  await inChunks(length, task, fillGaps, GAPS_PER_CHECKPOINT);
  return fixedVector(type, values, validity);
}

export async function fillGaps(
  { extrapolates }: MethodOf<"line">,
  call: WindowCall,
  { input, order, orderKeys: [key] }: OrderedWindow,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const { type } = call.column;
  const series = await evaluate(call.args[0], input, task);
  const values = await loadWords([series], Storage.Float64, order, workspace);
  const present = await flagsOf(series.validity, order, workspace);
  const keys = await loadWords([key.vector], Storage.Float64, order, workspace);
  const keyed = await gatherValidity(key.vector.validity, order, workspace);
  const record = scratch.allocate(RECORD_BYTES);
  const { starts, count } = order.partitions;
  seriesKernels(scratch).fillGaps(
    record,
    values,
    present,
    keys,
    keyed,
    !isFloating(type),
    extrapolates,
    starts,
    count,
  );
  await task.checkpoint();
  const validity = await scatterValidity(present, order, workspace);
  if (isFloating(type)) {
    return deliverWords(type, values, validity, order, workspace);
  }
  const filled = await deliverValues(DOUBLE, values, validity, order, workspace);
  return withGapsFrom(filled, series as FixedVector, task);
}

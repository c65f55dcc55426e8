/** Repeats each row for each element of an array or entry of a map. NULL and empty ones give no row. */
import { originOf } from "../../columns/shared-rows.ts";
import { isValid } from "../../columns/validity.ts";
import type { ListVector, StructVector, Vector } from "../../columns/vector.ts";
import { checkRowCount } from "../../plan/limits.ts";
import type { Explode } from "../../plan/operator.ts";
import { type Batch, type StepContext, withVectors } from "../batch.ts";
import { takeBatch } from "../rows/take-batch.ts";
import { evaluate } from "../scalar/evaluate.ts";
import type { Pointer } from "../wasm/scratch.ts";

const STEPS_BETWEEN_CHECKPOINTS = 1 << 20;

/** The element and the source row of each row of the result, as i32. */
interface Exploded {
  readonly rows: Pointer;
  readonly elements: Pointer;
  readonly count: number;
}

/** `listRows` says which of the lists each input row has, where they are shared. */
async function listElements(
  { offsets, validity, length }: ListVector,
  listRows: Int32Array | undefined,
  { scratch, task }: StepContext,
): Promise<Exploded> {
  const sizeOf = (list: number): number =>
    isValid(validity, list) ? offsets[list + 1] - offsets[list] : 0;
  const most =
    listRows?.reduce((sum, list) => sum + sizeOf(list), 0) ?? offsets[length] - offsets[0];
  checkRowCount(most, "The output of explode");
  const exploded = { rows: scratch.allocate(4 * most), elements: scratch.allocate(4 * most) };
  const rows = scratch.view(Int32Array, exploded.rows, most);
  const elements = scratch.view(Int32Array, exploded.elements, most);
  let count = 0;
  let checked = 0;
  for (let row = 0; row < (listRows?.length ?? length); row++) {
    const list = listRows ? listRows[row] : row;
    const end = offsets[list] + sizeOf(list);
    for (let element = offsets[list]; element < end; element++) {
      rows[count] = row;
      elements[count++] = element;
    }
    if (row + count - checked > STEPS_BETWEEN_CHECKPOINTS) {
      checked = row + count;
      await task.checkpoint();
    }
  }
  return { ...exploded, count };
}

export async function runExplode(
  { collection, columns }: Explode,
  [input]: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const collections = await evaluate(collection, input, context.task);
  const origin = originOf(collections);
  const lists = (origin?.source ?? collections) as ListVector;
  const { rows, elements, count } = await listElements(lists, origin?.rows, context);
  const parts: readonly Vector[] =
    lists.type.kind === "map" ? (lists.elements as StructVector).fields : [lists.elements];
  const vectors = new Map(columns.map(({ id }, index) => [id, parts[index]]));
  const all = { rowCount: lists.elements.length, vectors };
  const added = await takeBatch(all, { rows: elements, count }, context);
  return withVectors(await takeBatch(input, { rows, count }, context), added.vectors);
}

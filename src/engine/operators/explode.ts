/** Repeats each row for each element of an array or entry of a map. NULL and empty ones give no row. */
import { isValid } from "../../columns/validity.ts";
import type { ListVector, StructVector, Vector } from "../../columns/vector.ts";
import type { Explode } from "../../plan/operator.ts";
import { type Batch, type StepContext, withVectors } from "../batch.ts";
import { takeBatch } from "../rows/take-batch.ts";
import { evaluate } from "../scalar/evaluate.ts";

/** Lists each element and the row that it belongs to, and gives their number. */
function listElements(lists: ListVector, rows: Int32Array, elements: Int32Array): number {
  const { offsets, validity } = lists;
  let count = 0;
  for (let row = 0; row < lists.length; row++) {
    const end = isValid(validity, row) ? offsets[row + 1] : 0;
    for (let element = offsets[row]; element < end; element++) {
      rows[count] = row;
      elements[count++] = element;
    }
  }
  return count;
}

export async function runExplode(
  { collection, columns }: Explode,
  [input]: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const { scratch, task } = context;
  const lists = (await evaluate(collection, input, task)) as ListVector;
  const most = lists.elements.length;
  const rows = scratch.allocate(4 * most);
  const elements = scratch.allocate(4 * most);
  const count = listElements(
    lists,
    scratch.view(Int32Array, rows, most),
    scratch.view(Int32Array, elements, most),
  );
  const parts: readonly Vector[] =
    lists.type.kind === "map" ? (lists.elements as StructVector).fields : [lists.elements];
  const vectors = new Map(columns.map(({ id }, index) => [id, parts[index]]));
  const added = await takeBatch({ rowCount: most, vectors }, { rows: elements, count }, context);
  return withVectors(await takeBatch(input, { rows, count }, context), added.vectors);
}

/** Evaluates expressions over vectors, with no session. */
import { valuesOf } from "../../../src/columns/values.ts";
import { evaluate } from "../../../src/engine/scalar/evaluate.ts";
import { emptyTable, selectBlock } from "../../../src/plan/build/index.ts";
import { parseExpression } from "../../../src/sql/index.ts";

export const idleTask = { checkpoint: async () => undefined, report: () => undefined };

/** Evaluates SQL over vectors given by name. */
export async function run(sql, columns, task = idleTask) {
  const entries = Object.entries(columns);
  const table = emptyTable(entries.map(([name, { type }]) => ({ name, type })));
  const { operator } = selectBlock(table, { items: [parseExpression(sql)] }).node;
  // An expression that binds to a bare column needs no step.
  if (operator.kind !== "compute") {
    return entries[0][1];
  }
  const vectors = new Map(
    table.attributes.map(({ column }, index) => [column.id, entries[index][1]]),
  );
  return evaluate(
    operator.columns.at(-1).expression,
    { rowCount: entries[0][1].length, vectors },
    task,
  );
}

export async function values(sql, columns) {
  return valuesOf(await run(sql, columns));
}

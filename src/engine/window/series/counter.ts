/** Spark's `counter_diff`: how much a counter has grown since its last reading, unless it was reset. */
import { isValid } from "../../../columns/validity.ts";
import type { FixedVector, Vector } from "../../../columns/vector.ts";
import { SashframeError } from "../../../plan/errors.ts";
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  newColumn,
} from "../../../plan/expression/bound.ts";
import type { WindowCall } from "../../../plan/operator.ts";
import { BOOLEAN } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { describeCall } from "../../aggregate/request.ts";
import { scatter, takeVector, type Workspace } from "../../order/index.ts";
import { evaluateKeys } from "../../rows/keys.ts";
import { evaluate } from "../../scalar/evaluate.ts";
import type { OrderedWindow } from "../edges.ts";
import { rowsAtSteps } from "../positional.ts";

function test(name: string, ...args: Bound[]): Bound {
  return { kind: "call", name, args, type: BOOLEAN };
}

function isEverTrue({ values, validity }: FixedVector): boolean {
  const flags = values as Uint8Array;
  let row = flags.indexOf(1);
  while (row >= 0 && !isValid(validity, row)) {
    row = flags.indexOf(1, row + 1);
  }
  return row >= 0;
}

export async function counterSteps(
  call: WindowCall,
  { input, order }: OrderedWindow,
  workspace: Workspace,
): Promise<Vector> {
  const { task } = workspace;
  const { type } = call.column;
  const { rowCount } = input;
  const readings = await evaluateKeys(call.args, input, task);
  const picks = await rowsAtSteps({ constant: -1 }, readings[0].validity, order, workspace);
  const earlier = { rows: await scatter(picks, 4, order, workspace), count: rowCount };
  const vectors = new Map<ColumnId, Vector>();
  const columnOf = (vector: Vector): ColumnReference => {
    const column = newColumn("reading", vector.type);
    vectors.set(column.id, vector);
    return column;
  };
  const refuseIf = async (condition: Bound, fault: string): Promise<void> => {
    if (isEverTrue((await evaluate(condition, { rowCount, vectors }, task)) as FixedVector)) {
      throw new SashframeError("INVALID_ARGUMENT", `${describeCall(call)} was given ${fault}.`);
    }
  };

  const value = columnOf(readings[0]);
  const last = columnOf(await takeVector(readings[0], earlier, workspace));
  const zero = literal(type, type.kind === "bigint" || type.kind === "decimal" ? 0n : 0);
  await refuseIf(test("<", value, zero), "a negative value, which no counter has");
  const resets = [test("<", value, last)];
  if (readings.length > 1) {
    const start = columnOf(readings[1]);
    const lastStart = columnOf(await takeVector(readings[1], earlier, workspace));
    const goesBack = test("and", test("isnotnull", value), test("<", start, lastStart));
    await refuseIf(goesBack, "a start time that is earlier than the one before it");
    resets.push(test(">", start, lastStart));
  }
  const branches = resets.map((when) => ({ when, result: literal(type, null) }));
  const otherwise: Bound = { kind: "call", name: "-", args: [value, last], type };
  return evaluate({ kind: "case", branches, otherwise, type }, { rowCount, vectors }, task);
}

/** Runs a query, one step after another. */
import type { Table, Vector } from "../columns/vector.ts";
import type { ColumnId } from "../plan/expression/bound.ts";
import type { Operator } from "../plan/operator.ts";
import type { Query } from "../plan/query.ts";
import type { StepProfile } from "../protocol/backend.ts";
import type { Task } from "../protocol/task.ts";
import { type Batch, type StepContext, vectorIn } from "./batch.ts";
import { runAggregate } from "./operators/aggregate.ts";
import { runDeduplicate } from "./operators/deduplicate.ts";
import { runExplode } from "./operators/explode.ts";
import { runFilter } from "./operators/filter.ts";
import { runJoin } from "./operators/join.ts";
import { runLimit } from "./operators/limit.ts";
import { runRange } from "./operators/range.ts";
import { runSort } from "./operators/sort.ts";
import { runSubquery } from "./operators/subquery.ts";
import { runTopPerPartition } from "./operators/top-per-partition.ts";
import { runUnion } from "./operators/union.ts";
import { runWindow } from "./operators/window.ts";
import { runWindowFrame } from "./operators/window-frame.ts";
import { runCompute, runRowIndex } from "./sources/compute.ts";
import { type FindTable, runScan, runValues } from "./sources/tables.ts";
import { type CallUdf, runUdf } from "./sources/udf.ts";
import type { Scratch } from "./wasm/scratch.ts";

/** What a query needs from around it. */
export interface Environment {
  readonly scratch: Scratch;
  readonly task: Task;
  readonly findTable: FindTable;
  readonly callUdf: CallUdf;
}

export interface Execution {
  readonly table: Table;
  readonly profile: readonly StepProfile[];
}

function runOperator(
  operator: Operator,
  inputs: readonly Batch[],
  context: StepContext,
  environment: Environment,
): Promise<Batch> {
  switch (operator.kind) {
    case "scan":
      return runScan(operator, context, environment.findTable);
    case "values":
      return runValues(operator, context);
    case "range":
      return runRange(operator, inputs, context);
    case "compute":
      return runCompute(operator, inputs, context);
    case "rowIndex":
      return runRowIndex(operator, inputs);
    case "udf":
      return runUdf(operator, inputs, context, environment.callUdf);
    case "window":
      return runWindow(operator, inputs, context);
    case "topPerPartition":
      return runTopPerPartition(operator, inputs, context);
    case "windowFrame":
      return runWindowFrame(operator, inputs, context);
    case "filter":
      return runFilter(operator, inputs, context);
    case "sort":
      return runSort(operator, inputs, context);
    case "limit":
      return runLimit(operator, inputs, context);
    case "deduplicate":
      return runDeduplicate(operator, inputs, context);
    case "aggregate":
      return runAggregate(operator, inputs, context);
    case "explode":
      return runExplode(operator, inputs, context);
    case "join":
      return runJoin(operator, inputs, context);
    case "union":
      return runUnion(operator, inputs, context);
    case "subquery":
      return runSubquery(operator, inputs, context);
  }
}

/** A task whose fractions are of one of `count` equal parts of the whole. */
function partOf(task: Task, index: number, count: number): Task {
  return {
    checkpoint: () => task.checkpoint(),
    report: ({ stage, fraction }) => task.report({ stage, fraction: (index + fraction) / count }),
  };
}

export async function execute(
  { steps, output }: Query,
  environment: Environment,
): Promise<Execution> {
  const { scratch } = environment;
  const lastReader = new Map(
    steps.flatMap((step, index) => step.inputs.map((input) => [input, index])),
  );
  const results = new Map<number, Batch>();
  const profile: StepProfile[] = [];

  for (const [index, step] of steps.entries()) {
    const task = partOf(environment.task, index, steps.length);
    task.report({
      stage: `Step ${index + 1} of ${steps.length}: ${step.operator.kind}`,
      fraction: 0,
    });
    await task.checkpoint();

    const algorithms = new Set<string>();
    const note = (algorithm: string): void => void algorithms.add(algorithm);
    const context = { keep: new Set(step.keep), scratch, task, note };
    const inputs = step.inputs.map((input) => results.get(input) as Batch);
    const started = performance.now();
    const batch = await scratch.scope(() =>
      runOperator(step.operator, inputs, context, environment),
    );
    const { rowCount } = batch;
    profile.push({
      milliseconds: performance.now() - started,
      rowCount,
      algorithms: [...algorithms],
    });

    const vectors = new Map<ColumnId, Vector>(step.keep.map((id) => [id, vectorIn(batch, id)]));
    results.set(index, { rowCount, vectors });
    for (const input of step.inputs.filter((each) => lastReader.get(each) === index)) {
      results.delete(input);
    }
  }

  const result = results.get(steps.length - 1) as Batch;
  const fields = output.map(({ name, type }) => ({ name, type }));
  const vectors = output.map(({ id }) => vectorIn(result, id));
  return { table: { fields, vectors, rowCount: result.rowCount }, profile };
}

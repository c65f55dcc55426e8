/** Runs a query, one step after another. */
import type { Table, Vector } from "../columns/vector.ts";
import type { ColumnId } from "../plan/expression/bound.ts";
import type { Query } from "../plan/query.ts";
import type { StepProfile } from "../protocol/backend.ts";
import type { Task } from "../protocol/task.ts";
import { type Batch, type Environment, vectorIn } from "./batch.ts";
import { loadRunner } from "./runners.ts";

export interface Execution {
  readonly table: Table;
  readonly profile: readonly StepProfile[];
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
    const run = await loadRunner(step.operator.kind);
    await task.checkpoint();

    const algorithms = new Set<string>();
    const note = (algorithm: string): void => void algorithms.add(algorithm);
    const context = { keep: new Set(step.keep), scratch, task, note };
    const inputs = step.inputs.map((input) => results.get(input) as Batch);
    const started = performance.now();
    const batch = await scratch.scope(() => run(step.operator, inputs, context, environment));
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

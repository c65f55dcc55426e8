/** Runs a query, one step after another. */
import type { Table, Vector } from "../columns/vector.ts";
import type { ColumnId } from "../plan/expression/bound.ts";
import type { Operator } from "../plan/operator.ts";
import { type Query, repeatedSteps, type Step } from "../plan/query.ts";
import type { StepProfile } from "../protocol/backend.ts";
import type { Task } from "../protocol/task.ts";
import { type Batch, type Environment, type StepEnvironment, vectorIn } from "./batch.ts";
import { takeBackUnused, whileRecycling } from "./recycling.ts";
import { SharedOrders } from "./rows/shared-orders.ts";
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

/** One run of a query's steps. */
class Run {
  /** The measurements of a step that a recursion repeats add up. */
  readonly profile: StepProfile[];
  readonly #steps: readonly Step[];
  readonly #environment: Environment;
  readonly #repeated: ReadonlyMap<number, number>;
  readonly #orders: SharedOrders;
  /** By step, so that a repeated one is not imported at every level. */
  readonly #runners: Awaited<ReturnType<typeof loadRunner>>[] = [];
  readonly #results = new Map<number, Batch>();

  constructor(steps: readonly Step[], environment: Environment) {
    this.profile = steps.map(() => ({ milliseconds: 0, rowCount: 0, algorithms: [] }));
    this.#steps = steps;
    this.#environment = environment;
    this.#repeated = repeatedSteps(steps);
    this.#orders = new SharedOrders(steps);
  }

  async runAll(): Promise<Batch> {
    const steps = this.#steps;
    // A repeated step runs, and reads its inputs, when its recursion has its turn.
    const lastTurn = new Map<number, number>();
    for (const [index, { inputs }] of steps.entries()) {
      for (const input of inputs) {
        lastTurn.set(input, Math.max(lastTurn.get(input) ?? 0, this.#repeated.get(index) ?? index));
      }
    }
    for (const [index, step] of steps.entries()) {
      if (this.#repeated.has(index)) {
        continue;
      }
      const task = partOf(this.#environment.task, index, steps.length);
      task.report({
        stage: `Step ${index + 1} of ${steps.length}: ${step.operator.kind}`,
        fraction: 0,
      });
      await this.#runStep(index, step, task);
      for (const input of this.#results.keys()) {
        if (lastTurn.get(input) === index) {
          this.#results.delete(input);
        }
      }
      takeBackUnused(() =>
        [...this.#results.values()].flatMap(({ vectors }) => [...vectors.values()]),
      );
    }
    return this.#results.get(steps.length - 1) as Batch;
  }

  async #runStep(index: number, step: Step, task: Task, previous?: Batch): Promise<void> {
    const { operator, inputs, keep } = step;
    const { scratch } = this.#environment;
    const run = this.#runners[index] ?? (await loadRunner(operator.kind));
    this.#runners[index] = run;
    await task.checkpoint();

    const before = this.profile[index];
    const algorithms = new Set(before.algorithms);
    const note = (algorithm: string): void => void algorithms.add(algorithm);
    const context = { keep: new Set(keep), scratch, task, note };
    const batches = inputs.map((input) => this.#results.get(input) as Batch);
    const repeat: StepEnvironment["repeat"] = (...args) => this.#runLevel(index, task, ...args);
    const environment = { ...this.#environment, previous, repeat, orders: this.#orders };
    const started = performance.now();
    const batch = await scratch.scope(() => run(operator, batches, context, environment));
    const { rowCount } = batch;
    this.profile[index] = {
      milliseconds: before.milliseconds + performance.now() - started,
      rowCount: before.rowCount + rowCount,
      algorithms: [...algorithms],
    };
    const vectors = new Map<ColumnId, Vector>(keep.map((id) => [id, vectorIn(batch, id)]));
    this.#results.set(index, { rowCount, vectors });
  }

  async #runLevel(
    recursion: number,
    task: Task,
    previous: Batch,
    adapt: (operator: Operator) => Operator,
  ): Promise<Batch> {
    const silent = { checkpoint: () => task.checkpoint(), report: () => undefined };
    for (const [index, step] of this.#steps.entries()) {
      if (this.#repeated.get(index) === recursion) {
        await this.#runStep(index, { ...step, operator: adapt(step.operator) }, silent, previous);
      }
    }
    return this.#results.get(this.#steps[recursion].inputs[1]) as Batch;
  }
}

export async function execute(
  { steps, output }: Query,
  environment: Environment,
): Promise<Execution> {
  const run = new Run(steps, environment);
  const result = await whileRecycling(() => run.runAll());
  const fields = output.map(({ name, type }) => ({ name, type }));
  const vectors = output.map(({ id }) => vectorIn(result, id));
  return { table: { fields, vectors, rowCount: result.rowCount }, profile: run.profile };
}

/** Reorders and merges the steps of each straight run of a plan. */
import { type Bound, type ColumnId, fingerprint, referencesOf } from "../expression/bound.ts";
import { allOf, conjunctsOf, isVolatile } from "../expression/conditions.ts";
import type { Compute, ComputedColumn, Operator, Window, WindowCall } from "../operator.ts";
import { inputsFirst } from "../relation.ts";
import { callExpressions } from "../window/call-expressions.ts";
import { type Draft, sharedSteps } from "./draft.ts";

function canBeDelayed(operator: Operator): operator is Compute {
  return (
    operator.kind === "compute" && !operator.columns.some((each) => isVolatile(each.expression))
  );
}

/** Takes from `delayed` the columns that `expression` rests on, in an order fit for computing. */
function takeRequired(expression: Bound, delayed: Map<ColumnId, ComputedColumn>): ComputedColumn[] {
  const required = new Set(referencesOf(expression).map(({ id }) => id));
  if (![...required].some((id) => delayed.has(id))) {
    return [];
  }
  const taken: ComputedColumn[] = [];
  for (const computed of [...delayed.values()].reverse()) {
    if (required.has(computed.column.id)) {
      delayed.delete(computed.column.id);
      taken.push(computed);
      for (const { id } of referencesOf(computed.expression)) {
        required.add(id);
      }
    }
  }
  return taken.reverse();
}

/**
 * Computes each column after the filters and limits that do not read it. Besides saving work, this is
 * Spark's behaviour: `withColumn("y", 1 / x).filter(x != 0)` divides by no zero.
 */
function delayComputing(chain: readonly Operator[]): Operator[] {
  const result: Operator[] = [];
  const delayed = new Map<ColumnId, ComputedColumn>();
  const compute = (columns: readonly ComputedColumn[]): void => {
    if (columns.length > 0) {
      result.push({ kind: "compute", columns });
    }
  };
  const filter = (conjuncts: readonly Bound[]): void => {
    const condition = allOf(conjuncts);
    if (condition) {
      result.push({ kind: "filter", condition });
    }
  };
  for (const [index, operator] of chain.entries()) {
    if (canBeDelayed(operator)) {
      for (const computed of operator.columns) {
        delayed.set(computed.column.id, computed);
      }
    } else if (operator.kind === "filter") {
      const waiting: Bound[] = [];
      for (const conjunct of conjunctsOf(operator.condition)) {
        const required = takeRequired(conjunct, delayed);
        filter(required.length > 0 ? waiting.splice(0) : []);
        compute(required);
        waiting.push(conjunct);
      }
      filter(waiting);
    } else if (operator.kind === "sort" && chain[index + 1]?.kind === "filter") {
      compute(operator.keys.flatMap((key) => takeRequired(key.expression, delayed)));
      result.push(operator);
    } else if (operator.kind === "limit") {
      result.push(operator);
    } else {
      compute([...delayed.values()]);
      delayed.clear();
      result.push(operator);
    }
  }
  compute([...delayed.values()]);
  return result;
}

type Stage =
  | { readonly kind: "compute"; readonly columns: ComputedColumn[] }
  | (Window & { readonly calls: WindowCall[] });

/** Steps that only add columns. Each new column joins the first stage that can compute it. */
class Stages {
  readonly all: Stage[] = [];
  readonly #stageOf = new Map<ColumnId, number>();
  /** The positions of the stages of one kind: "compute", or a window's fingerprint. */
  readonly #positions = new Map<string, number[]>();

  addComputed(computed: ComputedColumn): void {
    const earliest = this.#lastRead([computed.expression]);
    const position = this.#place("compute", earliest, { kind: "compute", columns: [] });
    (this.all[position] as Extract<Stage, { kind: "compute" }>).columns.push(computed);
    this.#stageOf.set(computed.column.id, position);
  }

  addWindowCall(window: Window, call: WindowCall): void {
    const { partitionBy, orderBy } = window;
    const reads = [
      ...partitionBy,
      ...orderBy.map((key) => key.expression),
      ...callExpressions([call]),
    ];
    const kind = fingerprint([partitionBy, orderBy]);
    const position = this.#place(kind, this.#lastRead(reads) + 1, { ...window, calls: [] });
    (this.all[position] as Extract<Stage, { kind: "window" }>).calls.push(call);
    this.#stageOf.set(call.column.id, position);
  }

  #lastRead(expressions: readonly Bound[]): number {
    const references = expressions.flatMap(referencesOf);
    return references.reduce((last, { id }) => Math.max(last, this.#stageOf.get(id) ?? -1), -1);
  }

  #place(kind: string, earliest: number, empty: Stage): number {
    const positions = this.#positions.get(kind) ?? [];
    this.#positions.set(kind, positions);
    if (positions.length === 0 || positions[positions.length - 1] < earliest) {
      positions.push(this.all.push(empty) - 1);
    }
    return positions.find((position) => position >= earliest) as number;
  }
}

/** Window functions that share a spec come to share a step, and so one sort. */
function mergeStages(chain: readonly Operator[]): Operator[] {
  const parts: (readonly Operator[])[] = [];
  let stages = new Stages();
  for (const operator of chain) {
    if (operator.kind === "compute") {
      for (const computed of operator.columns) {
        stages.addComputed(computed);
      }
    } else if (operator.kind === "window") {
      for (const call of operator.calls) {
        stages.addWindowCall(operator, call);
      }
    } else {
      parts.push(stages.all, [operator]);
      stages = new Stages();
    }
  }
  return [...parts.flat(), ...stages.all];
}

/** Gives each filter its own copy of the computing below it, which can then be delayed for it alone. */
function unshareComputing(root: Draft): void {
  for (const filter of inputsFirst(root).filter(({ operator }) => operator.kind === "filter")) {
    for (let reader = filter; canBeDelayed(reader.inputs[0].operator); reader = reader.inputs[0]) {
      reader.inputs = [{ ...reader.inputs[0] }];
    }
  }
}

/** Rewrites the plan in place. */
export function rearrangeChains(root: Draft): void {
  unshareComputing(root);
  const shared = sharedSteps(root);
  const visited = new Set<Draft>();
  for (const top of inputsFirst(root).reverse()) {
    if (visited.has(top) || top.inputs.length !== 1) {
      continue;
    }
    const chain: Operator[] = [];
    let base = top;
    do {
      visited.add(base);
      chain.push(base.operator);
      base = base.inputs[0];
    } while (base.inputs.length === 1 && !shared.has(base));

    const rebuilt = mergeStages(delayComputing(chain.reverse())).reduce<Draft>(
      (input, operator) => ({ operator, inputs: [input] }),
      base,
    );
    top.operator = rebuilt.operator;
    top.inputs = rebuilt.inputs;
  }
}

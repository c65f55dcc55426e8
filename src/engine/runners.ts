/**
 * Which function runs each kind of operator. Those that nearly every query has are part of the worker's
 * first chunk. Any other is loaded when first used, so a program that never uses it does not download it.
 */
import type { Operator } from "../plan/operator.ts";
import type { Batch, StepContext, StepEnvironment } from "./batch.ts";
import { runAggregate } from "./operators/aggregate.ts";
import { runFilter } from "./operators/filter.ts";
import { runLimit } from "./operators/limit.ts";
import { runRange } from "./operators/range.ts";
import { runSort } from "./operators/sort.ts";
import { runWindow } from "./operators/window.ts";
import { runCompute, runRowIndex } from "./sources/compute.ts";
import { runScan, runValues } from "./sources/tables.ts";

type Kind = Operator["kind"];

type Runner<Of extends Kind> = (
  operator: Extract<Operator, { kind: Of }>,
  inputs: readonly Batch[],
  context: StepContext,
  environment: StepEnvironment,
) => Promise<Batch>;

const RUNNERS: { readonly [Of in Kind]: () => Promise<Runner<Of>> } = {
  scan: async () => runScan,
  values: async () => runValues,
  range: async () => runRange,
  compute: async () => runCompute,
  rowIndex: async () => runRowIndex,
  window: async () => runWindow,
  filter: async () => runFilter,
  sort: async () => runSort,
  limit: async () => runLimit,
  hint:
    async () =>
    async (_, [input]) =>
      input,
  aggregate: async () => runAggregate,

  asOfJoin: async () => (await import("./operators/as-of-join.ts")).runAsOfJoin,
  deduplicate: async () => (await import("./operators/deduplicate.ts")).runDeduplicate,
  explode: async () => (await import("./operators/explode.ts")).runExplode,
  join: async () => (await import("./operators/join.ts")).runJoin,
  previousRows: async () => (await import("./operators/recursion.ts")).runPreviousRows,
  recursion: async () => (await import("./operators/recursion.ts")).runRecursion,
  subquery: async () => (await import("./operators/subquery.ts")).runSubquery,
  topPerPartition: async () =>
    (await import("./operators/top-per-partition.ts")).runTopPerPartition,
  udf: async () => (await import("./sources/udf.ts")).runUdf,
  union: async () => (await import("./operators/union.ts")).runUnion,
  windowFrame: async () => (await import("./operators/window-frame.ts")).runWindowFrame,
};

export function loadRunner<Of extends Kind>(kind: Of): Promise<Runner<Of>> {
  return RUNNERS[kind]();
}

/** One aggregate to compute, as the families of functions receive it. */
import type { Vector } from "../../columns/vector.ts";
import { referencesOf } from "../../plan/expression/bound.ts";
import type { AggregateCall } from "../../plan/operator.ts";
import type { Literal, Value } from "../../plan/types/value.ts";
import type { Batch } from "../batch.ts";
import type { Workspace } from "../order/index.ts";
import type { Frames, Targets } from "./targets.ts";

export interface Request<Over extends Targets = Targets> {
  readonly call: AggregateCall;
  /** The arguments that vary by row, in input order. */
  readonly args: readonly Vector[];
  /** They hold only the rows that the function is to see. */
  readonly targets: Over;
  /** For whatever else the call computes from its rows, such as an order of its own. */
  readonly input: Batch;
  readonly workspace: Workspace;
}

/** An argument that the function's definition has made a literal. */
export function constantOf(call: AggregateCall, index: number): Value {
  return (call.args[index] as Literal).value;
}

/** Names a call in a message by the columns that it reads, since the worker cannot print expressions. */
export function describeCall({ name, args }: AggregateCall): string {
  const columns = new Set(args.flatMap(referencesOf).map((column) => `\`${column.name}\``));
  return columns.size === 0 ? name : `${name} over ${[...columns].join(" and ")}`;
}

/** The request, for an algorithm that works only on stored bounds. */
export function withBounds(request: Request): Request<Frames> {
  const { call, targets } = request;
  if (targets.kind !== "frames") {
    throw new Error(`${call.name} needs bounds`);
  }
  return { ...request, targets };
}

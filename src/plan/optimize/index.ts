/** Turns a relation into the query that a backend runs. */
import type { ColumnId } from "../expression/bound.ts";
import { withTraits } from "../functions/window/index.ts";
import type { Query } from "../query.ts";
import { columnsOf, inputsFirst, type Relation } from "../relation.ts";
import { rearrangeChains } from "./chains.ts";
import { type Draft, draftOf } from "./draft.ts";
import { pushFilters } from "./filters.ts";
import { orderJoins } from "./join-order.ts";
import { pushLimits } from "./limits.ts";
import { type CacheLookUp, prune } from "./prune.ts";
import { reduceByLaterJoins, sinkSubqueries } from "./reduce.ts";
import { makeSemiJoins } from "./semi-joins.ts";

export type { CacheLookUp };

/** Hints would stand in the way of the rewrites, so they stay only in a query that is meant for a cluster. */
export function toQuery(relation: Relation, cached?: CacheLookUp, isForCluster = false): Query {
  const output = columnsOf(relation);
  const ids = output.map(({ id }) => id);
  const draft = prune(draftOf(relation.node), ids, { cached, dropsHints: !isForCluster });
  rearrangeChains(draft);
  pushFilters(draft);
  sinkSubqueries(draft);
  orderJoins(draft);
  makeSemiJoins(draft);
  reduceByLaterJoins(draft);
  pushLimits(draft);

  const kept = new Map<Draft, ColumnId[]>();
  const root = prune(draft, ids, { onNeeded: (step, needed) => kept.set(step, [...needed]) });
  const ordered = inputsFirst(root);
  const positions = new Map(ordered.map((step, position) => [step, position]));
  const steps = ordered.map((step) => ({
    operator: withTraits(step.operator),
    inputs: step.inputs.map((input) => positions.get(input) as number),
    keep: kept.get(step) ?? [],
  }));
  return { steps, output };
}

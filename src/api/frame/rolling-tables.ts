/**
 * A table made by SQL is a plan. One that is replaced over and over by a query of itself would keep every
 * batch that it ever read, so every few rounds its rows are computed and stored in the plan's place.
 */
import { type Catalog, inputsFirst, type PlanNode, type Relation } from "../../plan/relation.ts";
import { remember, tableOf } from "../../sql/index.ts";
import type { SessionContext } from "../context.ts";
import { restingOn, scanOfResult } from "./cached-results.ts";

const ROUNDS_BEFORE_STORING = 3;

/** How often each version of a table has been rewritten since its rows were last stored. */
const rounds = new WeakMap<Relation, number>();

/** The kinds of step that lead from `earlier` to `later`; none if it does not rest on it. */
function stepsBetween(earlier: PlanNode, later: PlanNode): string[] {
  const resting = new Set([earlier]);
  for (const node of inputsFirst(later)) {
    if (node.inputs.some((input) => resting.has(input))) {
      resting.add(node);
    }
  }
  return [...resting].slice(1).map(({ operator }) => operator.kind);
}

/** Adding rows is no rewrite, since the table still needs all that it had. */
function roundsOf(relation: Relation, previous: Relation): number {
  const steps = stepsBetween(previous.node, relation.node);
  const isRewrite = steps.some((kind) => kind !== "union");
  return steps.length === 0 ? 0 : (rounds.get(previous) ?? 0) + Number(isRewrite);
}

function isDue(relation: Relation): boolean {
  return (rounds.get(relation) ?? 0) >= ROUNDS_BEFORE_STORING;
}

/** The session's catalog, for scripts to change. */
export function rollingCatalog({ catalog, backend, newTable, queryOf }: SessionContext): Catalog {
  const beingStored = new Set<string>();

  async function storeWhileDue(name: string): Promise<void> {
    for (let relation = catalog.get(name); relation; relation = catalog.get(name)) {
      const table = tableOf(relation);
      if (!table || !isDue(relation)) {
        return;
      }
      const reference = newTable(name);
      const query = queryOf(relation);
      await backend.store(reference.id, query, {});
      if (catalog.get(name) === relation) {
        catalog.set(name, remember(restingOn(scanOfResult(reference, query), relation), table));
      } else {
        backend.dropTable(reference.id);
      }
    }
  }

  function set(name: string, relation: Relation): void {
    const previous = catalog.get(name);
    catalog.set(name, relation);
    if (!previous || !tableOf(relation)) {
      return;
    }
    rounds.set(relation, roundsOf(relation, previous));
    const key = name.toLowerCase();
    if (isDue(relation) && !beingStored.has(key)) {
      beingStored.add(key);
      // After a failure the table stays a plan, and whoever reads it is given the error.
      void storeWhileDue(name)
        .catch(() => undefined)
        .finally(() => beingStored.delete(key));
    }
  }

  return { ...catalog, set };
}

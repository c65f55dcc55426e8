/** The results that `cache()` keeps in the backend, found again by the plan that gave them. */
import type { ColumnId } from "../../plan/expression/bound.ts";
import type { Scan, TableReference } from "../../plan/operator.ts";
import type { Query } from "../../plan/query.ts";
import { columnsOf, type PlanNode, type Relation } from "../../plan/relation.ts";
import type { Backend, StepProfile } from "../../protocol/backend.ts";

export interface CachedResult {
  readonly scan: Scan;
  readonly ids: ReadonlySet<ColumnId>;
  /** The query that filled the table, and what each of its steps did. */
  readonly query: Query;
  readonly profile: readonly StepProfile[];
  /** The calls of `cache()` that no `unpersist()` has undone. */
  holders: number;
}

export class CachedResults {
  readonly #backend: Backend;
  readonly #byNode = new WeakMap<PlanNode, CachedResult[]>();

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  scanOf(node: PlanNode, needed: ReadonlySet<ColumnId>): Scan | undefined {
    return this.#covering(node, needed)?.scan;
  }

  find(relation: Relation): CachedResult | undefined {
    const ids = columnsOf(relation).map(({ id }) => id);
    return this.#covering(relation.node, ids);
  }

  add(node: PlanNode, table: TableReference, query: Query, profile: readonly StepProfile[]): void {
    const columns = query.output.map((column, index) => ({ column, index }));
    const ids = new Set(query.output.map(({ id }) => id));
    const result = {
      scan: { kind: "scan", table, columns },
      ids,
      query,
      profile,
      holders: 1,
    } as const;
    this.#byNode.set(node, [...(this.#byNode.get(node) ?? []), result]);
  }

  unpersist(relation: Relation): void {
    const result = this.find(relation);
    if (result && --result.holders === 0) {
      this.drop(relation.node, result);
    }
  }

  /** Drops one of the node's results, or all of them. */
  drop(node: PlanNode, only?: CachedResult): void {
    const results = this.#byNode.get(node) ?? [];
    for (const { scan } of only ? [only] : results) {
      this.#backend.dropTable(scan.table.id);
    }
    this.#byNode.set(node, only ? results.filter((result) => result !== only) : []);
  }

  #covering(node: PlanNode, needed: Iterable<ColumnId>): CachedResult | undefined {
    return this.#byNode.get(node)?.find(({ ids }) => [...needed].every((id) => ids.has(id)));
  }
}

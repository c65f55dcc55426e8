/** The results that `cache()` keeps in the backend, found again by the plan that gave them. */
import type { ColumnId } from "../../plan/expression/bound.ts";
import type { Scan, TableReference } from "../../plan/operator.ts";
import type { Query } from "../../plan/query.ts";
import { columnsOf, type PlanNode, planNode, type Relation } from "../../plan/relation.ts";
import type { Backend, StepProfile } from "../../protocol/backend.ts";

/**
 * A table that is cached over and over, each time from its last version, would keep every version and
 * every batch alive through its plan. So a result forgets its plan once this many of the results that led
 * to it have been unpersisted, or once so many have led to it at all.
 */
const MOST_UNPERSISTED_FOREBEARS = 2;
const MOST_FOREBEARS = 16;

export interface CachedResult {
  readonly scan: Scan;
  readonly ids: ReadonlySet<ColumnId>;
  /** The query that filled the table, and what each of its steps did. */
  readonly query: Query;
  readonly profile: readonly StepProfile[];
  /** The longest line of cached results, each computed from the next, from which this one was computed. */
  readonly forebears: readonly CachedResult[];
  /** The calls of `cache()` that no `unpersist()` has undone. */
  holders: number;
}

/** Reads the table in which a query's result was stored, as the columns of that query. */
export function scanOfResult(table: TableReference, { output }: Query): Scan {
  return { kind: "scan", table, columns: output.map((column, index) => ({ column, index })) };
}

/** The same columns under the same names, from a stored result and with no plan behind it. */
export function restingOn(scan: Scan, { attributes }: Relation): Relation {
  return { node: planNode(scan), attributes, hidden: [] };
}

export class CachedResults {
  readonly #backend: Backend;
  readonly #byNode = new WeakMap<PlanNode, CachedResult[]>();
  readonly #byTable = new WeakMap<TableReference, CachedResult>();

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

  /** Notes that `table` holds the rows of `relation`, and gives the relation to use from now on. */
  add(
    relation: Relation,
    table: TableReference,
    query: Query,
    profile: readonly StepProfile[],
  ): Relation {
    const scan = scanOfResult(table, query);
    const forebears = this.#forebearsOf(query);
    const unpersisted = forebears.filter(({ holders }) => holders === 0);
    if (unpersisted.length >= MOST_UNPERSISTED_FOREBEARS || forebears.length >= MOST_FOREBEARS) {
      return restingOn(scan, relation);
    }
    const ids = new Set(query.output.map(({ id }) => id));
    const result = { scan, ids, query, profile, forebears, holders: 1 };
    this.#byNode.set(relation.node, [...(this.#byNode.get(relation.node) ?? []), result]);
    this.#byTable.set(table, result);
    return relation;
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
    for (const result of only ? [only] : results) {
      result.holders = 0;
      this.#backend.dropTable(result.scan.table.id);
    }
    this.#byNode.set(node, only ? results.filter((result) => result !== only) : []);
  }

  #forebearsOf({ steps }: Query): readonly CachedResult[] {
    let longest: readonly CachedResult[] = [];
    for (const { operator } of steps) {
      const parent = operator.kind === "scan" && this.#byTable.get(operator.table);
      if (parent && parent.forebears.length >= longest.length) {
        longest = [parent, ...parent.forebears];
      }
    }
    return longest;
  }

  #covering(node: PlanNode, needed: Iterable<ColumnId>): CachedResult | undefined {
    return this.#byNode.get(node)?.find(({ ids }) => [...needed].every((id) => ids.has(id)));
  }
}

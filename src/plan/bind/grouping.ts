/** The keys and aggregates of one grouped query, collected while its clauses are bound. */

import { SashframeError } from "../errors.ts";
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  fingerprint,
  mapOperands,
  newColumn,
  referencesOf,
} from "../expression/bound.ts";
import type { Expression } from "../expression/expression.ts";
import { columnNameOf } from "../expression/print.ts";
import type { AggregateCall, ComputedColumn } from "../operator.ts";
import { type Attribute, attributeOf, type PlanNode, type Relation } from "../relation.ts";
import { Binder } from "./binder.ts";
import { aggregateLabel } from "./names.ts";
import { aggregated } from "./time-groups.ts";

/** `bound` with each part that `known` has a column for (by fingerprint) replaced by that column. */
export function reusing(bound: Bound, known: ReadonlyMap<string, ColumnReference>): Bound {
  if (bound.kind === "literal") {
    return bound;
  }
  return known.get(fingerprint(bound)) ?? mapOperands(bound, (operand) => reusing(operand, known));
}

export class Grouping {
  /** Binds what is computed from the rows, before they are grouped. */
  readonly rows: Binder;
  /** Hidden columns, by which a later filter or sort can repeat an aggregate. */
  readonly aggregates: Attribute[] = [];
  readonly #rowColumns: ReadonlySet<ColumnId>;
  readonly #keys: ComputedColumn[] = [];
  readonly #keysByFingerprint = new Map<string, ColumnReference>();
  readonly #keysAsWritten = new Map<Expression, ColumnReference>();
  readonly #calls = new Map<string, AggregateCall>();

  constructor(relation: Relation) {
    this.rows = new Binder(relation);
    const attributes = [...relation.attributes, ...relation.hidden];
    this.#rowColumns = new Set(attributes.map(({ column }) => column.id));
  }

  addKey(written: Expression, expression: Bound): void {
    let column = this.#keysByFingerprint.get(fingerprint(expression));
    if (!column) {
      column = newColumn(columnNameOf(written), expression.type);
      this.#keys.push({ column, expression });
      this.#keysByFingerprint.set(fingerprint(expression), column);
    }
    if (written.kind !== "literal") {
      this.#keysAsWritten.set(written, column);
    }
  }

  /** The key that is this very expression. Bound twice, a UDF or `rand()` would be two things. */
  keyFor(expression: Expression): ColumnReference | undefined {
    return this.#keysAsWritten.get(expression);
  }

  addCall(written: Expression, call: AggregateCall): ColumnReference {
    const key = fingerprint({ ...call, column: null });
    const first = this.#calls.get(key) ?? call;
    this.#calls.set(key, first);
    this.aggregates.push({ ...attributeOf(first.column), key: aggregateLabel(written) });
    return first.column;
  }

  /** Whether every row of a group agrees on `bound`. */
  determines(bound: Bound): boolean {
    return !this.#strayColumn(reusing(bound, this.#keysByFingerprint));
  }

  /** `bound` in terms of the keys and aggregates; an error if it reads anything else of the rows. */
  overGroups(bound: Bound): Bound {
    const rewritten = reusing(bound, this.#keysByFingerprint);
    const stray = this.#strayColumn(rewritten);
    if (stray) {
      throw new SashframeError(
        "INVALID_GROUPING",
        `\`${stray.name}\` is neither grouped by nor inside an aggregate. Add it to GROUP BY, wrap it ` +
          "in an aggregate such as any_value, or give the aggregates a window with OVER to keep every row.",
        { column: stray.name },
      );
    }
    return rewritten;
  }

  build(): PlanNode {
    const calls = [...this.#calls.values()];
    return aggregated({ kind: "aggregate", keys: this.#keys, calls }, this.rows.build());
  }

  #strayColumn(bound: Bound): ColumnReference | undefined {
    return referencesOf(bound).find(({ id }) => this.#rowColumns.has(id));
  }
}

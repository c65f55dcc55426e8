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
import { type Call, callOf, type Expression } from "../expression/expression.ts";
import { columnNameOf, printExpression } from "../expression/print.ts";
import type { AggregateCall, ComputedColumn } from "../operator.ts";
import { type Attribute, attributeOf, type PlanNode, type Relation } from "../relation.ts";
import { BIGINT, TINYINT } from "../types/data-type.ts";
import { Binder } from "./binder.ts";
import { type GroupingSets, groupedBySets, type SetMarker } from "./grouping-sets.ts";
import { aggregateLabel } from "./names.ts";
import { aggregated, checkTimeKeys } from "./time-groups.ts";

/** The bits of a bigint, but for its sign. */
const MOST_MARKED_KEYS = 63;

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

  /** The keys of each way to group the rows, where there are several ways. */
  #sets: Pick<GroupingSets, "sets" | "totalsNoRows"> | undefined;
  readonly #markers = new Map<string, SetMarker>();

  constructor(relation: Relation) {
    this.rows = new Binder(relation);
    const attributes = [...relation.attributes, ...relation.hidden];
    this.#rowColumns = new Set(attributes.map(({ column }) => column.id));
  }

  addKey(written: Expression, expression: Bound): ColumnReference {
    let column = this.#keysByFingerprint.get(fingerprint(expression));
    if (!column) {
      column = newColumn(columnNameOf(written), expression.type);
      this.#keys.push({ column, expression });
      this.#keysByFingerprint.set(fingerprint(expression), column);
    }
    this.#keysAsWritten.set(written, column);
    return column;
  }

  /** Groups the rows once for each set of the keys that were added. */
  useSets(sets: readonly (readonly ColumnReference[])[], totalsNoRows: boolean): void {
    this.#sets = { sets: sets.map((set) => new Set(set.map(({ id }) => id))), totalsNoRows };
    for (const { expression } of this.#keys) {
      checkTimeKeys(expression);
    }
    // A later filter or sort may ask what the query itself did not.
    for (const [written, key] of this.#keysAsWritten) {
      this.marker(callOf("grouping", written), [key]);
    }
    if (this.#keys.length <= MOST_MARKED_KEYS) {
      this.marker(callOf("grouping_id"), []);
    }
  }

  get hasSets(): boolean {
    return this.#sets !== undefined;
  }

  /** The column that answers a call of `grouping` or `grouping_id`. */
  marker(call: Call, args: readonly Bound[]): ColumnReference {
    const all = this.#keys.map(({ column }) => column.id);
    const given = args.map((arg) => (arg.kind === "column" ? arg.id : Number.NaN));
    const keys = given.length > 0 ? given : all;
    if (keys.length > MOST_MARKED_KEYS || !given.every((id) => all.includes(id))) {
      const message = `${printExpression(call)} can take only keys of GROUP BY, and ${MOST_MARKED_KEYS} at most.`;
      throw new SashframeError("INVALID_GROUPING", message);
    }
    const isFlag = call.name.toLowerCase() === "grouping" && keys.length === 1;
    const column = newColumn(columnNameOf(call), isFlag ? TINYINT : BIGINT);
    const label = fingerprint([keys, column.type]);
    const marker = this.#markers.get(label) ?? { column, keys };
    this.#markers.set(label, marker);
    this.aggregates.push({ ...attributeOf(marker.column), key: aggregateLabel(call) });
    return marker.column;
  }

  /** The key that is this very expression. Bound twice, a UDF or `rand()` would be two things. */
  keyFor(expression: Expression): ColumnReference | undefined {
    // A constant stays one, as functions may need it to, unless a subtotal has NULL in its place.
    return expression.kind !== "literal" || this.hasSets
      ? this.#keysAsWritten.get(expression)
      : undefined;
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
    const [keys, sets, rows] = [this.#keys, this.#sets, this.rows.build()];
    return sets
      ? groupedBySets(rows, { ...sets, keys, calls, markers: [...this.#markers.values()] })
      : aggregated({ kind: "aggregate", keys, calls }, rows);
  }

  #strayColumn(bound: Bound): ColumnReference | undefined {
    return referencesOf(bound).find(({ id }) => this.#rowColumns.has(id));
  }
}

/** Answers a subquery for every outer row at once, by joining the rows to its unnested result. */
import { type Bound, type ColumnId, type ColumnReference, newColumn } from "../expression/bound.ts";
import { allOf, anyOf, testOf } from "../expression/conditions.ts";
import type { Comparison } from "../expression/expression.ts";
import { bindCase } from "../functions/scalar/index.ts";
import type { AggregateCall, ComputedColumn } from "../operator.ts";
import { columnsMadeBy } from "../operator-columns.ts";
import { type PlanNode, planNode } from "../relation.ts";
import { computing, copyOf, joining, plainCall } from "../steps.ts";
import { BIGINT, BOOLEAN, STRING, VOID } from "../types/data-type.ts";
import { literal } from "../types/value.ts";
import { type Carried, renewed, sameValues, Unnester } from "./unnest.ts";

export type Question =
  | { readonly kind: "exists" }
  | { readonly kind: "scalar"; readonly inner: ColumnReference }
  /** Whether any row compares so. Each pair has a parameter, and what of the row it is compared with. */
  | {
      readonly kind: "any";
      readonly comparison: Comparison;
      readonly pairs: readonly (readonly [Bound, Bound])[];
      readonly nullIsFalse: boolean;
    };

const [TRUE, FALSE] = [literal(BOOLEAN, true), literal(BOOLEAN, false)];

const TOO_MANY_ROWS: Bound = {
  kind: "call",
  name: "raise_error",
  args: [
    literal(
      STRING,
      "A subquery used as a value gave several rows, and may give at most one. Aggregate it, or add LIMIT 1.",
    ),
  ],
  type: VOID,
};

/** The lowest step, down to `base`, that has the same values of these columns as `top` does. */
function sourceOf(values: Carried, top: PlanNode, base: PlanNode): PlanNode {
  const ids = new Set([...values.values()].map(({ id }) => id));
  let node = top;
  for (; node !== base; node = node.inputs[0]) {
    const { operator } = node;
    const isLookUp = operator.kind === "join" && operator.type === "left";
    const added = isLookUp ? operator.rightColumns : columnsMadeBy(operator).map(({ id }) => id);
    if (!(isLookUp || operator.kind === "compute") || added.some((id) => ids.has(id))) {
      break;
    }
  }
  return node;
}

function givesAtMostOneRow(top: PlanNode): boolean {
  let node = top;
  while (["compute", "filter", "sort", "subquery"].includes(node.operator.kind)) {
    node = node.inputs[0];
  }
  const { operator } = node;
  return (
    (operator.kind === "aggregate" && operator.keys.length === 0) ||
    (operator.kind === "limit" && operator.count === 1) ||
    (operator.kind === "values" && operator.rows.length === 1)
  );
}

/** A plan that has rows exactly when `top` has. */
function withoutOrdering(top: PlanNode): PlanNode {
  const { operator, inputs } = top;
  const keepsAnyRow = operator.kind === "limit" && operator.offset === 0 && operator.count !== 0;
  return keepsAnyRow || operator.kind === "sort" ? withoutOrdering(inputs[0]) : top;
}

/** The outer rows, with a column added for each thing that is looked up. */
class OuterRows {
  node: PlanNode;
  readonly #values: Carried;
  readonly #unnester: Unnester;

  /** Only the values that `asking` has are looked up. */
  constructor(node: PlanNode, values: Carried, asking: PlanNode) {
    this.node = node;
    this.#values = values;
    this.#unnester = new Unnester({ node: asking, carried: values });
  }

  exists(inner: PlanNode): Bound {
    const found = newColumn("found", BOOLEAN);
    this.#addGrouped(withoutOrdering(inner), [{ column: found, expression: TRUE }], []);
    return testOf("isnotnull", found);
  }

  scalar(inner: PlanNode, column: ColumnReference): Bound {
    if (givesAtMostOneRow(inner)) {
      const { node, carried } = this.#unnester.unnest(inner);
      const copy = copyOf(column);
      this.#add(computing(node, [copy]), carried, [copy.column.id]);
      return copy.column;
    }
    const calls = [plainCall("count", BIGINT), plainCall("any_value", column.type, column)];
    this.#addGrouped(inner, [], calls);
    const when = testOf(">", calls[0].column, literal(BIGINT, 1n));
    return bindCase([{ when, result: TOO_MANY_ROWS }], calls[1].column);
  }

  /**
   * True if some row compares so. Otherwise NULL if some row might, but for a NULL in it or in the outer
   * row. Those two are sought apart, so that each search starts from the few rows that have a NULL.
   */
  any(
    inner: PlanNode,
    { comparison, pairs, nullIsFalse }: Extract<Question, { kind: "any" }>,
  ): Bound {
    const existsWith = (tests: readonly Bound[]): Bound =>
      this.exists(planNode({ kind: "filter", condition: allOf(tests) as Bound }, inner));
    const tests = pairs.map((pair) => testOf(comparison, ...pair));
    const found = existsWith(tests);
    if (nullIsFalse) {
      return found;
    }
    const mightHold =
      pairs.length > 1 ? tests.map((test) => testOf("not", testOf("<=>", test, FALSE))) : [];
    const unknown = [0, 1].map((side) => {
      const hasNull = anyOf(pairs.map((pair) => testOf("isnull", pair[side]))) as Bound;
      return existsWith([hasNull, ...mightHold]);
    });
    const branches = [
      { when: found, result: TRUE },
      { when: testOf("or", ...unknown), result: literal(BOOLEAN, null) },
    ];
    return bindCase(branches, FALSE);
  }

  #addGrouped(
    inner: PlanNode,
    constants: readonly ComputedColumn[],
    calls: readonly AggregateCall[],
  ): void {
    const { node, carried } = this.#unnester.unnest(inner);
    const [grouped, copies] = renewed(carried);
    const groups = planNode({ kind: "aggregate", keys: [...copies, ...constants], calls }, node);
    this.#add(
      groups,
      grouped,
      [...constants, ...calls].map(({ column }) => column.id),
    );
  }

  /** `answers` has at most one row for each set of values. */
  #add(answers: PlanNode, carried: Carried, columns: readonly ColumnId[]): void {
    this.node = joining("left", [this.node, answers], sameValues(this.#values, carried), columns);
  }
}

/** A subquery, ready to be joined to the outer rows. */
export interface Lookup {
  readonly inner: PlanNode;
  readonly question: Question;
  /** The outer column that each parameter stands for. */
  readonly values: Carried;
  /** Only rows that pass this need an answer, so the values of others cannot make the subquery fail. */
  readonly guard: Bound | null;
  /** Takes the answer. */
  readonly column: ColumnReference;
}

/** `outer` with the answer added. It is built on `base`, below which any step may be a cached one. */
export function withAnswer(
  outer: PlanNode,
  base: PlanNode,
  { inner, question, values, guard, column }: Lookup,
): PlanNode {
  const asking = guard
    ? planNode({ kind: "filter", condition: guard }, outer)
    : sourceOf(values, outer, base);
  const rows = new OuterRows(outer, values, asking);
  const answer = (): Bound => {
    switch (question.kind) {
      case "exists":
        return rows.exists(inner);
      case "scalar":
        return rows.scalar(inner, question.inner);
      case "any":
        return rows.any(inner, question);
    }
  };
  const expression = answer();
  return computing(rows.node, [{ column, expression }]);
}

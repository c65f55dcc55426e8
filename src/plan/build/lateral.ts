/** Joins whose right side reads the columns of the left. */
import { Binder } from "../bind/binder.ts";
import { directReference } from "../bind/names.ts";
import { bindParameters } from "../bind/subqueries.ts";
import { Unnester } from "../correlation/unnest.ts";
import { SashframeError } from "../errors.ts";
import type { ColumnReference } from "../expression/bound.ts";
import { callOf, type Expression, type OuterReference } from "../expression/expression.ts";
import type { JoinType, Operator } from "../operator.ts";
import { columnsMadeBy, idsGivenBy, withColumnsReplaced } from "../operator-columns.ts";
import { type PlanNode, planNode, type Relation } from "../relation.ts";
import { type JoinCondition, join, withKeys } from "./join.ts";
import { filter } from "./rows.ts";

const LATERAL = { name: "LATERAL" };

/** The steps of a query that reads no table and works row by row, such as `SELECT a + b`. */
function stepsOfOneRow(top: PlanNode): Operator[] | undefined {
  const steps: Operator[] = [];
  let node = top;
  for (; ["compute", "explode", "filter"].includes(node.operator.kind); node = node.inputs[0]) {
    steps.push(node.operator);
  }
  const { operator } = node;
  const isOneRow =
    operator.kind === "values" && operator.rows.length === 1 && operator.columns.length === 0;
  return isOneRow ? steps.reverse() : undefined;
}

/** Such steps need no join: they can work on the left's rows themselves. */
function extended(
  left: Relation,
  right: Relation,
  steps: readonly Operator[],
  references: readonly OuterReference[],
): Relation {
  const binder = new Binder(left);
  const values = new Map(
    references.map(({ parameter, value }) => [
      parameter.id,
      binder.materialize(binder.bind(value, LATERAL), parameter.name),
    ]),
  );
  const node = steps.reduce(
    (input, step) => planNode(withColumnsReplaced(step, values), input),
    binder.build(),
  );
  return { node, attributes: [...left.attributes, ...right.attributes], hidden: left.hidden };
}

/** `references` are the left's values that the right reads. */
export function lateralJoin(
  left: Relation,
  right: Relation,
  references: readonly OuterReference[],
  type: JoinType,
  condition: JoinCondition | null,
): Relation {
  if (type === "right" || type === "full" || (condition && "using" in condition)) {
    const message =
      "A LATERAL query that reads the tables before it cannot take RIGHT, FULL, NATURAL or USING. Use JOIN or LEFT JOIN, with ON.";
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const steps = type === "cross" || type === "inner" ? stepsOfOneRow(right.node) : undefined;
  const taken = new Set(idsGivenBy(left.node));
  if (steps?.flatMap(columnsMadeBy).every(({ id }) => !taken.has(id))) {
    const both = extended(left, right, steps, references);
    return condition ? filter(both, condition.on) : both;
  }
  const binder = new Binder(left);
  const values = bindParameters(references, binder, LATERAL);
  const outer = binder.build();
  const { node, carried } = new Unnester({ node: outer, carried: values }).unnest(right.node);
  const tests: Expression[] = [...carried].map(([id, column]) =>
    callOf("<=>", directReference(values.get(id) as ColumnReference), directReference(column)),
  );
  const on = [...tests, ...(condition ? [condition.on] : [])].reduce((first, second) =>
    callOf("and", first, second),
  );
  const joined = join(
    withKeys(left, outer, values.values()),
    withKeys(right, node, carried.values()),
    type,
    { on },
  );
  return { ...joined, hidden: joined.hidden.filter(({ key }) => key !== "") };
}

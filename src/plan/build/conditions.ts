/** Filters by a condition that holds subqueries, without keeping its equalities from the joins below. */
import { Binder, type Clause } from "../bind/binder.ts";
import { checkSize } from "../bind/checks.ts";
import { findColumn } from "../bind/names.ts";
import { becomesJoins } from "../bind/subqueries.ts";
import { type Bound, type ColumnId, referencesOf } from "../expression/bound.ts";
import {
  allOf,
  cannotFail,
  conjunctsOf,
  equalityOf,
  isEquality,
} from "../expression/conditions.ts";
import { withEqualitiesOut } from "../expression/disjunctions.ts";
import { type Expression, partsOf } from "../expression/expression.ts";
import type { Join, Operator } from "../operator.ts";
import { idsGivenBy } from "../operator-columns.ts";
import { type PlanNode, planNode, type Relation } from "../relation.ts";

/** One of the conditions that must all hold. */
interface Conjunct {
  readonly written: Expression;
  readonly test: Bound;
  /** Has the steps that the test reads. */
  readonly binder: Binder;
}

const SIDES = ["leftColumns", "rightColumns"] as const;

/** Whether the expression holds something that takes a step of its own, and that a join cannot compute. */
export function needsSteps(expression: Expression): boolean {
  checkSize(expression);
  return partsOf(expression).some(({ kind }) => kind === "subquery" || kind === "udf");
}

function conjunctsAsWritten(expression: Expression): Expression[] {
  const isAnd = expression.kind === "call" && expression.name === "and";
  return isAnd ? expression.args.flatMap(conjunctsAsWritten) : [expression];
}

/** The sides of a join whose rows it passes on as they are, never as NULLs. */
function intactSides(operator: Operator): readonly (typeof SIDES)[number][] {
  const type = operator.kind === "join" ? operator.type : undefined;
  return type === "inner" || type === "cross" ? SIDES : SIDES.slice(0, type === "left" ? 1 : 0);
}

/** Whether equalities, among `tests` and in the joins themselves, connect all that `top` joins. */
function isConnected(top: PlanNode, tests: readonly Bound[]): boolean {
  const links = [...tests];
  const tables: (readonly ColumnId[])[] = [];
  const nodes = new Set([top]);
  for (const { operator, inputs } of nodes) {
    if (operator.kind === "join") {
      links.push(...operator.keys.map(equalityOf), ...conjunctsOf(operator.residual));
      SIDES.forEach((side, index) => {
        if (
          intactSides(operator).includes(side) &&
          intactSides(inputs[index].operator).length > 0
        ) {
          nodes.add(inputs[index]);
        } else {
          tables.push(operator[side]);
        }
      });
    }
  }
  let groups = tables.map((ids) => new Set(ids));
  for (const link of links.flatMap(withEqualitiesOut).filter(isEquality)) {
    const linked = groups.filter((ids) => referencesOf(link).some(({ id }) => ids.has(id)));
    const merged = new Set(linked.flatMap((ids) => [...ids]));
    groups = [...groups.filter((ids) => !linked.includes(ids)), merged];
  }
  return groups.filter((ids) => ids.size > 0).length <= 1;
}

/** The columns that must be at hand where a conjunct's steps are added. */
function idsBesideSteps({ written, binder }: Conjunct): ColumnId[] {
  const idsNamedIn = (expression: Expression): ColumnId[] =>
    partsOf(expression).flatMap((part) => {
      const isName = part.kind === "name" || part.kind === "boundName";
      return (isName ? findColumn(part, binder.relation, true)?.attribute.column.id : null) ?? [];
    });
  const isEquation = written.kind === "call" && written.name === "=";
  const ofOperands = isEquation ? written.args.filter(needsSteps).flatMap(idsNamedIn) : [];
  return ofOperands.length > 0 ? ofOperands : idsNamedIn(written);
}

/**
 * Adds a conjunct's steps to the input of a join that has all that they read, if one has. In
 * `FROM a, b WHERE b.id = (SELECT … a.k)`, that lets the subquery be the join's key.
 */
function withStepsBelowJoin(top: PlanNode, conjunct: Conjunct): PlanNode | undefined {
  const ids = idsBesideSteps(conjunct);
  const sideOf = ({ operator }: PlanNode): number =>
    intactSides(operator).findIndex((side) =>
      ids.every((id) => (operator as Join)[side].includes(id)),
    );
  const path: PlanNode[] = [];
  let input = top;
  for (; sideOf(input) >= 0; input = input.inputs[sideOf(input)]) {
    path.push(input);
  }
  if (path.length === 0) {
    return undefined;
  }
  const before = new Set(idsGivenBy(input));
  const extended = conjunct.binder.build(input);
  const added = idsGivenBy(extended).filter((id) => !before.has(id));
  return path.reduceRight((below, node) => {
    const [join, side] = [node.operator as Join, sideOf(node)];
    const wider = { ...join, [SIDES[side]]: [...join[SIDES[side]], ...added] };
    return planNode(wider, ...node.inputs.with(side, below));
  }, extended);
}

function filteredBy(input: PlanNode, tests: readonly Bound[]): PlanNode {
  const condition = allOf(tests);
  return condition ? planNode({ kind: "filter", condition }, input) : input;
}

/**
 * The optimiser cannot move a test below a subquery's joins, which read the rows twice. So the tests that
 * may be keys, and those that need no guard, go before the first that is `waiting` for its steps.
 */
function plainTestsFirst(
  conjuncts: readonly Conjunct[],
  waiting: ReadonlySet<Conjunct>,
): Conjunct[] {
  const firstWaiting = conjuncts.findIndex((each) => waiting.has(each));
  const goesFirst = (each: Conjunct, index: number): boolean =>
    index < firstWaiting ||
    (!waiting.has(each) &&
      (cannotFail(each.test) || withEqualitiesOut(each.test).some(isEquality)));
  return [...new Set([...conjuncts.filter(goesFirst), ...conjuncts])];
}

/** The rows that pass `condition`. Each subquery sees only those that the tests before it let through. */
export function rowsPassing(relation: Relation, condition: Expression, clause: Clause): PlanNode {
  const parts = needsSteps(condition) ? conjunctsAsWritten(condition) : [condition];
  const conjuncts = parts.map((written): Conjunct => {
    const binder = new Binder(relation);
    return { written, binder, test: binder.bindCondition(written, clause) };
  });
  const waiting = new Set(conjuncts.filter(({ binder }) => binder.hasSteps));
  const plainTests = conjuncts.filter((each) => !waiting.has(each)).map(({ test }) => test);
  let { node } = relation;
  for (const conjunct of waiting.size === 0 || isConnected(node, plainTests) ? [] : waiting) {
    const lowered = needsSteps(conjunct.written) && withStepsBelowJoin(node, conjunct);
    if (lowered) {
      node = lowered;
      waiting.delete(conjunct);
    }
  }
  const hasJoins = partsOf(condition).some(
    (part) => part.kind === "subquery" && becomesJoins(part),
  );
  const tests: Bound[] = [];
  for (const conjunct of hasJoins ? plainTestsFirst(conjuncts, waiting) : conjuncts) {
    if (waiting.has(conjunct)) {
      node = conjunct.binder.build(filteredBy(node, tests.splice(0)));
    }
    tests.push(conjunct.test);
  }
  return filteredBy(node, tests);
}

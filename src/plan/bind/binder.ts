/**
 * Turns expressions as written into bound ones.
 *
 * A bound expression works row by row. Whatever does not (a window function, an aggregate, a UDF or a
 * subquery) becomes a step of its own, and the expression reads that step's column.
 */

import { atSpan, SashframeError, type Span } from "../errors.ts";
import { type Bound, type ColumnReference, newColumn } from "../expression/bound.ts";
import { testOf } from "../expression/conditions.ts";
import type { Expression, SortOrder } from "../expression/expression.ts";
import { columnNameOf, printExpression } from "../expression/print.ts";
import { bindCase, bindItem } from "../functions/scalar/index.ts";
import type { Operator, SortKey } from "../operator.ts";
import { type PlanNode, planNode, type Relation } from "../relation.ts";
import { explicitCast } from "../types/coercion.ts";
import { BOOLEAN } from "../types/data-type.ts";
import { literal } from "../types/value.ts";
import { bindCall, bindOver } from "./calls.ts";
import { asColumnValue, asCondition, asKey, checkSize } from "./checks.ts";
import type { Grouping } from "./grouping.ts";
import { boundOf, type Name, readFields, requireColumn } from "./names.ts";
import { bindSubquery } from "./subqueries.ts";
import { checkTimeKeys } from "./time-groups.ts";

/** Where an expression stands, and what it may use there. */
export interface Clause {
  /** As a message names it: "WHERE", "An aggregate's argument". */
  readonly name: string;
  readonly takesWindows?: boolean;
  /** Ends the message that refuses a window function or an aggregate. */
  readonly advice?: { readonly window?: string; readonly aggregate?: string };
  readonly seesHidden?: boolean;
  /** Set where the clause reads groups instead of rows. */
  readonly grouping?: Grouping;
  /** Asked first what a name means; this is how aliases are seen. */
  readonly lookUp?: (name: Name) => Bound | undefined;
  /** The parameters of the lambdas around the expression, innermost first. */
  readonly parameters?: readonly ColumnReference[];
  /** Inside a CASE: gives the tests that a row must pass to reach the expression. */
  readonly guards?: () => Bound[];
}

/** Puts steps on top of `node`, which is `base` with the binder's earlier steps. */
type Extension = (node: PlanNode, base: PlanNode) => PlanNode;

export class Binder {
  readonly relation: Relation;
  /** Window calls and sliding time buckets by fingerprint, so that one written twice is computed once. */
  readonly windowColumns = new Map<string, ColumnReference>();
  /** Where each of those window calls is written. */
  readonly windowSpans = new Map<string, Span[]>();
  readonly #steps: Extension[] = [];

  constructor(relation: Relation) {
    this.relation = relation;
  }

  addStep(operator: Operator, ...others: PlanNode[]): void {
    this.#steps.push((node) => planNode(operator, node, ...others));
  }

  addSteps(extension: Extension): void {
    this.#steps.push(extension);
  }

  get hasSteps(): boolean {
    return this.#steps.length > 0;
  }

  /** The steps added so far, on top of `base`. */
  build(base: PlanNode = this.relation.node): PlanNode {
    return this.#steps.reduce((node, extend) => extend(node, base), base);
  }

  /** Binds a whole expression, ready to stand in a step. */
  bind(expression: Expression, clause: Clause): Bound {
    checkSize(expression);
    const bound = this.bindPart(expression, clause);
    return atSpan(expression.span, () => {
      const whole = clause.grouping?.overGroups(bound) ?? bound;
      checkTimeKeys(whole, clause.name === "GROUP BY");
      return whole;
    });
  }

  bindCondition(expression: Expression, clause: Clause): Bound {
    return atSpan(expression.span, () => asCondition(this.bind(expression, clause), clause.name));
  }

  bindKey(expression: Expression, clause: Clause, use: string): Bound {
    return atSpan(expression.span, () => asKey(this.bind(expression, clause), use));
  }

  bindOrder(order: SortOrder, clause: Clause): SortKey {
    return { ...order, expression: this.bindKey(order.expression, clause, "sorted") };
  }

  /** A column that holds `bound`: the one that it reads, or a new one. */
  materialize(bound: Bound, name: string): ColumnReference {
    if (bound.kind === "column" && !bound.isParameter) {
      return bound.name === name ? bound : { ...bound, name };
    }
    const column = newColumn(name, asColumnValue(bound).type);
    this.addStep({ kind: "compute", columns: [{ column, expression: bound }] });
    return column;
  }

  /** Binds a part of an expression. Over groups, it may still read columns of the rows. */
  bindPart(expression: Expression, clause: Clause): Bound {
    const key = clause.grouping?.keyFor(expression);
    return key ?? atSpan(expression.span, () => this.#bindByKind(expression, clause));
  }

  #bindByKind(expression: Expression, clause: Clause): Bound {
    const part = (inner: Expression): Bound => this.bindPart(inner, clause);
    switch (expression.kind) {
      case "literal":
        return { kind: "literal", type: expression.type, value: expression.value };
      case "name":
      case "boundName":
        return this.#bindName(expression, clause);
      case "alias":
        return this.#bindAlias(expression.operand, expression.name, clause);
      case "call":
        return bindCall(expression, this, clause);
      case "over":
        return bindOver(expression, columnNameOf(expression), this, clause);
      case "cast":
        return explicitCast(part(expression.operand), expression.type, expression.lenient);
      case "item":
        return bindItem(part(expression.operand), part(expression.key));
      case "case":
        return this.#bindCase(expression, clause);
      case "udf":
        return this.#bindUdf(expression, clause);
      case "subquery":
        refuseInLambda(clause, "A subquery");
        return bindSubquery(expression, this, clause);
      case "star":
      case "ordinal":
      case "lambda": {
        const message = `\`${printExpression(expression)}\` cannot stand here, where one value is needed.`;
        throw new SashframeError("INVALID_ARGUMENT", message);
      }
    }
  }

  #bindCase(expression: Extract<Expression, { kind: "case" }>, clause: Clause): Bound {
    const tests: Bound[] = [];
    /** Binds a part that a row reaches if, of the tests so far, just the last or none at all is true. */
    const bindReached = (part: Expression, needsLast: boolean): Bound => {
      const isReached = (test: Bound, index: number): Bound => {
        const holds = testOf("<=>", asCondition(test, "WHEN"), literal(BOOLEAN, true));
        return needsLast && index === tests.length - 1 ? holds : testOf("not", holds);
      };
      const guards = (): Bound[] => [...(clause.guards?.() ?? []), ...tests.map(isReached)];
      return this.bindPart(part, { ...clause, guards });
    };
    const branches = expression.branches.map((branch) => {
      const when = bindReached(branch.when, false);
      tests.push(when);
      return { when, result: bindReached(branch.result, true) };
    });
    return bindCase(branches, expression.otherwise && bindReached(expression.otherwise, false));
  }

  /** A window function's step takes the alias, so that a plan shows it. */
  #bindAlias(operand: Expression, alias: string, clause: Clause): Bound {
    return operand.kind === "over"
      ? atSpan(operand.span, () => bindOver(operand, alias, this, clause))
      : this.bindPart(operand, clause);
  }

  #bindName(name: Name, clause: Clause): Bound {
    if (name.kind === "name") {
      const key = name.parts[0].toLowerCase();
      const parameter = clause.parameters?.find((each) => each.name.toLowerCase() === key);
      if (parameter) {
        return readFields(parameter, name.parts.slice(1));
      }
    } else if (name.column) {
      return name.column;
    }
    return clause.lookUp?.(name) ?? boundOf(requireColumn(name, this.relation, clause.seesHidden));
  }

  #bindUdf(expression: Extract<Expression, { kind: "udf" }>, clause: Clause): Bound {
    refuseInLambda(clause, "A UDF");
    const args = expression.args.map((arg) => asColumnValue(this.bind(arg, clause)));
    const column = newColumn(columnNameOf(expression), expression.udf.returnType);
    this.addStep({ kind: "udf", column, udf: expression.udf, args });
    return column;
  }
}

function refuseInLambda(clause: Clause, what: string): void {
  if (clause.parameters) {
    const message = `${what} cannot stand inside a lambda. Compute it as a column first.`;
    throw new SashframeError("UNSUPPORTED", message);
  }
}

/**
 * Rewrites a query that reads columns of the query around it into one that reads none, after Neumann and
 * Kemper, "Unnesting Arbitrary Queries" (2015).
 *
 * Those columns are the inner query's parameters. Where a step first needs some, its input is joined to
 * their distinct values, the domain. From there on each row carries the values that it was computed for,
 * and every step that looks across rows keeps rows of different values apart. So the query runs once for
 * all values together, and its result can be joined to the outer rows.
 */

import { SashframeError } from "../errors.ts";
import type { Bound, ColumnId, ColumnReference } from "../expression/bound.ts";
import { allOf, testOf } from "../expression/conditions.ts";
import { valueOfNoRows } from "../functions/window/no-rows.ts";
import type {
  Aggregate,
  ComputedColumn,
  Join,
  JoinKey,
  Limit,
  Operator,
  SortKey,
  Union,
} from "../operator.ts";
import { columnsIn, idsGivenBy, withColumnsReplaced } from "../operator-columns.ts";
import { inputsFirst, type PlanNode, planNode } from "../relation.ts";
import { computing, copyOf, joining, plainCall } from "../steps.ts";
import { BIGINT, INT } from "../types/data-type.ts";
import { literal } from "../types/value.ts";
import { WHOLE_PARTITION } from "../window/frame.ts";

/** For each of some parameters, by its id, the column that holds its values. */
export type Carried = ReadonlyMap<ColumnId, ColumnReference>;

/** A plan, and the parameters that its rows carry. Its rows hold for any value of the others. */
export interface Unnested {
  readonly node: PlanNode;
  readonly carried: Carried;
}

/** Pairs up rows that carry the same values. NULL is a value like any other here. */
export function sameValues(left: Carried, right: Carried): JoinKey[] {
  return [...right].map(([id, column]) => ({
    left: left.get(id) as Bound,
    right: column,
    nullSafe: true,
  }));
}

/** New columns for the carried ones, and how to compute them. */
export function renewed(carried: Carried): [Carried, ComputedColumn[]] {
  const copies = [...carried.values()].map(copyOf);
  return [new Map([...carried.keys()].map((id, index) => [id, copies[index].column])), copies];
}

function either(first: Bound, second: Bound): Bound {
  return { kind: "call", name: "coalesce", args: [first, second], type: first.type };
}

function unnestAggregate(operator: Aggregate, { node, carried }: Unnested): Unnested {
  const [grouped, copies] = renewed(carried);
  return {
    node: planNode({ ...operator, keys: [...copies, ...operator.keys] }, node),
    carried: grouped,
  };
}

/** Without GROUP BY there is a row even for values that no input row has: there, a count is 0. */
function unnestTotal(operator: Aggregate, input: Unnested, domain: Unnested): Unnested {
  const defaults: ComputedColumn[] = [];
  const calls = operator.calls.map((call) => {
    const value = valueOfNoRows(call);
    if (!value) {
      return call;
    }
    const { column } = copyOf(call.column);
    defaults.push({ column: call.column, expression: either(column, value) });
    return { ...call, column };
  });
  const groups = unnestAggregate({ ...operator, calls }, input);
  const keys = sameValues(domain.carried, groups.carried);
  const results = calls.map(({ column }) => column.id);
  const node = joining("left", [domain.node, groups.node], keys, results);
  return { node: computing(node, defaults), carried: domain.carried };
}

/** All rows tie on a constant, and ties keep their order. */
const INPUT_ORDER: SortKey = { expression: literal(INT, 0), descending: false, nullsFirst: true };

/** A limit counts the rows of each set of values. A sort below it then has only the kept rows to sort. */
function unnestLimit({ offset, count }: Limit, { node, carried }: Unnested): Unnested {
  const sort = node.operator.kind === "sort" ? node.operator : undefined;
  const call = { ...plainCall("row_number", INT), frame: WHOLE_PARTITION, frameIsDefault: true };
  const partitionBy = [...carried.values()];
  const window = {
    kind: "window",
    partitionBy,
    orderBy: sort?.keys ?? [INPUT_ORDER],
    calls: [call],
  } as const;
  const position: Bound = { kind: "cast", operand: call.column, type: BIGINT, lenient: false };
  const condition = allOf([
    ...(count === null ? [] : [testOf("<=", position, literal(BIGINT, BigInt(offset + count)))]),
    ...(count === null || offset > 0
      ? [testOf(">", position, literal(BIGINT, BigInt(offset)))]
      : []),
  ]) as Bound;
  const kept = planNode(
    { kind: "filter", condition },
    planNode(window, sort ? node.inputs[0] : node),
  );
  return { node: sort ? planNode(sort, kept) : kept, carried };
}

function unnestUnion(operator: Union, inputs: readonly Unnested[]): Unnested {
  const [carried] = renewed(inputs[0].carried);
  const columns = [...operator.columns, ...carried.values()];
  const sources = operator.sources.map((source, index) => [
    ...source,
    ...[...carried.keys()].map((id) => inputs[index].carried.get(id) as ColumnReference),
  ]);
  return {
    node: planNode({ ...operator, columns, sources }, ...inputs.map(({ node }) => node)),
    carried,
  };
}

/** The left side carries every parameter. So does the right, where its rows may stand alone. */
function unnestJoin(operator: Join, left: Unnested, right: Unnested): Unnested {
  const [ofRight, copies] = renewed(right.carried);
  const idsOf = (carried: Carried): ColumnId[] => [...carried.values()].map(({ id }) => id);
  const join = {
    ...operator,
    type: operator.type === "cross" && ofRight.size > 0 ? "inner" : operator.type,
    keys: [...operator.keys, ...sameValues(left.carried, ofRight)],
    leftColumns: [...operator.leftColumns, ...idsOf(left.carried)],
    rightColumns: [...operator.rightColumns, ...idsOf(ofRight)],
  };
  const node = planNode(join, left.node, computing(right.node, copies));
  if (!keepsRightRows(operator)) {
    return { node, carried: left.carried };
  }
  const [carried] = renewed(left.carried);
  const merged = [...carried].map(([id, column]) => ({
    column,
    expression: either(left.carried.get(id) as Bound, ofRight.get(id) as Bound),
  }));
  return { node: computing(node, merged), carried };
}

function keepsRightRows(operator: Operator): boolean {
  return operator.kind === "join" && (operator.type === "right" || operator.type === "full");
}

/** Unnests queries against one set of outer rows. */
export class Unnester {
  /** The outer rows, which carry every parameter. */
  readonly #outer: Unnested;
  readonly #domains = new Map<string, Unnested>();
  readonly #done = new Map<PlanNode, Unnested>();

  constructor(outer: Unnested) {
    this.#outer = outer;
  }

  unnest(root: PlanNode): Unnested {
    for (const node of inputsFirst(root)) {
      this.#done.set(node, this.#done.get(node) ?? this.#unnestStep(node));
    }
    return this.#done.get(root) as Unnested;
  }

  /** The distinct values that the outer rows have for these parameters. */
  #domain(parameters: ReadonlySet<ColumnId>): Unnested {
    const values = new Map([...this.#outer.carried].filter(([id]) => parameters.has(id)));
    const label = [...values.keys()].join();
    const distinct = { kind: "aggregate", keys: [], calls: [] } as const;
    const domain =
      this.#domains.get(label) ?? unnestAggregate(distinct, { ...this.#outer, carried: values });
    this.#domains.set(label, domain);
    return domain;
  }

  /** Repeats each row for the values of those parameters that it does not carry yet. */
  #carrying(parameters: ReadonlySet<ColumnId>, input: Unnested): Unnested {
    if (input.carried.size === parameters.size) {
      return input;
    }
    const { node, carried } = this.#domain(parameters);
    const keys = sameValues(carried, input.carried);
    const type = keys.length > 0 ? "inner" : "cross";
    return { node: joining(type, [node, input.node], keys, idsGivenBy(input.node)), carried };
  }

  #unnestStep(node: PlanNode): Unnested {
    const below = node.inputs.map((input) => this.#done.get(input) as Unnested);
    const parameters = new Set([
      ...[...columnsIn(node.operator)]
        .map(({ id }) => id)
        .filter((id) => this.#outer.carried.has(id)),
      ...below.flatMap(({ carried }) => [...carried.keys()]),
    ]);
    if (parameters.size === 0) {
      return { node, carried: new Map() };
    }
    const widensAll = node.operator.kind === "union" || keepsRightRows(node.operator);
    const inputs = below.map((input, index) =>
      index === 0 || widensAll ? this.#carrying(parameters, input) : input,
    );
    const [first] = inputs;
    const { carried } = first;
    const operator = withColumnsReplaced(node.operator, carried);
    const over = (changed: Operator): Unnested => ({
      node: planNode(changed, ...inputs.map((input) => input.node)),
      carried,
    });
    switch (operator.kind) {
      case "compute":
      case "filter":
      case "sort":
      case "explode":
      case "udf":
      case "rowIndex":
      case "subquery":
        return over(operator);
      case "window":
        return over({ ...operator, partitionBy: [...carried.values(), ...operator.partitionBy] });
      case "deduplicate":
        return over({ ...operator, keys: [...carried.values(), ...operator.keys] });
      case "aggregate":
        return operator.keys.length > 0
          ? unnestAggregate(operator, first)
          : unnestTotal(operator, first, this.#domain(parameters));
      case "limit":
        return unnestLimit(operator, first);
      case "union":
        return unnestUnion(operator, inputs);
      case "join":
        return unnestJoin(operator, first, inputs[1]);
      default:
        throw new SashframeError(
          "UNSUPPORTED",
          `This step (${operator.kind}) cannot depend on the columns of a query around it. Compute it for all rows, and join the result.`,
        );
    }
  }
}

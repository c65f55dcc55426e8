/** Binds calls of scalar, aggregate and window functions against their definitions. */
import { SashframeError } from "../errors.ts";
import { type Bound, fingerprint, newColumn, referencesOf } from "../expression/bound.ts";
import type { Call, Expression } from "../expression/expression.ts";
import { columnNameOf, printExpression } from "../expression/print.ts";
import type {
  AggregateDefinition,
  FunctionDefinition,
  ScalarDefinition,
  WindowFunctionDefinition,
} from "../functions/definition.ts";
import { groupingDefinitions } from "../functions/grouping.ts";
import { requireFunction } from "../functions/registry.ts";
import { widenedStart } from "../functions/scalar/lambdas.ts";
import { usesFrame } from "../functions/window/index.ts";
import type { AggregateCall } from "../operator.ts";
import { BIGINT, type DataType, STRING, sameType } from "../types/data-type.ts";
import { literal } from "../types/value.ts";
import { mapOffsets, WHOLE_PARTITION } from "../window/frame.ts";
import { withOrderInWindow, withOwnOrder } from "../window/own-order.ts";
import { resolveFrame } from "../window/resolve-frame.ts";
import { positionalArguments } from "./arguments.ts";
import type { Binder, Clause } from "./binder.ts";
import { aggregateLabel, expandStar, findColumn, type Name } from "./names.ts";

function checkArity({ arity: [fewest, most], signature }: FunctionDefinition, call: Call): void {
  const given = call.args.length;
  if (given < fewest || given > most) {
    const range = most === Infinity ? `at least ${fewest}` : `${fewest} to ${most}`;
    const wanted = fewest === most ? String(most) : range;
    const noun = wanted === "1" || wanted === "at least 1" ? "argument" : "arguments";
    const message = `\`${call.udf?.name ?? call.name}\` takes ${wanted} ${noun}, not ${given}: ${signature}.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
}

function checkModifiers(definition: FunctionDefinition, call: Call): void {
  const isAggregate = definition.kind === "aggregate";
  const modifiers = [
    ["DISTINCT", call.distinct, isAggregate && definition.takesDistinct],
    ["FILTER", call.filter, isAggregate],
    ["ORDER BY", call.ownOrder, "method" in definition],
    [
      "IGNORE NULLS",
      call.ignoreNulls,
      "takesIgnoreNulls" in definition && definition.takesIgnoreNulls,
    ],
  ] as const;
  const method = "method" in definition ? definition.method.kind : undefined;
  if ((method === "user" || method === "running") && !call.udf) {
    const message = `\`${call.name}\` stands for a JavaScript function, which SQL cannot give.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  for (const [modifier, used, allowed] of modifiers) {
    if (used && !allowed) {
      throw new SashframeError(
        "INVALID_ARGUMENT",
        `\`${call.udf?.name ?? call.name}\` does not take ${modifier}.`,
      );
    }
  }
}

/** Spells out `*` among the arguments, the names in `struct(…)`, and a seed for `rand()`. */
function spelledOut(call: Call, binder: Binder): Call {
  const name = call.name.toLowerCase();
  const [first] = call.args;
  if (name === "count" && !call.distinct && first?.kind === "star" && call.args.length === 1) {
    if (first.qualifier.length > 0) {
      const message = `${printExpression(call)} could count all rows or only that table's. Write count(*), or count a column that is never NULL in the table.`;
      throw new SashframeError("INVALID_ARGUMENT", message);
    }
    return { ...call, args: [] };
  }
  const args = call.args.flatMap((arg) =>
    arg.kind === "star" ? expandStar(arg, binder.relation) : [arg],
  );
  if (name === "struct") {
    const named = args.flatMap((arg, index) => {
      const hasName = arg.kind === "name" || arg.kind === "boundName" || arg.kind === "alias";
      return [literal(STRING, hasName ? columnNameOf(arg) : `col${index + 1}`), arg];
    });
    return { ...call, name: "named_struct", args: named };
  }
  if (["rand", "random", "randn", "uuid"].includes(name) && args.length === 0) {
    return { ...call, args: [literal(BIGINT, BigInt(Math.floor(Math.random() * 2 ** 52)))] };
  }
  return { ...call, args };
}

/** Finds a call's definition, and checks all that needs no types. */
export function checkCall(written: Call, binder: Binder): [FunctionDefinition, Call] {
  const args = positionalArguments(requireFunction(written.name), written);
  const call = spelledOut({ ...written, args }, binder);
  const definition = requireFunction(call.name);
  const countsRows = definition.name === "count" && written.args[0]?.kind === "star";
  if (!countsRows) {
    checkArity(definition, call);
  }
  checkModifiers(definition, call);
  return [definition, call];
}

function bindScalar(
  definition: ScalarDefinition,
  call: Call,
  binder: Binder,
  clause: Clause,
): Bound {
  const args: Bound[] = [];
  for (const arg of call.args) {
    if (arg.kind !== "lambda" || !definition.lambdaParameters) {
      args.push(binder.bindPart(arg, clause));
      continue;
    }
    const types = definition.lambdaParameters(args);
    if (arg.parameters.length > types.length) {
      const message = `The lambda of \`${call.name}\` takes at most ${types.length} parameters.`;
      throw new SashframeError("INVALID_ARGUMENT", message);
    }
    const parameters = arg.parameters.map((name, index) => newColumn(name, types[index]));
    const visible = [...parameters, ...(clause.parameters ?? [])];
    const body = binder.bindPart(arg.body, { ...clause, parameters: visible });
    args.push({ kind: "lambda", parameters, body, type: body.type });
  }
  const start = call.widensStart && widenedStart(args[1].type, args[2].type);
  if (start && !sameType(start, args[1].type)) {
    const cast: Expression = { kind: "cast", operand: call.args[1], type: start, lenient: false };
    return bindScalar(definition, { ...call, args: call.args.with(1, cast) }, binder, clause);
  }
  const bound = definition.bind(args);
  const overlaps = definition.name === "window" && bound.type.kind === "array";
  return overlaps ? eachBucket(bound, bound.type.element, call, binder, clause) : bound;
}

/** Repeats each row for its overlapping time buckets, once however often the call is written. */
function eachBucket(
  buckets: Bound,
  type: DataType,
  call: Call,
  binder: Binder,
  clause: Clause,
): Bound {
  const key = `${printExpression(call)} ${referencesOf(buckets).map(({ id }) => id)}`;
  const known = (clause.grouping?.rows ?? binder).windowColumns.get(key);
  if (known) {
    return known;
  }
  // A window function bound earlier would not see the repeats, as it does in Spark.
  if (clause.grouping || clause.parameters || binder.windowColumns.size > 0) {
    const message =
      "A sliding `window` repeats rows, so it cannot stand here. Add it as a column first.";
    throw new SashframeError("UNSUPPORTED", message);
  }
  const column = newColumn("window", type);
  binder.windowColumns.set(key, column);
  binder.addStep({ kind: "explode", collection: buckets, columns: [column] });
  return column;
}

function bindAggregateCall(
  definition: AggregateDefinition | WindowFunctionDefinition,
  written: Call,
  name: string,
  binder: Binder,
  clause: Clause,
  orderKeys: readonly Bound[] = [],
): AggregateCall {
  const call = withOwnOrder(definition, written);
  const { ownOrder, udf } = call;
  const signature = definition.resolve(
    call.args.map((arg) => binder.bind(arg, clause)),
    orderKeys,
  );
  if (call.distinct && definition.method.kind === "percentile" && signature.args.length > 2) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `\`${call.name}\` takes DISTINCT or a frequency, not both.`,
    );
  }
  const filterClause = { ...clause, name: "FILTER" };
  return {
    column: newColumn(name, udf?.returnType ?? signature.type),
    name: definition.name,
    args: signature.args,
    distinct: call.distinct ?? false,
    ignoreNulls: Boolean(call.ignoreNulls || signature.ignoreNulls),
    ...(call.descending && { descending: true }),
    ...(ownOrder && { ownOrder: ownOrder.map((order) => binder.bindOrder(order, clause)) }),
    ...(udf && { udf }),
    filter: call.filter ? binder.bindCondition(call.filter, filterClause) : null,
  };
}

const AGGREGATE_ARGUMENT: Clause = {
  name: "An aggregate's argument",
  advice: {
    window: "Compute the window function in a subquery or an earlier step, then aggregate.",
    aggregate: "To aggregate over the groups, add OVER () to the outer call.",
  },
};

function computedEarlier(call: Call, { relation }: Binder, clause: Clause): Bound | undefined {
  const label = aggregateLabel(call);
  return clause.seesHidden ? relation.hidden.find(({ key }) => key === label)?.column : undefined;
}

/** `grouping` or `grouping_id`, if the rows are grouped in a way that answers them. */
function bindMarker(call: Call, binder: Binder, clause: Clause): Bound | undefined {
  // A key goes before an alias of its name, as in `coalesce(g, 'all') AS g … ORDER BY grouping(g)`.
  const lookUp = (name: Name): Bound | undefined =>
    findColumn(name, binder.relation) ? undefined : clause.lookUp?.(name);
  return clause.grouping?.hasSets
    ? clause.grouping.marker(
        call,
        call.args.map((arg) => binder.bind(arg, { ...clause, lookUp })),
      )
    : computedEarlier(call, binder, clause);
}

/** Outside a grouped query, an aggregate can only be one that an `agg` before it has computed. */
function earlierAggregate(call: Call, binder: Binder, clause: Clause): Bound {
  const earlier = computedEarlier(call, binder, clause);
  if (earlier) {
    return earlier;
  }
  const advice = clause.advice?.aggregate ?? "Give it a window with OVER, or group the rows.";
  const message = `${clause.name} cannot hold the aggregate ${printExpression(call)}. ${advice}`;
  throw new SashframeError("INVALID_GROUPING", message);
}

export function bindCall(written: Call, binder: Binder, clause: Clause): Bound {
  if (written.bindAs) {
    return written.bindAs(written.args.map((arg) => binder.bindPart(arg, clause)));
  }
  const [definition, call] = checkCall(written, binder);
  switch (definition.kind) {
    case "scalar": {
      const marker = groupingDefinitions.includes(definition) && bindMarker(call, binder, clause);
      return marker || bindScalar(definition, call, binder, clause);
    }
    case "aggregate": {
      const { grouping } = clause;
      if (!grouping) {
        return earlierAggregate(written, binder, clause);
      }
      const name = columnNameOf(written);
      const bound = bindAggregateCall(definition, call, name, grouping.rows, AGGREGATE_ARGUMENT);
      return grouping.addCall(written, bound);
    }
    case "window":
      throw new SashframeError(
        "INVALID_WINDOW",
        `\`${call.udf?.name ?? call.name}\` is a window function and needs a window: add OVER (ORDER BY …), or .over(…).`,
      );
    case "generator":
      throw new SashframeError(
        "INVALID_ARGUMENT",
        `\`${call.name}\` makes rows, so it must be a column of its own, not part of an expression.`,
      );
  }
}

export function bindOver(
  over: Extract<Expression, { kind: "over" }>,
  name: string,
  binder: Binder,
  outer: Clause,
): Bound {
  if (!outer.takesWindows) {
    const advice = outer.advice?.window ?? "Compute it in a subquery or an earlier step.";
    const message = `${outer.name} cannot hold a window function. ${advice}`;
    throw new SashframeError("INVALID_WINDOW", message);
  }
  const [definition, checked] = checkCall(over.call, binder);
  if (definition.kind !== "aggregate" && definition.kind !== "window") {
    const message = `\`${checked.name}\` is neither an aggregate nor a window function, so it takes no OVER.`;
    throw new SashframeError("INVALID_WINDOW", message);
  }
  const { call, window } = withOrderInWindow(definition, checked, over.window);
  const clause = { ...outer, parameters: undefined, guards: undefined };
  const partitionBy = window.partitionBy.map((key) =>
    binder.bindKey(key, clause, "partitioned by"),
  );
  const orderBy = window.orderBy.map((order) => binder.bindOrder(order, clause));
  const bindOffset = (offset: Expression): Bound => binder.bind(offset, clause);
  const frame = resolveFrame(window.frame && mapOffsets(window.frame, bindOffset), orderBy);
  const isFramed = usesFrame(definition, call);
  const orderKeys = orderBy.map((order) => order.expression);
  const windowCall = {
    ...bindAggregateCall(definition, call, name, binder, clause, orderKeys),
    frame: isFramed ? frame : WHOLE_PARTITION,
    frameIsDefault: window.frame === null || !isFramed,
  };

  const key = fingerprint([partitionBy, orderBy, { ...windowCall, column: null }]);
  const known = binder.windowColumns.get(key);
  const spans = binder.windowSpans.get(key) ?? [];
  spans.push(...(over.span ? [over.span] : []));
  if (!known) {
    const written = {
      call: printExpression(over.call),
      args: call.args.map((arg) => printExpression(arg)),
      partitionBy: window.partitionBy.map((part) => printExpression(part)),
      orderBy: window.orderBy.map(({ expression }) => printExpression(expression)),
      spans,
    };
    binder.windowColumns.set(key, windowCall.column);
    binder.windowSpans.set(key, spans);
    binder.addStep({ kind: "window", partitionBy, orderBy, calls: [{ ...windowCall, written }] });
  }
  return known ?? windowCall.column;
}

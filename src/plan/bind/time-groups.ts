/**
 * Groups by `session_window` or `time_bucket_gapfill`. Neither is a function of one row, so each is
 * written out in ordinary steps, which the engine, explain and Spark already know.
 */
import { SashframeError } from "../errors.ts";
import { type Bound, type BoundCall, newColumn, operandsOf } from "../expression/bound.ts";
import { testOf } from "../expression/conditions.ts";
import { call } from "../functions/scalar/define.ts";
import { justBefore, spanOf } from "../functions/scalar/time/buckets.ts";
import { valueOfNoRows } from "../functions/window/no-rows.ts";
import type { Aggregate, AggregateCall, ComputedColumn, Operator } from "../operator.ts";
import { type PlanNode, planNode } from "../relation.ts";
import { castTo } from "../types/coercion.ts";
import { arrayType, BIGINT, TIMESTAMP } from "../types/data-type.ts";
import { literal } from "../types/value.ts";
import { type Frame, UP_TO_PEERS } from "../window/frame.ts";

function isTimeKey(bound: Bound): bound is BoundCall {
  return bound.kind === "call" && ["session_window", "time_bucket_gapfill"].includes(bound.name);
}

/** Refuses either function anywhere in `bound`, but for the whole of a group key. */
export function checkTimeKeys(bound: Bound, isGroupKey = false): void {
  if (isTimeKey(bound) && !isGroupKey) {
    const message = `\`${bound.name}\` must be a key of GROUP BY or groupBy, with nothing around it, not even ROLLUP or CUBE. Group by it first, and compute on the result.`;
    throw new SashframeError("INVALID_GROUPING", message);
  }
  for (const operand of operandsOf(bound)) {
    checkTimeKeys(operand);
  }
}

function stacked(base: PlanNode, ...operators: Operator[]): PlanNode {
  return operators.reduce((node, operator) => planNode(operator, node), base);
}

function computed(name: string, expression: Bound): ComputedColumn {
  return { column: newColumn(name, expression.type), expression };
}

function extremeOf(end: "min" | "max", value: Bound, name: string): AggregateCall {
  const column = newColumn(name, value.type);
  return { column, name: end, args: [value], distinct: false, ignoreNulls: false, filter: null };
}

const EARLIER_ROWS: Frame = {
  unit: "rows",
  start: { kind: "unboundedPreceding" },
  end: { kind: "preceding", offset: literal(BIGINT, 1n) },
  exclude: "none",
};

/** A row opens a session if every earlier row's has ended. Its time is then carried on as the session's key. */
function bySession(key: ComputedColumn, { keys, calls }: Aggregate, rows: PlanNode): PlanNode {
  const [rowTime, rowEnd] = (key.expression as BoundCall).args;
  const [time, end] = [computed("session_time", rowTime), computed("expiry", rowEnd)];
  const series = keys.map(({ column, expression }) =>
    expression.kind === "column"
      ? { column: expression, expression }
      : computed(column.name, expression),
  );
  const running = (aggregate: AggregateCall, frame: Frame): Operator => ({
    kind: "window",
    partitionBy: series.map(({ column }) => column),
    orderBy: [{ expression: time.column, descending: false, nullsFirst: true }],
    calls: [{ ...aggregate, frame, frameIsDefault: false }],
  });
  const earlierEnd = extremeOf("max", end.column, "earlier_expiry");
  const goesOn = {
    when: testOf("<=", time.column, earlierEnd.column),
    result: literal(TIMESTAMP, null),
  };
  const opening: Bound = {
    kind: "case",
    branches: [goesOn],
    otherwise: time.column,
    type: TIMESTAMP,
  };
  const latestOpening = extremeOf("max", opening, "opened");
  const start = computed("session_start", latestOpening.column);
  const sessionEnd = extremeOf("max", end.column, "session_end");
  const seriesKeys = keys.map(({ column }, index) => ({
    column,
    expression: series[index].column,
  }));
  return stacked(
    rows,
    {
      kind: "compute",
      columns: [...series.filter((each) => each.column !== each.expression), time, end],
    },
    { kind: "filter", condition: testOf(">", end.column, time.column) },
    running(earlierEnd, EARLIER_ROWS),
    running(latestOpening, UP_TO_PEERS),
    { kind: "aggregate", keys: [...seriesKeys, start], calls: [...calls, sessionEnd] },
    { kind: "compute", columns: [{ ...key, expression: spanOf(start.column, sessionEnd.column) }] },
  );
}

/** Lists every bucket from each series' first to its last, and joins the groups to that list. */
function withGapsFilled(key: ComputedColumn, { keys, calls }: Aggregate, rows: PlanNode): PlanNode {
  const [bucketCall, start, finish] = (key.expression as BoundCall).args;
  const {
    args: [width, , origin],
    zone,
  } = bucketCall as BoundCall;
  const bucket = computed("bucket", bucketCall);
  const series = keys.map(({ column, expression }) => computed(column.name, expression));
  const defaults = calls.map(valueOfNoRows);
  const totals = calls.map((each, index) =>
    defaults[index]
      ? { ...each, column: newColumn(`${each.name}_if_any`, each.column.type) }
      : each,
  );
  const groups = planNode({ kind: "aggregate", keys: [...series, bucket], calls: totals }, rows);

  const first = extremeOf("min", bucket.column, "first_bucket");
  const last = extremeOf("max", bucket.column, "last_bucket");
  const isGiven = (limit: Bound): boolean => limit.kind !== "literal" || limit.value !== null;
  const from = isGiven(start) ? call("least", [first.column, start], TIMESTAMP) : first.column;
  const to = isGiven(finish)
    ? call("greatest", [last.column, justBefore(finish)], TIMESTAMP)
    : last.column;
  const type = arrayType(TIMESTAMP);
  const collection: Bound = {
    kind: "call",
    name: "time_buckets",
    args: [width, from, to, origin],
    type,
    zone,
  };
  const listed = newColumn("every_bucket", TIMESTAMP);
  const seriesKeys = keys.map(({ column }, index) => ({
    column,
    expression: series[index].column,
  }));
  const grid = stacked(
    groups,
    { kind: "aggregate", keys: seriesKeys, calls: [first, last] },
    { kind: "explode", collection, columns: [listed] },
  );

  const join: Operator = {
    kind: "join",
    type: "left",
    keys: [
      ...keys.map(({ column }, index) => ({
        left: column,
        right: series[index].column,
        nullSafe: true,
      })),
      { left: listed, right: bucket.column, nullSafe: false },
    ],
    residual: null,
    leftColumns: [...keys.map(({ column }) => column.id), listed.id],
    rightColumns: [...series, bucket, ...totals].map(({ column }) => column.id),
  };
  const filled = calls.flatMap(({ column }, index) => {
    const value = defaults[index];
    return value
      ? { column, expression: call("coalesce", [totals[index].column, value], column.type) }
      : [];
  });
  const columns = [{ ...key, expression: castTo(listed, key.column.type) }, ...filled];
  return stacked(planNode(join, grid, groups), { kind: "compute", columns });
}

/** A plan that gives the aggregate's columns. */
export function aggregated(aggregate: Aggregate, rows: PlanNode): PlanNode {
  const [key, another] = aggregate.keys.filter(({ expression }) => isTimeKey(expression));
  if (!key) {
    return planNode(aggregate, rows);
  }
  if (another) {
    const message = "A query can group by only one `session_window` or `time_bucket_gapfill`.";
    throw new SashframeError("INVALID_GROUPING", message);
  }
  const others = { ...aggregate, keys: aggregate.keys.filter((each) => each !== key) };
  const isSession = (key.expression as BoundCall).name === "session_window";
  return (isSession ? bySession : withGapsFilled)(key, others, rows);
}

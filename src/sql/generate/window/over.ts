/** Adds a window function that Spark has, over a ROWS or RANGE frame, to a SELECT. */
import { type Bound, type ColumnReference, fingerprint } from "../../../plan/expression/bound.ts";
import { quoteName } from "../../../plan/expression/print.ts";
import type { AggregateCall, SortKey, Window } from "../../../plan/operator.ts";
import type { Frame } from "../../../plan/window/frame.ts";
import { callSql } from "../calls.ts";
import { ARRIVAL, plainCall } from "../expressions.ts";
import { unwrap, wordOf } from "../names.ts";
import type { Select } from "../select.ts";
import { sortKeySql } from "../term.ts";
import { frameClause, orderFor } from "./frame.ts";

export type Spec = Pick<Window, "partitionBy" | "orderBy">;

/** The spec with its ties broken by the order that the rows stand in. */
export function stableSpec(select: Select, { partitionBy, orderBy }: Spec): Spec {
  const settled = new Set(
    [...partitionBy, ...orderBy.map((key) => key.expression)].map(fingerprint),
  );
  const tieBreakers = select.block.order.filter((key) => !settled.has(fingerprint(key.expression)));
  return { partitionBy, orderBy: [...orderBy, ...tieBreakers] };
}

/** Spark refuses to rank without an order. */
export function orderedSpec(spec: Spec): Spec {
  return spec.orderBy.length > 0 ? spec : { ...spec, orderBy: [ARRIVAL] };
}

function windowWord(keys: readonly Bound[]): string {
  const column = keys.find((key) => key.kind === "column");
  return column ? `by_${wordOf(column.name, "key")}` : "w";
}

/** `frame` is null for a function that takes none. */
export function addOver(
  select: Select,
  call: AggregateCall,
  spec: Spec,
  frame: Frame | null,
): void {
  const orderBy = frame ? orderFor(frame, spec.orderBy) : spec.orderBy;
  const keys = [...spec.partitionBy, ...orderBy.map((key) => key.expression)];
  select.admitOverRows([...keys, ...call.args]);
  const partitionSql = (key: Bound): string => unwrap(select.write(key).sql);
  const orderSql = (key: SortKey): string => sortKeySql(select.write(key.expression).sql, key);
  const clauses = [
    spec.partitionBy.length > 0 && `PARTITION BY ${spec.partitionBy.map(partitionSql).join(", ")}`,
    orderBy.length > 0 && `ORDER BY ${orderBy.map(orderSql).join(", ")}`,
    frame && frameClause(frame, orderBy.length > 0),
  ];
  const definition = clauses.filter(Boolean).join(" ");
  const name = definition && quoteName(select.statement.nameWindow(windowWord(keys), definition));
  select.add(call.column, {
    // Without parentheses, Spark would read `OVER w - x` as the window `w-x`.
    sql: `(${callSql(select, call)} OVER ${name || "()"})`,
    traits: ["window"],
    windows: name ? [`${name} AS (${definition})`] : [],
  });
}

export function addRowNumber(select: Select, column: ColumnReference, spec: Spec): void {
  addOver(select, plainCall(column, "row_number"), orderedSpec(stableSpec(select, spec)), null);
}

/** Finds one edge of every row's frame: the position where it starts, or the one after it ends. */

import { RangeKey, RECORD_BYTES, Storage } from "../../../asm/window/codes.ts";
import { setDecimal } from "../../columns/vector.ts";
import { ONE_DAY } from "../../plan/types/calendar.ts";
import { isFloating } from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import type { Frame, FrameBound } from "../../plan/window/frame.ts";
import { loadDecimals, loadWords } from "../aggregate/words.ts";
import {
  gatherValidity,
  type OrderKey,
  peersOf,
  type RowOrder,
  type Workspace,
} from "../order/index.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";
import { zonedBounds } from "./zoned-bounds.ts";

/** A window's rows in order, with the keys that ordered them. */
export interface OrderedWindow {
  readonly order: RowOrder;
  readonly orderKeys: readonly OrderKey[];
}

export type Side = "start" | "end";

/** How many rows or groups a bound lies after the current one. Any past the table's length are alike. */
export function shiftOf(bound: FrameBound, rowCount: number): number {
  switch (bound.kind) {
    case "unboundedPreceding":
      return -rowCount;
    case "preceding":
      return -Math.min(Number(bound.offset.value), rowCount);
    case "currentRow":
      return 0;
    case "following":
      return Math.min(Number(bound.offset.value), rowCount);
    case "unboundedFollowing":
      return rowCount;
  }
}

/** The edge of a bound that counts rows or peer groups. */
export function countedEdge(
  unit: "rows" | "groups",
  bound: FrameBound,
  side: Side,
  order: RowOrder,
  scratch: Scratch,
): Pointer {
  const { starts, count } = order.partitions;
  const shift = shiftOf(bound, order.rowCount) + (side === "end" ? 1 : 0);
  const edge = scratch.allocate(4 * order.rowCount);
  if (unit === "rows" || bound.kind.startsWith("unbounded")) {
    scratch.kernels.rowsEdge(shift, starts, count, edge);
  } else {
    scratch.briefly(() => {
      scratch.kernels.peersEdge(shift, peersOf(order, scratch).starts, starts, count, edge);
    });
  }
  return edge;
}

/** Writes `sign * offset` into the record as the kind of key that it returns reads it. */
function writeOffset(
  record: Pointer,
  offset: Value,
  sign: number,
  { vector: { type } }: OrderKey,
  scratch: Scratch,
): RangeKey {
  const words = scratch.view(BigInt64Array, record, 2);
  if (typeof offset === "number") {
    scratch.view(Float64Array, record, 1)[0] = sign * offset;
    return type.kind === "float" ? RangeKey.Float : RangeKey.Double;
  }
  if (typeof offset === "bigint") {
    setDecimal(words, 0, BigInt(sign) * offset);
    return type.kind === "decimal" ? RangeKey.Decimal : RangeKey.Integer;
  }
  const [months, microseconds] = offset as readonly [number, bigint];
  const isDate = type.kind === "date";
  words[0] = BigInt(sign) * (isDate ? microseconds / ONE_DAY : microseconds);
  words[1] = BigInt(sign * months);
  if (months === 0) {
    return RangeKey.Integer;
  }
  return isDate ? RangeKey.DateByMonths : RangeKey.TimestampByMonths;
}

function loadKeys({ vector }: OrderKey, order: RowOrder, workspace: Workspace): Promise<Pointer> {
  if (vector.type.kind === "decimal") {
    return loadDecimals(vector, order, workspace);
  }
  const storage = isFloating(vector.type) ? Storage.Float64 : Storage.Int64;
  return loadWords([vector], storage, order, workspace);
}

/** Finds the edges of the bounds that have an offset, from one copy of the keys. */
async function findRangeEdges(
  frame: Frame,
  edges: Readonly<Record<Side, Pointer>>,
  { order, orderKeys: [key] }: OrderedWindow,
  workspace: Workspace,
): Promise<void> {
  const { scratch, task } = workspace;
  const { starts, count } = order.partitions;
  const keys = await loadKeys(key, order, workspace);
  const present = await gatherValidity(key.vector.validity, order, workspace);
  const record = scratch.allocate(RECORD_BYTES);
  const direction = key.descending ? -1 : 1;
  for (const side of ["start", "end"] as const) {
    const bound = frame[side];
    if ("offset" in bound) {
      const sign = bound.kind === "preceding" ? -direction : direction;
      const zoned = await zonedBounds(key.vector, bound.offset.value, sign, frame.zone, task);
      const kind = zoned
        ? RangeKey.GivenBounds
        : writeOffset(record, bound.offset.value, sign, key, scratch);
      const offset = zoned ? await loadWords([zoned], Storage.Int64, order, workspace) : record;
      const isEnd = side === "end";
      const out = edges[side];
      scratch.kernels.rangeEdge(kind, offset, keys, present, direction, isEnd, starts, count, out);
      await task.checkpoint();
    }
  }
}

/** Both edges of each row's frame, before any exclusion. No end is less than its start. */
export async function edgesOf(
  frame: Frame,
  window: OrderedWindow,
  workspace: Workspace,
): Promise<Record<Side, Pointer>> {
  const { scratch, task } = workspace;
  const { order } = window;
  const isMeasured = (side: Side): boolean => frame.unit === "range" && "offset" in frame[side];
  const edgeAt = async (side: Side): Promise<Pointer> => {
    await task.checkpoint();
    return isMeasured(side)
      ? scratch.allocate(4 * order.rowCount)
      : countedEdge(frame.unit === "rows" ? "rows" : "groups", frame[side], side, order, scratch);
  };
  const edges = { start: await edgeAt("start"), end: await edgeAt("end") };
  if (isMeasured("start") || isMeasured("end")) {
    await scratch.scope(() => findRangeEdges(frame, edges, window, workspace));
    // Only months can cross: 1 month is less than 29 days in February, and more in March.
    scratch.kernels.closeFrames(edges.start, edges.end, order.rowCount);
  }
  return edges;
}

/** Finds one edge of every row's frame: the position where it starts, or the one after it ends. */

import { RangeKey, RECORD_BYTES, Storage } from "../../../asm/window/codes.ts";
import { setDecimal } from "../../columns/vector.ts";
import type { Bound } from "../../plan/expression/bound.ts";
import { ONE_DAY } from "../../plan/types/calendar.ts";
import { isFloating } from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import { type Frame, type FrameBound, isConstant } from "../../plan/window/frame.ts";
import { loadDecimals, loadWords } from "../aggregate/words.ts";
import type { Batch } from "../batch.ts";
import {
  gatherValidity,
  type OrderKey,
  peersOf,
  type RowOrder,
  type Workspace,
} from "../order/index.ts";
import { allocateTouched, inChunks } from "../wasm/chunks.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";
import { followsCalendar, zonedBounds } from "./zoned-bounds.ts";

/** A window's rows in order, with the keys that ordered them. */
export interface OrderedWindow {
  readonly input: Batch;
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
export async function countedEdge(
  unit: "rows" | "groups",
  bound: FrameBound,
  side: Side,
  order: RowOrder,
  workspace: Workspace,
): Promise<Pointer> {
  const { scratch } = workspace;
  const { starts, count } = order.partitions;
  const isAfter = (side === "end") !== Boolean(bound.isOpen);
  const shift = shiftOf(bound, order.rowCount) + (isAfter ? 1 : 0);
  const edge = await allocateTouched(4 * order.rowCount, workspace);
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
  if (type.kind === "yearMonthInterval") {
    words[0] = BigInt(sign * months);
    return RangeKey.Integer;
  }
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

/** A RANGE bound with a constant offset, and where to write its edge. */
interface Measured {
  readonly side: Side;
  readonly bound: Extract<FrameBound, { offset: unknown }>;
  readonly out: Pointer;
}

/** Finds the edges from one copy of the keys. */
async function findRangeEdges(
  measured: readonly Measured[],
  zone: string | undefined,
  { order, orderKeys: [key] }: OrderedWindow,
  workspace: Workspace,
): Promise<void> {
  const { scratch, task } = workspace;
  const keys = await loadKeys(key, order, workspace);
  const present = await gatherValidity(key.vector.validity, order, workspace);
  const record = scratch.allocate(RECORD_BYTES);
  const edge = scratch.allocate(RECORD_BYTES);
  const direction = key.descending ? -1 : 1;
  for (const { side, bound, out } of measured) {
    const { value } = bound.offset;
    const sign = bound.kind === "preceding" ? -direction : direction;
    const zoned = await zonedBounds(key.vector, value, sign, zone, task);
    const kind = zoned ? RangeKey.GivenBounds : writeOffset(record, value, sign, key, scratch);
    const offset = zoned ? await loadWords([zoned], Storage.Int64, order, workspace) : record;
    const [isEnd, isOpen] = [side === "end", Boolean(bound.isOpen)];
    const { starts } = order.partitions;
    scratch.kernels.openRangeEdge(
      edge,
      kind,
      offset,
      keys,
      present,
      direction,
      isEnd,
      isOpen,
      starts,
      out,
    );
    await inChunks(order.rowCount, task, (from, to) => scratch.kernels.rangeEdge(edge, from, to));
  }
}

/** Both edges of each row's frame, before any exclusion. No end is less than its start. */
export async function edgesOf(
  frame: Frame<Bound>,
  window: OrderedWindow,
  workspace: Workspace,
): Promise<Record<Side, Pointer>> {
  const { scratch, task } = workspace;
  const { order } = window;
  const measured: Measured[] = [];
  const edgeAt = async (side: Side): Promise<Pointer> => {
    await task.checkpoint();
    const bound = frame[side];
    if (!isConstant(bound)) {
      return (await import("./series/varying-edges.ts")).varyingEdge(
        frame,
        side,
        window,
        workspace,
      );
    }
    if (frame.unit !== "range" || !("offset" in bound)) {
      return countedEdge(frame.unit === "rows" ? "rows" : "groups", bound, side, order, workspace);
    }
    const out = scratch.allocate(4 * order.rowCount);
    measured.push({ side, bound, out });
    return out;
  };
  const edges = { start: await edgeAt("start"), end: await edgeAt("end") };
  if (measured.length > 0) {
    await scratch.scope(() => findRangeEdges(measured, frame.zone, window, workspace));
  }
  if (canCross(frame)) {
    scratch.kernels.closeFrames(edges.start, edges.end, order.rowCount);
  }
  return edges;
}

/** Whether an edge can lie before that of the row before, since its offset is no fixed distance. */
export function movesBack(frame: Frame<Bound>): boolean {
  return [frame.start, frame.end].some(
    (bound) =>
      !isConstant(bound) || ("offset" in bound && followsCalendar(bound.offset.value, frame.zone)),
  );
}

/** Whether a frame can end before it starts: 1 month is less than 29 days in February, and more in March. */
function canCross(frame: Frame<Bound>): boolean {
  return movesBack(frame) || Boolean(frame.start.isOpen || frame.end.isOpen);
}

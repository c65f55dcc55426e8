/** Describes a window: its partitions, its order and its frame. */
import { SashframeError } from "../plan/errors.ts";
import type { WindowDefinition } from "../plan/expression/expression.ts";
import { printWindow } from "../plan/expression/print.ts";
import { isNumeric } from "../plan/types/data-type.ts";
import { checkFrameShape } from "../plan/window/check-frame.ts";
import {
  type Frame,
  type FrameBound,
  type FrameExclusion,
  type FrameUnit,
  UP_TO_PEERS,
  WHOLE_PARTITION,
} from "../plan/window/frame.ts";
import { WindowFrame } from "../plan/window/frame-model.ts";
import { parseInterval } from "../sql/index.ts";
import type { Column } from "./column.ts";
import {
  type ColumnOrName,
  flattened,
  isColumn,
  named,
  type OneByOneOrArray,
  orderOf,
} from "./operands.ts";
import { describeJs } from "./values/from-js.ts";
import { literalOf } from "./values/infer.ts";

/**
 * Where a frame starts or ends: negative before the current row, 0 at it, positive after it, and
 * ±Infinity without end. RANGE also takes an interval, as in `"-30 days"`, or a constant Column.
 */
export type FrameOffset = number | bigint | string | Column;

const EXCLUSIONS: readonly FrameExclusion[] = ["none", "currentRow", "group", "ties"];

function refuse(message: string): never {
  throw new SashframeError("INVALID_FRAME", message);
}

function constantBound(column: Column): FrameBound {
  const { expression } = column;
  const isNegated = expression.kind === "call" && expression.name === "negative";
  const offset = isNegated ? expression.args[0] : expression;
  if (offset.kind !== "literal") {
    refuse(`A frame's offset must be a constant, not ${column.toString()}.`);
  }
  if (isNumeric(offset.type) && offset.value !== null && Number(offset.value) === 0) {
    return { kind: "currentRow" };
  }
  return { kind: isNegated ? "preceding" : "following", offset };
}

function boundAt(offset: FrameOffset): FrameBound {
  if (isColumn(offset)) {
    return constantBound(offset);
  }
  if (typeof offset === "string") {
    // The sign is of the whole interval: "-1 day 12 hours" is 36 hours before.
    const isBefore = /^\s*-[^-]*$/.test(offset);
    const interval = parseInterval(isBefore ? offset.replace("-", "") : offset);
    return { kind: isBefore ? "preceding" : "following", offset: interval };
  }
  if (typeof offset !== "number" && typeof offset !== "bigint") {
    refuse(`A frame's bound must be a number or an interval, not ${describeJs(offset)}.`);
  }
  if (Math.abs(Number(offset)) >= 2 ** 63) {
    return { kind: offset < 0 ? "unboundedPreceding" : "unboundedFollowing" };
  }
  return Number(offset) === 0
    ? { kind: "currentRow" }
    : { kind: "following", offset: literalOf(offset) };
}

/**
 * A window, for `Column.over`. Start one from `Window`; each method gives a new one.
 *
 * @example
 * const week = Window.partitionBy("store").orderBy("day").rowsBetween(-6, Window.currentRow);
 */
export class WindowSpec {
  /** @internal */
  readonly definition: WindowDefinition;

  /** @internal */
  constructor(definition: WindowDefinition = { partitionBy: [], orderBy: [], frame: null }) {
    this.definition = definition;
  }

  /**
   * The frame in force: the one given, or SQL's default.
   *
   * @example
   * console.log(String(Window.orderBy("day").frame)); // RANGE PRECEDING(MAX)~CURRENT
   */
  get frame(): WindowFrame {
    return new WindowFrame(this.#frame());
  }

  /**
   * Splits the rows into partitions, which no frame crosses.
   *
   * @example
   * Window.partitionBy("region", "store");
   */
  partitionBy(...keys: OneByOneOrArray<ColumnOrName>): WindowSpec {
    return new WindowSpec({ ...this.definition, partitionBy: flattened(keys).map(named) });
  }

  /**
   * Orders each partition. Unless a frame is given, it then runs up to the current row's last peer.
   *
   * @example
   * Window.orderBy(col("score").desc(), "name");
   */
  orderBy(...keys: OneByOneOrArray<ColumnOrName>): WindowSpec {
    return new WindowSpec({ ...this.definition, orderBy: flattened(keys).map(orderOf) });
  }

  /**
   * A frame counted in rows, both ends included.
   *
   * @example
   * Window.orderBy("day").rowsBetween(-6, Window.currentRow);
   */
  rowsBetween(start: number | bigint, end: number | bigint): WindowSpec {
    return this.#between("rows", start, end);
  }

  /**
   * A frame measured on the order key's value. Over dates, a number counts days.
   *
   * @example
   * Window.orderBy("price").rangeBetween(-5, 5);
   * Window.orderBy("time").rangeBetween("-1 month", Window.currentRow);
   */
  rangeBetween(start: FrameOffset, end: FrameOffset): WindowSpec {
    return this.#between("range", start, end);
  }

  /**
   * A frame counted in groups of peers, which are rows that tie in the order.
   *
   * @example
   * Window.orderBy("day").groupsBetween(-2, Window.currentRow);
   */
  groupsBetween(start: number | bigint, end: number | bigint): WindowSpec {
    return this.#between("groups", start, end);
  }

  /**
   * Leaves out of the frame the current row, its whole group of peers, or its peers but not itself.
   *
   * @example
   * Window.orderBy("day").rowsBetween(-3, 3).exclude("currentRow");
   */
  exclude(rows: FrameExclusion): WindowSpec {
    if (!EXCLUSIONS.includes(rows)) {
      refuse(
        `A frame can exclude "currentRow", "group", "ties" or "none", not ${describeJs(rows)}.`,
      );
    }
    if (this.definition.frame === null) {
      refuse("exclude() needs a frame before it: call rowsBetween, rangeBetween or groupsBetween.");
    }
    return new WindowSpec({ ...this.definition, frame: { ...this.#frame(), exclude: rows } });
  }

  /**
   * The window as SQL.
   *
   * @example
   * console.log(Window.partitionBy("store").toString()); // PARTITION BY store
   */
  toString(): string {
    return printWindow(this.definition);
  }

  #frame(): Frame {
    const { frame, orderBy } = this.definition;
    return frame ?? (orderBy.length > 0 ? UP_TO_PEERS : WHOLE_PARTITION);
  }

  #between(unit: FrameUnit, start: FrameOffset, end: FrameOffset): WindowSpec {
    const { exclude } = this.#frame();
    const frame = checkFrameShape({ unit, start: boundAt(start), end: boundAt(end), exclude });
    return new WindowSpec({ ...this.definition, frame });
  }
}

type Starts = "partitionBy" | "orderBy" | "rowsBetween" | "rangeBetween" | "groupsBetween";

/** The ways to begin a window, and the named bounds of a frame. */
export interface WindowStart extends Pick<WindowSpec, Starts> {
  /** The first row of the partition. */
  readonly unboundedPreceding: number;
  /** The current row; in RANGE and GROUPS, with its peers. */
  readonly currentRow: number;
  /** The last row of the partition. */
  readonly unboundedFollowing: number;
}

const everything = new WindowSpec();

/**
 * Where windows begin.
 *
 * @example
 * const upToHere = Window.orderBy("id").rowsBetween(Window.unboundedPreceding, Window.currentRow);
 * await session.range(4).withColumn("total", sum("id").over(upToHere)).show();
 */
export const Window: WindowStart = Object.freeze<WindowStart>({
  unboundedPreceding: -Infinity,
  currentRow: 0,
  unboundedFollowing: Infinity,
  partitionBy: (...keys) => everything.partitionBy(...keys),
  orderBy: (...keys) => everything.orderBy(...keys),
  rowsBetween: (start, end) => everything.rowsBetween(start, end),
  rangeBetween: (start, end) => everything.rangeBetween(start, end),
  groupsBetween: (start, end) => everything.groupsBetween(start, end),
});

import {
  type Call,
  callOf,
  type Expression,
  type WindowDefinition,
} from "../plan/expression/expression.ts";
import { offsetName, printWindow } from "../plan/expression/print.ts";
import { findFunction } from "../plan/functions/registry.ts";
import { usesFrame } from "../plan/functions/window/index.ts";
import { checkFrameShape, refuse } from "../plan/window/check-frame.ts";
import {
  type Frame,
  type FrameBound,
  type FrameExclusion,
  type FrameUnit,
  mapOffsets,
  UP_TO_PEERS,
  WHOLE_PARTITION,
} from "../plan/window/frame.ts";
import { WindowFrame } from "../plan/window/frame-model.ts";
import type { Column } from "./column.ts";
import { boundAt, type FrameOffset, signWarning } from "./frame-bounds.ts";
import { type ColumnOrName, flattened, named, type OneByOneOrArray, orderOf } from "./operands.ts";
import { COUNT, checkOptions, oneOf } from "./option-rules.ts";
import { describeJs } from "./values/from-js.ts";
import { literalOf } from "./values/infer.ts";

/** The options of `rangeBetween`. */
export interface RangeOptions {
  /** Which ends include the rows that lie exactly at them: "left" is the start. "both" by default. */
  readonly closed?: "both" | "left" | "right" | "neither";
}

const EXCLUSIONS: readonly FrameExclusion[] = ["none", "currentRow", "group", "ties"];

/**
 * A window, for `Column.over`. Start one from `Window`; each method gives a new one.
 *
 * @example
 * const week = Window.partitionBy("store").orderBy("day").rowsBetween(-6, Window.currentRow);
 */
export class WindowSpec {
  /** @internal */
  readonly definition: WindowDefinition;

  readonly #leastCount: number;

  /** @internal */
  constructor(
    definition: WindowDefinition = { partitionBy: [], orderBy: [], frame: null },
    leastCount = 0,
  ) {
    this.definition = definition;
    this.#leastCount = leastCount;
  }

  /**
   * The frame in force: the one given, or SQL's default.
   *
   * @example
   * console.log(String(Window.orderBy("day").frame)); // RANGE PRECEDING(MAX)~CURRENT
   */
  get frame(): WindowFrame {
    return new WindowFrame(this.#frame(), mapOffsets(this.#frame(), offsetName));
  }

  /**
   * Splits the rows into partitions, which no frame crosses.
   *
   * @example
   * Window.partitionBy("region", "store");
   */
  partitionBy(...keys: OneByOneOrArray<ColumnOrName>): WindowSpec {
    return this.#with({ partitionBy: flattened(keys).map(named) });
  }

  /**
   * Orders each partition. Unless a frame is given, it then runs up to the current row's last peer.
   *
   * @example
   * Window.orderBy(col("score").desc(), "name");
   */
  orderBy(...keys: OneByOneOrArray<ColumnOrName>): WindowSpec {
    return this.#with({ orderBy: flattened(keys).map(orderOf) });
  }

  /**
   * A frame counted in rows, both ends included.
   *
   * @example
   * Window.orderBy("day").rowsBetween(-6, Window.currentRow);
   * Window.orderBy("day").rowsBetween(col("lookback").negate(), Window.currentRow);
   */
  rowsBetween(start: number | bigint | Column, end: number | bigint | Column): WindowSpec {
    return this.#between("rows", start, end);
  }

  /**
   * A frame measured on the order key's value. Over dates, a number counts days.
   *
   * @example
   * Window.orderBy("price").rangeBetween(-5, 5);
   * Window.orderBy("time").rangeBetween("-1 month", Window.currentRow);
   * Window.orderBy("time").rangeBetween("-2 hours", Window.currentRow, { closed: "right" });
   */
  rangeBetween(start: FrameOffset, end: FrameOffset, options: RangeOptions = {}): WindowSpec {
    checkOptions("rangeBetween", options, { closed: oneOf("both", "left", "right", "neither") });
    return this.#between("range", start, end, options.closed);
  }

  /**
   * A frame counted in groups of peers, which are rows that tie in the order.
   *
   * @example
   * Window.orderBy("day").groupsBetween(-2, Window.currentRow);
   */
  groupsBetween(start: number | bigint | Column, end: number | bigint | Column): WindowSpec {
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
    return this.#with({ frame: { ...this.#frame(), exclude: rows } });
  }

  /**
   * Gives NULL for a frame with fewer than `count` values that are not NULL, as pandas' `min_periods` does.
   *
   * @example
   * const week = Window.orderBy("id").rowsBetween(-6, Window.currentRow).minPeriods(7);
   * await session.range(9).withColumn("mean", avg("id").over(week)).show();
   */
  minPeriods(count: number): WindowSpec {
    checkOptions("minPeriods", { count: count ?? null }, { count: COUNT });
    return new WindowSpec(this.definition, count);
  }

  /** @internal The call over this window. */
  applyTo(call: Call): Expression {
    const over: Expression = { kind: "over", call, window: this.definition };
    const definition = findFunction(call.name);
    if (this.#leastCount === 0 || !definition || !("method" in definition)) {
      return over;
    }
    // A function without a frame has seen the rows up to its own.
    const frame = usesFrame(definition, call)
      ? this.definition.frame
      : { ...UP_TO_PEERS, unit: "rows" as const };
    const values = call.args.filter((_, index) => !definition.settings?.includes(index));
    const keys = call.ownOrder?.map(({ expression }) => expression) ?? [named("*")];
    const counted = {
      ...callOf("count", ...(values.length > 0 ? values : keys)),
      filter: call.filter,
    };
    const count: Expression = {
      kind: "over",
      call: counted,
      window: { ...this.definition, frame },
    };
    const when = callOf(">=", count, literalOf(this.#leastCount));
    return { kind: "case", branches: [{ when, result: over }], otherwise: null };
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

  #frame(): Frame<Expression> {
    const { frame, orderBy } = this.definition;
    return frame ?? (orderBy.length > 0 ? UP_TO_PEERS : WHOLE_PARTITION);
  }

  #with(changes: Partial<WindowDefinition>): WindowSpec {
    return new WindowSpec({ ...this.definition, ...changes }, this.#leastCount);
  }

  #between(unit: FrameUnit, from: FrameOffset, to: FrameOffset, closed = "both"): WindowSpec {
    const boundOn = (side: string, offset: FrameOffset): FrameBound<Expression> => {
      const bound = boundAt(offset);
      const isClosed = closed === "both" || closed === side || bound.kind.startsWith("unbounded");
      return isClosed ? bound : { ...bound, isOpen: true };
    };
    const { exclude } = this.#frame();
    const frame = checkFrameShape({
      unit,
      start: boundOn("left", from),
      end: boundOn("right", to),
      exclude,
    });
    return this.#with({ frame, warning: signWarning(from) ?? signWarning(to) });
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
  rangeBetween: (start, end, options) => everything.rangeBetween(start, end, options),
  groupsBetween: (start, end) => everything.groupsBetween(start, end),
});

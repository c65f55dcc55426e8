/** Answers questions about one window call's frames, from tables that it keeps in the worker. */
import type { DataFrame } from "../../api/data-frame.ts";
import { type ColumnReference, fingerprint, newColumn } from "../../plan/expression/bound.ts";
import { toQuery } from "../../plan/optimize/index.ts";
import { columnsOf } from "../../plan/relation.ts";
import { BOOLEAN, INT } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import type { ActionOptions } from "../../protocol/task.ts";
import { boundCall, frameOver, readValues, slice, stack } from "./cells.ts";
import {
  excludedSpans,
  type FrameExplanation,
  type FrameNotice,
  sizeOf,
  type WindowRow,
} from "./explanation.ts";
import type { BoundSpec, FrameSpec } from "./frame-spec.ts";
import { boundAtKey, boundAtSteps } from "./reach.ts";
import { weightsOf } from "./series/weights.ts";
import { seriesWorking } from "./series/working.ts";
import type { TracedWindow } from "./traced-window.ts";
import { chooseLabel } from "./tracing/label.ts";
import { type OrderedRows, planOrderedRows, servesOrigin } from "./tracing/ordered-rows.ts";
import { withPositions } from "./tracing/positions.ts";
import { WindowRows } from "./tracing/window-rows.ts";
import { frameArithmetic, resultOf } from "./wording/arithmetic.ts";
import { type Operand, operandOf } from "./wording/labels.ts";
import { noticesOf } from "./wording/notices.ts";
import { placeAccount } from "./wording/places.ts";
import { frameWords } from "./wording/words.ts";

/** The options of `FrameInspector.open`. */
export interface InspectorOptions extends ActionOptions {
  /** An open inspector. If it is of the same call under another frame, nothing is sorted again. */
  readonly previous?: FrameInspector;
}

function computeTheSame(first: DataFrame, second: DataFrame): boolean {
  return fingerprint(toQuery(first.relation)) === fingerprint(toQuery(second.relation));
}

/**
 * Shows which rows a window call saw. A *position* counts from 0 through the window's input in window
 * order, partition after partition; a *result row* counts from 0 through the result. Opening runs the
 * window once, and after that each question costs about as much as its answer is long.
 *
 * @example
 * const totals = session.sql("SELECT sum(id) OVER (ORDER BY id ROWS 2 PRECEDING) FROM range(9)");
 * const inspector = await FrameInspector.open(traceWindows(totals, 0)[0]);
 * const { words, arithmetic } = await inspector.explain(4);
 * console.log(words); // From 2 rows before to this row; 3 rows
 * console.log(arithmetic.working, arithmetic.result); // sum(2, 3, 4) = 9
 * inspector.close();
 */
export class FrameInspector {
  readonly window: TracedWindow;
  /** The result with one more column, the last: each row's position, or NULL where it has none. */
  readonly positioned: DataFrame;
  /** Whether a result row stands for a group of the window's rows. Its position is the first one's. */
  readonly grouped: boolean;
  /** Whether the window is in a subquery, so that no row of the result is one of its rows. */
  readonly isAside: boolean;
  /** A column that tells the rows apart, where the call's own keys and arguments do not. */
  readonly label: Operand | undefined;
  readonly #ordered: OrderedRows;
  readonly #rows: WindowRows;
  readonly #positions: DataFrame;
  /** The tables that this inspector has cached. Another may hold some of them too. */
  readonly #held: DataFrame[] = [];
  #rowCount = 0;
  #notices: readonly FrameNotice[] = [];

  private constructor(window: TracedWindow, sibling?: FrameInspector, label?: ColumnReference) {
    const { origin } = window;
    this.#ordered = sibling ? sibling.#ordered : planOrderedRows(origin, label);
    const { node, position, grouped, isAside } = withPositions(origin, this.#ordered.positionCall);
    this.window = window;
    this.positioned = frameOver(window.result, node, [
      ...columnsOf(window.result.relation),
      position,
    ]);
    this.grouped = grouped;
    this.isAside = isAside;
    this.label = this.#ordered.label && operandOf(window.result, this.#ordered.label);
    this.#rows = new WindowRows(window, this.#ordered);
    // The positions stand unless a later step, such as a filter or a sort, reads the call's value.
    const positions = frameOver(window.result, node, [position]);
    const stand = sibling && computeTheSame(sibling.#positions, positions);
    this.#positions = stand ? sibling.#positions : positions;
  }

  /** Runs the window. Call `close` when done. */
  static async open(
    window: TracedWindow,
    { previous, ...options }: InspectorOptions = {},
  ): Promise<FrameInspector> {
    const { result, origin } = window;
    const sibling = previous && servesOrigin(previous.#ordered, origin) ? previous : undefined;
    const label = sibling ? undefined : await chooseLabel(result, origin, options);
    const inspector = new FrameInspector(window, sibling, label);
    try {
      for (const table of [inspector.#rows.ordered, inspector.#rows.frame, inspector.#positions]) {
        inspector.#held.push(await table.cache(options));
      }
      inspector.#rowCount = await inspector.#rows.frame.count(options);
      inspector.#notices = noticesOf(window, await inspector.#rows.firstTie(options));
      return inspector;
    } catch (error) {
      inspector.close();
      throw error;
    }
  }

  /** The number of rows in the window's input. */
  get rowCount(): number {
    return this.#rowCount;
  }

  /** That a default frame is in force, and any classic trap that this window and its data fall into. */
  get notices(): readonly FrameNotice[] {
    return this.#notices;
  }

  /** Up to `count` rows of the window's input, from a position. */
  async rows(position: number, count: number, options: ActionOptions = {}): Promise<WindowRow[]> {
    if (this.grouped || this.isAside) {
      return this.#rows.read(position, count, options);
    }
    const [rows, kept] = await Promise.all([
      this.#rows.read(position, count, options),
      this.#keptAmong(position, position + count, options),
    ]);
    return rows.map((row) => (kept.has(row.position) ? row : { ...row, isDropped: true }));
  }

  /** The frame of the row at a position, in words and as arithmetic. */
  async explain(position: number, options: ActionOptions = {}): Promise<FrameExplanation> {
    const { window } = this;
    const row = await this.#rows.at(position, options);
    const excluded = window.frame ? excludedSpans(row, window.frame.exclude) : [];
    const weights = await weightsOf(window, this.#rows, { row, excluded }, options);
    const known = { row, excluded, weights, sources: row.source === null ? [] : [row.source] };
    if (!window.frame) {
      const series = await seriesWorking(window, this.#rows, known, options);
      const { words, working, sources } = { ...known, ...placeAccount(window, row), ...series };
      return {
        ...known,
        sources,
        words,
        arithmetic: { working, result: resultOf(window, row.value) },
      };
    }
    const span = { start: row.frameStart, end: row.frameEnd };
    const terms = await this.#rows.terms(span, excluded, options);
    const rows = excluded.reduce((left, gap) => left - sizeOf(gap), sizeOf(span));
    const words = frameWords(window, row, { rows, passing: terms.count });
    return { ...known, words, arithmetic: frameArithmetic(window, row, terms) };
  }

  /** The positions of up to `count` result rows; null for one that did not come through the window. */
  async positionsOf(
    resultRow: number,
    count: number,
    options: ActionOptions = {},
  ): Promise<(number | null)[]> {
    const held = this.#positions;
    const node = stack(held.relation.node, slice(resultRow, count));
    const [positions] = await readValues(frameOver(held, node, columnsOf(held.relation)), options);
    return positions as (number | null)[];
  }

  /** The first result row that has a position; null where a later step dropped that row. */
  async resultRowOf(position: number, options: ActionOptions = {}): Promise<number | null> {
    const held = this.#positions;
    const column = newColumn("row", INT);
    const condition = boundCall("=", BOOLEAN, columnsOf(held.relation)[0], literal(INT, position));
    const numbered = stack(held.relation.node, { kind: "rowIndex", column });
    const node = stack(numbered, { kind: "filter", condition }, slice(0, 1));
    const [[row = null]] = await readValues(frameOver(held, node, [column]), options);
    return row as number | null;
  }

  /**
   * The bound, in `unit`, that makes one side of `row`'s frame reach the position `target` and its
   * peers. A target outside the row's partition gives an unbounded side.
   */
  async boundReaching(
    row: WindowRow,
    { side, unit, target }: { side: "start" | "end"; unit: FrameSpec["unit"]; target: number },
    options: ActionOptions = {},
  ): Promise<BoundSpec> {
    if (side === "start" ? target < row.partitionStart : target >= row.partitionEnd) {
      return { kind: side === "start" ? "unboundedPreceding" : "unboundedFollowing" };
    }
    const within = Math.max(row.partitionStart, Math.min(row.partitionEnd - 1, target));
    if (unit === "rows") {
      return boundAtSteps(within - row.position);
    }
    const steps = (await this.#rows.at(within, options)).group - row.group;
    if (unit === "groups" || steps === 0) {
      return boundAtSteps(steps);
    }
    const keys = {
      current: await this.#rows.keyAt(row.position, options),
      target: await this.#rows.keyAt(within, options),
    };
    const { origin, result } = this.window;
    return boundAtKey(origin.window.orderBy, keys, side, steps < 0, result.context.timeZone);
  }

  /** The positions from `start` up to `end` that some row of the result has. */
  async #keptAmong(start: number, end: number, options: ActionOptions): Promise<Set<unknown>> {
    const held = this.#positions;
    const [position] = columnsOf(held.relation);
    const from = boundCall(">=", BOOLEAN, position, literal(INT, start));
    const before = boundCall("<", BOOLEAN, position, literal(INT, end));
    const node = stack(
      held.relation.node,
      { kind: "filter", condition: boundCall("and", BOOLEAN, from, before) },
      { kind: "deduplicate", keys: [position] },
    );
    const [kept] = await readValues(frameOver(held, node, [position]), options);
    return new Set(kept);
  }

  /** Frees the tables in the worker. */
  close(): void {
    for (const table of this.#held.splice(0)) {
      table.unpersist();
    }
  }
}

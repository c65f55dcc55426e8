/** Reads slices of a window's input, which the worker holds in window order. */
import type { DataFrame } from "../../../api/data-frame.ts";
import { SashframeError } from "../../../plan/errors.ts";
import type { Bound, ColumnReference } from "../../../plan/expression/bound.ts";
import type { Operator } from "../../../plan/operator.ts";
import { columnsOf } from "../../../plan/relation.ts";
import { BOOLEAN, INT } from "../../../plan/types/data-type.ts";
import { literal, type Value } from "../../../plan/types/value.ts";
import type { ActionOptions } from "../../../protocol/task.ts";
import { boundCall, type Cell, frameOver, readText, readValues, slice, stack } from "../cells.ts";
import { type RowSpan, sizeOf, type WindowRow } from "../explanation.ts";
import type { TracedWindow } from "../traced-window.ts";
import { MOST_TERMS, TERMS_AT_EACH_END, type Terms } from "../wording/arithmetic.ts";
import type { OrderedRows } from "./ordered-rows.ts";
import { planWindowTable, type WindowTable } from "./window-table.ts";

/** Characters kept of a long key or value. */
const LONGEST_CELL = 60;

export interface ExactRow {
  readonly passes: boolean;
  readonly key: Value;
  readonly args: readonly Value[];
}

export class WindowRows {
  /** The part of the table that holds for any frame, for its owner to cache and release. */
  readonly ordered: DataFrame;
  /** Every column of the table, likewise. It shares the memory of `ordered`. */
  readonly frame: DataFrame;
  readonly #table: WindowTable;
  readonly #hasFrame: boolean;

  constructor(traced: TracedWindow, rows: OrderedRows) {
    const table = planWindowTable(traced.origin, rows);
    const shown = [...rows.partitionKeys, ...rows.orderKeys, ...rows.args].concat(rows.label ?? []);
    const ordered = [...Object.values(rows.placement), ...shown, ...rows.sources];
    const framed = [...Object.values(table.placement), ...shown, table.value];
    this.ordered = frameOver(traced.result, rows.node, ordered);
    this.frame = frameOver(traced.result, table.node, framed);
    this.#table = table;
    this.#hasFrame = traced.frame !== null;
  }

  async read(start: number, count: number, options: ActionOptions): Promise<WindowRow[]> {
    const columns = columnsOf(this.frame.relation);
    const rows = await this.#text(columns, [slice(start, count)], options);
    return rows.map((cells) => this.#rowOf((column) => cells[columns.indexOf(column)]));
  }

  async at(position: number, options: ActionOptions): Promise<WindowRow> {
    const [row] = await this.read(position, 1, options);
    if (!row) {
      throw new SashframeError(
        "INVALID_ARGUMENT",
        `The window has no row at position ${position}.`,
      );
    }
    return row;
  }

  /** The exact value of a row's first order key. */
  async keyAt(position: number, options: ActionOptions): Promise<Value> {
    const key = this.#table.orderKeys.slice(0, 1);
    const [[value]] = await readValues(this.#select(key, [slice(position, 1)]), options);
    return value;
  }

  /** For each row of a span: whether it passes the filter, its first order key, and its arguments. */
  async exact(span: RowSpan, options: ActionOptions): Promise<ExactRow[]> {
    const { placement, orderKeys, args } = this.#table;
    const columns = [placement.passesFilter, orderKeys[0] ?? placement.position, ...args];
    const read = this.#select(columns, [slice(span.start, sizeOf(span))]);
    const [passes, keys, ...values] = await readValues(read, options);
    return keys.map((key, at) => ({
      passes: passes[at] === true,
      key,
      args: values.map((column) => column[at]),
    }));
  }

  /** The positions of the first or last two rows of a span whose first argument and order key are known. */
  async knownAt(end: "first" | "last", span: RowSpan, options: ActionOptions): Promise<number[]> {
    const { placement, orderKeys, args } = this.#table;
    const [hasValue, hasKey] = [args[0], orderKeys[0]].map((column) =>
      boundCall("isnotnull", BOOLEAN, column),
    );
    const byPosition = {
      expression: placement.position,
      descending: end === "last",
      nullsFirst: true,
    };
    const steps: Operator[] = [
      slice(span.start, sizeOf(span)),
      { kind: "filter", condition: boundCall("and", BOOLEAN, hasValue, hasKey) },
      { kind: "sort", keys: [byPosition], limit: null },
      slice(0, 2),
    ];
    const [positions] = await readValues(this.#select([placement.position], steps), options);
    return positions as number[];
  }

  /** The position of the first row that has a peer. */
  async firstTie(options: ActionOptions): Promise<number | null> {
    const { position, peerStart } = this.#table.placement;
    const condition = boundCall("!=", BOOLEAN, position, peerStart);
    const ties = this.#select([peerStart], [{ kind: "filter", condition }, slice(0, 1)]);
    const [[tie = null]] = await readValues(ties, options);
    return tie as number | null;
  }

  /** The arguments of the rows in `span` that are not excluded and pass the filter. */
  async terms(span: RowSpan, excluded: readonly RowSpan[], options: ActionOptions): Promise<Terms> {
    const { args, placement } = this.#table;
    const condition = excluded.reduce<Bound>((others, { start, end }) => {
      const before = boundCall("<", BOOLEAN, placement.position, literal(INT, start));
      const after = boundCall(">=", BOOLEAN, placement.position, literal(INT, end));
      return boundCall("and", BOOLEAN, others, boundCall("or", BOOLEAN, before, after));
    }, placement.passesFilter);
    const members: Operator[] = [slice(span.start, sizeOf(span)), { kind: "filter", condition }];
    const count = await this.#select([placement.position], members).count(options);
    const read = async (offset: number, length: number): Promise<Cell[][]> =>
      args.length > 0 ? this.#text(args, [...members, slice(offset, length)], options) : [];
    if (count <= MOST_TERMS) {
      return { count, first: await read(0, count), last: [] };
    }
    const ends = [0, count - TERMS_AT_EACH_END].map((offset) => read(offset, TERMS_AT_EACH_END));
    const [first, last] = await Promise.all(ends);
    return { count, first, last };
  }

  #select(columns: readonly ColumnReference[], steps: Operator[]): DataFrame {
    return frameOver(this.frame, stack(this.#table.node, ...steps), columns);
  }

  #text(
    columns: readonly ColumnReference[],
    steps: Operator[],
    options: ActionOptions,
  ): Promise<Cell[][]> {
    return readText(this.#select(columns, steps), { ...options, maxLength: LONGEST_CELL });
  }

  #rowOf(cell: (column: ColumnReference) => Cell): WindowRow {
    const { placement, partitionKeys, orderKeys, args, label, value } = this.#table;
    const number = (column: ColumnReference): number => Number(cell(column));
    const position = number(placement.position);
    const frameStart = this.#hasFrame ? number(placement.frameStart) : position;
    return {
      position,
      partitionStart: number(placement.partitionStart),
      partitionEnd: number(placement.partitionEnd),
      peerStart: number(placement.peerStart),
      peerEnd: number(placement.peerEnd),
      frameStart,
      frameEnd: this.#hasFrame ? Math.max(frameStart, number(placement.frameEnd)) : position,
      group: orderKeys.length > 0 ? number(placement.group) : 1,
      source: cell(placement.source) === null ? null : number(placement.source),
      passesFilter: cell(placement.passesFilter) === "true",
      partitionKeys: partitionKeys.map(cell),
      orderKeys: orderKeys.map(cell),
      args: args.map(cell),
      value: cell(value),
      label: label && cell(label),
    };
  }
}

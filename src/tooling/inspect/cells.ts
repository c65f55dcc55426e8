/** Reads a rectangle of a result as text, and holds the small plan pieces that such reads are made of. */

import { DataFrame } from "../../api/data-frame.ts";
import { valuesOf } from "../../columns/values.ts";
import { SashframeError } from "../../plan/errors.ts";
import { type Bound, type ColumnReference, newColumn } from "../../plan/expression/bound.ts";
import type { Operator } from "../../plan/operator.ts";
import { columnsOf, type PlanNode, relationOf } from "../../plan/relation.ts";
import { castTo } from "../../plan/types/coercion.ts";
import { type DataType, INT, STRING } from "../../plan/types/data-type.ts";
import { formatValue, parseValue } from "../../plan/types/text.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";
import { literal, type Value } from "../../plan/types/value.ts";
import type { ActionOptions } from "../../protocol/task.ts";

/** A value as Spark casts it to a string, which loses nothing, or null for NULL. */
export type Cell = string | null;

/** A rectangle of a result. Rows and columns count from 0, and it may reach past the last of either. */
export interface CellRange {
  readonly row: number;
  readonly rowCount: number;
  readonly column: number;
  readonly columnCount: number;
}

/** The options of `readCells`. */
export interface CellOptions extends ActionOptions {
  /** Strings and nested values longer than this are cut short in the worker, and end in "…". */
  readonly maxLength?: number;
}

export function stack(node: PlanNode, ...operators: Operator[]): PlanNode {
  return operators.reduce((input, operator) => ({ operator, inputs: [input] }), node);
}

export function slice(offset: number, count: number): Operator {
  if (![offset, count].every((number) => Number.isSafeInteger(number) && number >= 0)) {
    const message = `Cannot read ${count} rows from row ${offset}. Give whole numbers from 0.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return { kind: "limit", offset, count };
}

/** A scalar call whose arguments already have the types that it takes. */
export function boundCall(name: string, type: DataType, ...args: Bound[]): Bound {
  return { kind: "call", name, args, type };
}

/** `result` where `when` holds, and NULL elsewhere. */
export function onlyWhen(when: Bound, result: Bound): Bound {
  const otherwise = literal(result.type, null);
  return { kind: "case", branches: [{ when, result }], otherwise, type: result.type };
}

/** A DataFrame in the session of `like`. */
export function frameOver(
  like: DataFrame,
  node: PlanNode,
  columns: readonly ColumnReference[],
): DataFrame {
  return new DataFrame(like.context, relationOf(node, columns));
}

/** The values of each column in turn. */
export async function readValues(frame: DataFrame, options: ActionOptions): Promise<Value[][]> {
  const { context, relation } = frame;
  const table = await context.backend.collect(context.queryOf(relation), options);
  return table.vectors.map(valuesOf);
}

function hasUnboundedText({ kind }: DataType): boolean {
  return kind === "string" || kind === "array" || kind === "map" || kind === "struct";
}

/** One character more than `maxLength` is fetched, to tell whether anything was cut. */
function shortened(column: ColumnReference, maxLength: number): Bound {
  const text = castTo(column, STRING);
  return boundCall("substring", STRING, text, literal(INT, 1), literal(INT, maxLength + 1));
}

function cellOf(type: DataType, value: Value, maxLength: number, zone: TimeZone): Cell {
  if (value === null) {
    return null;
  }
  const text = formatValue(type, value, zone);
  if (type.kind !== "string" || text.length <= maxLength) {
    return text;
  }
  const characters = [...text];
  return characters.length > maxLength ? `${characters.slice(0, maxLength).join("")}…` : text;
}

/** Every row of `frame` as text. */
export async function readText(frame: DataFrame, options: CellOptions): Promise<Cell[][]> {
  const { maxLength, signal, onProgress } = options;
  const columns = columnsOf(frame.relation).map((column) => {
    const isCut = maxLength !== undefined && hasUnboundedText(column.type);
    const expression = isCut ? shortened(column, maxLength) : column;
    return { column: newColumn(column.name, expression.type), expression };
  });
  const node = stack(frame.relation.node, { kind: "compute", columns });
  const fetched = columns.map(({ column }) => column);
  const values = await readValues(frameOver(frame, node, fetched), { signal, onProgress });
  return (values[0] ?? []).map((_, row) =>
    fetched.map(({ type }, index) =>
      cellOf(type, values[index][row], maxLength ?? Infinity, frame.context.timeZone),
    ),
  );
}

/**
 * Reads a rectangle of cells as rows of exact text. After `cache()` it costs only as much as the
 * rectangle is large.
 *
 * @example
 * const numbers = await session.range(1000).cache();
 * await readCells(numbers, { row: 998, rowCount: 5, column: 0, columnCount: 1 }); // [["998"], ["999"]]
 */
export async function readCells(
  frame: DataFrame,
  { row, rowCount, column, columnCount }: CellRange,
  options: CellOptions = {},
): Promise<Cell[][]> {
  const node = stack(frame.relation.node, slice(row, rowCount));
  const columns = columnsOf(frame.relation).slice(column, column + columnCount);
  return readText(frameOver(frame, node, columns), options);
}

/**
 * Adds a last column, `name`, with each row's place in the result, from 0.
 *
 * @example
 * await withRowNumbers(session.range(5, 8), "row").show();
 */
export function withRowNumbers(frame: DataFrame, name: string): DataFrame {
  const column = newColumn(name, INT);
  const node = stack(frame.relation.node, { kind: "rowIndex", column });
  return frameOver(frame, node, [...columnsOf(frame.relation), column]);
}

/**
 * Whether a text can be cast to the type of a result's column.
 *
 * @example
 * isValueOf(session.range(3), 0, "two"); // false
 */
export function isValueOf(frame: DataFrame, column: number, text: string): boolean {
  return parseValue(columnsOf(frame.relation)[column].type, text) !== undefined;
}

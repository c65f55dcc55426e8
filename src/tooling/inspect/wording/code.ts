/** Writes a window as a user would, in SQL or in TypeScript. */
import type { SortKey } from "../../../plan/operator.ts";
import { frameSql } from "../../../plan/window/frame-sql.ts";
import { type BoundSpec, type FrameSpec, isNumberText, isRowOffset } from "../frame-spec.ts";
import type { TracedWindow } from "../traced-window.ts";
import { bare, writtenOf } from "./labels.ts";

export type CodeLanguage = "sql" | "typescript";

/** A window's code in two parts. Either may be missing, and is then written from the plan. */
export interface WindowText {
  /** What comes before the frame: the partition and the order. */
  readonly keys?: string;
  readonly frame?: string;
}

function sqlOffset(offset: string): string {
  return isNumberText(offset) || isRowOffset(offset) ? offset : `INTERVAL ${offset.toUpperCase()}`;
}

function sqlKey(sql: string, { descending, nullsFirst }: SortKey): string {
  const nulls = nullsFirst === descending ? ` NULLS ${nullsFirst ? "FIRST" : "LAST"}` : "";
  return `${bare(sql)}${descending ? " DESC" : ""}${nulls}`;
}

function sqlKeys({ origin }: TracedWindow): string {
  const { partitionBy, orderBy } = writtenOf(origin);
  const orders = orderBy.map((sql, index) => sqlKey(sql, origin.window.orderBy[index]));
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map(bare).join(", ")}`,
    orders.length > 0 && `ORDER BY ${orders.join(", ")}`,
  ];
  return clauses.filter(Boolean).join(" ");
}

/**
 * A bound as an argument of `rowsBetween` and its like.
 *
 * @example
 * typescriptBound({ kind: "preceding", offset: "6" }); // "-6"
 */
export function typescriptBound(bound: BoundSpec): string {
  if (!("offset" in bound)) {
    return `Window.${bound.kind}`;
  }
  const sign = bound.kind === "preceding" ? "-" : "";
  const { offset } = bound;
  if (isRowOffset(offset)) {
    return `${typescriptColumn(bare(offset))}${sign && ".negate()"}`;
  }
  if (!isNumberText(offset)) {
    // Each part has the sign, as it must in SQL.
    const signed = offset.replace(
      /(^| )(-?)(?=\d)/g,
      (_, space, minus) => space + (minus ? "" : "-"),
    );
    return `"${sign ? signed : offset}"`;
  }
  const needsBigint = /^\d+$/.test(offset) && !Number.isSafeInteger(Number(offset));
  return `${sign}${offset}${needsBigint ? "n" : ""}`;
}

/** What follows the bounds among the arguments of `rangeBetween`, if either end is open. */
export function typescriptOptions({ start, end }: FrameSpec): string {
  const closed = start.isOpen ? (end.isOpen ? "neither" : "right") : "left";
  return start.isOpen || end.isOpen ? `, { closed: "${closed}" }` : "";
}

function isPlainName(sql: string): boolean {
  return /^[a-z_][\w.]*$/i.test(sql);
}

function typescriptColumn(sql: string): string {
  return `${isPlainName(sql) ? "col" : "expr"}(${JSON.stringify(bare(sql))})`;
}

function typescriptOperand(sql: string): string {
  return isPlainName(sql) ? JSON.stringify(sql) : typescriptColumn(sql);
}

function typescriptKey(sql: string, { descending, nullsFirst }: SortKey): string {
  if (!descending && nullsFirst) {
    return typescriptOperand(sql);
  }
  const nulls = nullsFirst === descending ? `Nulls${nullsFirst ? "First" : "Last"}` : "";
  return `${typescriptColumn(sql)}.${descending ? "desc" : "asc"}${nulls}()`;
}

function typescriptKeys({ origin }: TracedWindow): string {
  const { partitionBy, orderBy } = writtenOf(origin);
  const orders = orderBy.map((sql, index) => typescriptKey(sql, origin.window.orderBy[index]));
  const partition = `.partitionBy(${partitionBy.map(typescriptOperand).join(", ")})`;
  const order = orders.length > 0 ? `.orderBy(${orders.join(", ")})` : "";
  return `Window${partitionBy.length > 0 || !order ? partition : ""}${order}`;
}

/**
 * A frame as a clause of SQL, or as calls on a window.
 *
 * @example
 * const [total] = traceWindows(session.sql("SELECT sum(id) OVER (ORDER BY id) FROM range(4)"), 0);
 * console.log(total.frame && frameCode(total.frame, "sql"));
 */
export function frameCode(frame: FrameSpec, language: CodeLanguage): string {
  if (language === "sql") {
    return frameSql(frame, sqlOffset);
  }
  const { unit, start, end, exclude } = frame;
  const exclusion = exclude === "none" ? "" : `.exclude("${exclude}")`;
  return `.${unit}Between(${typescriptBound(start)}, ${typescriptBound(end)}${typescriptOptions(frame)})${exclusion}`;
}

/**
 * A call's window as code: an OVER clause, or the argument of `.over()`. A default frame is spelt
 * out. The frame, if the function has one, is the second line.
 *
 * @example
 * const [total] = traceWindows(session.sql("SELECT sum(id) OVER (ORDER BY id) FROM range(4)"), 0);
 * console.log(windowCode(total, "typescript"));
 */
export function windowCode(
  traced: TracedWindow,
  language: CodeLanguage,
  written: WindowText = {},
): string {
  const keys = written.keys ?? (language === "sql" ? sqlKeys(traced) : typescriptKeys(traced));
  const frame = traced.frame && (written.frame ?? frameCode(traced.frame, language));
  const lines = [keys, frame].filter(Boolean).join("\n  ");
  return language === "sql" ? `OVER (${lines})` : lines;
}

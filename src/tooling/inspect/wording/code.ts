/** Writes a window as a user would, in SQL or in TypeScript. */
import type { Bound } from "../../../plan/expression/bound.ts";
import { printBound } from "../../../plan/expression/print.ts";
import type { SortKey, Window } from "../../../plan/operator.ts";
import { frameSql } from "../../../plan/window/frame-sql.ts";
import { type BoundSpec, type FrameSpec, isNumberText } from "../frame-spec.ts";
import type { TracedWindow } from "../traced-window.ts";
import { bare } from "./labels.ts";

function bareText(bound: Bound): string {
  return bare(bound, printBound(bound));
}

function sqlOffset(offset: string): string {
  return isNumberText(offset) ? offset : `INTERVAL ${offset.toUpperCase()}`;
}

function sqlKey({ expression, descending, nullsFirst }: SortKey): string {
  const nulls = nullsFirst === descending ? ` NULLS ${nullsFirst ? "FIRST" : "LAST"}` : "";
  return `${bareText(expression)}${descending ? " DESC" : ""}${nulls}`;
}

function sqlWindow({ partitionBy, orderBy }: Window, frame: FrameSpec | null): string {
  const keys = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map(bareText).join(", ")}`,
    orderBy.length > 0 && `ORDER BY ${orderBy.map(sqlKey).join(", ")}`,
  ];
  const lines = [keys.filter(Boolean).join(" "), frame && frameSql(frame, sqlOffset)];
  return `OVER (${lines.filter(Boolean).join("\n  ")})`;
}

function typescriptBound(bound: BoundSpec): string {
  if (!("offset" in bound)) {
    return `Window.${bound.kind}`;
  }
  const sign = bound.kind === "preceding" ? "-" : "";
  const { offset } = bound;
  if (!isNumberText(offset)) {
    return `"${sign}${offset}"`;
  }
  const needsBigint = /^\d+$/.test(offset) && !Number.isSafeInteger(Number(offset));
  return `${sign}${offset}${needsBigint ? "n" : ""}`;
}

function isPlainName(bound: Bound): boolean {
  return bound.kind === "column" && /^\w+$/.test(bound.name);
}

function typescriptColumn(bound: Bound): string {
  return `${bound.kind === "column" ? "col" : "expr"}(${JSON.stringify(bareText(bound))})`;
}

function typescriptOperand(bound: Bound): string {
  return isPlainName(bound) ? JSON.stringify(bareText(bound)) : typescriptColumn(bound);
}

function typescriptKey({ expression, descending, nullsFirst }: SortKey): string {
  if (!descending && nullsFirst) {
    return typescriptOperand(expression);
  }
  const nulls = nullsFirst === descending ? `Nulls${nullsFirst ? "First" : "Last"}` : "";
  return `${typescriptColumn(expression)}.${descending ? "desc" : "asc"}${nulls}()`;
}

function typescriptFrame({ unit, start, end, exclude }: FrameSpec): string {
  const exclusion = exclude === "none" ? "" : `.exclude("${exclude}")`;
  return `.${unit}Between(${typescriptBound(start)}, ${typescriptBound(end)})${exclusion}`;
}

function typescriptWindow({ partitionBy, orderBy }: Window, frame: FrameSpec | null): string {
  const partition = `.partitionBy(${partitionBy.map(typescriptOperand).join(", ")})`;
  const order = orderBy.length > 0 ? `.orderBy(${orderBy.map(typescriptKey).join(", ")})` : "";
  const keys = `${partitionBy.length > 0 || !order ? partition : ""}${order}`;
  return `Window${keys}${frame ? `\n  ${typescriptFrame(frame)}` : ""}`;
}

/**
 * A call's window as code: an OVER clause, or the argument of `.over()`. A default frame is spelt
 * out. The frame, if the function has one, is the second line.
 *
 * @example
 * const [total] = traceWindows(session.sql("SELECT sum(id) OVER (ORDER BY id) FROM range(4)"), 0);
 * console.log(windowCode(total, "typescript"));
 */
export function windowCode(traced: TracedWindow, language: "sql" | "typescript"): string {
  const write = language === "sql" ? sqlWindow : typescriptWindow;
  return write(traced.origin.window, traced.frame);
}

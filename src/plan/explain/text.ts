/** Writes a plan as the text that `explain()` and EXPLAIN give. */
import { SashframeError } from "../errors.ts";
import type { PlanDescription, StepDescription, WindowFunctionDescription } from "./describe.ts";

/** "user" gives a line to each window function; "extended" adds each step's columns and measurements. */
export type ExplainLevel = "user" | "default" | "extended";

const LEVELS: readonly string[] = ["user", "default", "extended"];

function briefLine(window: WindowFunctionDescription): string {
  const args = window.isStar ? "*" : window.arguments.join(", ");
  const call = `${window.name}(${window.isDistinct ? "DISTINCT " : ""}${args})`;
  return `${window.alias} = ${call}${window.isPivotResult ? "" : ` ${window.frame}`}`;
}

function fullLines(window: WindowFunctionDescription): string[] {
  const facts = {
    alias: window.alias,
    name: window.name,
    arguments: window.arguments.join(", "),
    filter: window.filter,
    partition: window.partition.join(", "),
    order: window.order.join(", "),
    frame: String(window.frame),
    evaluator: window.evaluator,
    isStar: window.isStar,
    isDistinct: window.isDistinct,
    isPivotResult: window.isPivotResult,
    ignoreNulls: window.ignoreNulls,
  };
  const stated = Object.entries(facts).filter(([, value]) => value);
  return ["window function", ...stated.map(([label, value]) => `  ${label}: ${value}`)];
}

function extendedLines({ columns, measured }: StepDescription): string[] {
  const lines = [
    `columns: ${columns.map(({ name, type }) => `${name} ${type}`).join(", ") || "none"}`,
  ];
  if (measured) {
    const { rowCount, milliseconds, algorithms } = measured;
    lines.push(
      [`measured: ${rowCount} rows`, `${milliseconds.toFixed(1)} ms`, ...algorithms].join(", "),
    );
  }
  return lines;
}

function stepLines(step: StepDescription, index: number, level: ExplainLevel): string[] {
  const readsStepBefore = step.inputs.length <= 1 && (step.inputs[0] ?? index - 1) === index - 1;
  const reads = readsStepBefore
    ? ""
    : ` (reads ${step.inputs.map((input) => input + 1).join(", ")})`;
  const body = [
    ...step.windowFunctions.flatMap((each) =>
      level === "user" ? [briefLine(each)] : fullLines(each),
    ),
    ...(level === "extended" ? extendedLines(step) : []),
  ];
  return [
    `${index + 1}. ${step.operator} ${step.detail}${reads}`,
    ...body.map((line) => `   ${line}`),
  ];
}

export function explainText({ steps }: PlanDescription, level: ExplainLevel): string {
  if (!LEVELS.includes(level)) {
    const given = typeof level === "string" ? `, not "${level}"` : "";
    const message = `The level of explain is "user", "default" or "extended"${given}.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return steps.flatMap((step, index) => stepLines(step, index, level)).join("\n");
}

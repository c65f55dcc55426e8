/** Applies a form to its table, and writes it out as code. */

import type { DataFrame, OperatorResult, Session } from "sashframe";
import { type BuilderForm, type OperatorOptions, optionsOf } from "./form.ts";

export function applyForm(form: BuilderForm, session: Session): OperatorResult<OperatorOptions> {
  return session.table(form.table)[form.operator](optionsOf(form));
}

/** The output, and then the removed rows if the form asks for them. */
export function framesOf(form: BuilderForm, session: Session): DataFrame[] {
  const { output, removed } = applyForm(form, session);
  return removed ? [output, removed] : [output];
}

export function asComment(notes: string, marker: string): string {
  const lines = notes.trim().split(/\r\n|[\n\r\u2028\u2029]/);
  // In SQL, a backslash at the end of a comment carries it on to the next line.
  const comments = lines.map((line) => `${marker} ${line}`.replace(/[\s\\]+$/, ""));
  return notes.trim() ? `${comments.join("\n")}\n` : "";
}

export function typescriptFor(form: BuilderForm): string {
  const options = Object.entries(optionsOf(form)).map(([name, value]) => {
    const items = [value].flat().map((item) => JSON.stringify(item));
    return `  ${name}: ${Array.isArray(value) ? `[${items.join(", ")}]` : items[0]},`;
  });
  const lines = [
    `const result = session.table(${JSON.stringify(form.table)}).${form.operator}({`,
    ...options,
    "});",
    "",
    "await result.output.show();",
    ...(form.nullRows === "return" ? ["await result.removed?.show();"] : []),
  ];
  return `${asComment(form.notes, "//")}${lines.join("\n")}\n`;
}

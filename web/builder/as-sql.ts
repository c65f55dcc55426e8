/** Writes a form as SQL, from the windows of its output, as one would write them. */
import type { Session } from "sashframe";
import { quoteName, traceWindows, windowCode } from "sashframe/tooling";
import type { BuilderForm } from "./form.ts";
import { applyForm, asComment } from "./operator.ts";

export function sqlFor(form: BuilderForm, session: Session): string {
  const { output } = applyForm(form, session);
  const items = output.columns.map((name, column) => {
    const [window] = traceWindows(output, column);
    const over = window && windowCode(window, "sql").replace("\n", "\n  ");
    return window ? `${window.text} ${over} AS ${quoteName(name)}` : quoteName(name);
  });
  const lines = [
    `SELECT\n  ${items.join(",\n  ")}`,
    `FROM ${quoteName(form.table)}`,
    ...(form.orderBy ? [`WHERE ${quoteName(form.orderBy)} IS NOT NULL`] : []),
  ];
  return `${asComment(form.notes, "--")}${lines.join("\n")}\n`;
}

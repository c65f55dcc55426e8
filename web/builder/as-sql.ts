/** Writes a form as SQL. It stands apart so that a widget does not load the writer of SQL. */
import type { Session } from "sashframe";
import { sparkSqlOf } from "sashframe/tooling";
import type { BuilderForm } from "./form.ts";
import { applyForm, asComment } from "./operator.ts";

export function sqlFor(form: BuilderForm, session: Session): string {
  return `${asComment(form.notes, "--")}${sparkSqlOf(applyForm(form, session).output)}\n`;
}

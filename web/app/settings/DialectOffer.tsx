/** A line under a SQL program that is read as Spark's but seems written for PostgreSQL. */
import type { JSX } from "preact";
import { looksLikePostgres } from "sashframe/tooling";
import type { Workspace } from "../../store/workspace.ts";
import "./settings.css";

export function DialectOffer({ workspace }: { readonly workspace: Workspace }): JSX.Element | null {
  const { language, form, sql, settings } = workspace.programs.current.value;
  if (form || language !== "sql" || settings?.dialect || !looksLikePostgres(sql)) {
    return null;
  }
  return (
    <p class="dialect-offer">
      This looks like PostgreSQL, which divides integers and sorts nulls differently.
      <button
        type="button"
        class="button small"
        onClick={() => workspace.changeSettings({ dialect: "postgres" })}
      >
        Run as PostgreSQL
      </button>
    </p>
  );
}

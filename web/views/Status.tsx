/** What a view shows in place of its content while that loads, or when it cannot. */
import type { JSX } from "preact";
import { Icon } from "../components/Icon.tsx";
import { wasStopped } from "./data/stoppable.ts";
import "./views.css";

export function Failure({ error }: { readonly error: unknown }): JSX.Element {
  return (
    <p class="notice danger view-failure" role="alert">
      <Icon name="alert" size={14} />
      {error instanceof Error ? error.message : String(error)}
    </p>
  );
}

export function Placeholder({ error }: { readonly error?: unknown }): JSX.Element {
  if (error !== undefined && !wasStopped(error)) {
    return <Failure error={error} />;
  }
  return (
    <p class="view-waiting" role="status">
      {error === undefined ? "Working…" : "Stopped."}
    </p>
  );
}

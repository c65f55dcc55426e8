/** The builder's summary: what became of the rows, and the parameters that were in force. */
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { OperatorSummary } from "sashframe";
import { messageOf } from "../runner/index.ts";
import type { BuilderProps } from "./Builder.tsx";
import { applyForm } from "./operator.ts";
import { labelOf } from "./sections.tsx";

function Facts({
  kind,
  facts,
}: {
  readonly kind: string;
  readonly facts: [string, string][];
}): JSX.Element {
  return (
    <dl class={kind}>
      {facts.map(([name, text]) => (
        <div key={name}>
          <dt>{labelOf(name)}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

function describe(value: unknown): string {
  return value === null ? "unbounded" : [value].flat().join(", ") || "none";
}

export function SummaryView({ workspace, form }: BuilderProps): JSX.Element {
  const [summary, setSummary] = useState<OperatorSummary<object> | string>("Counting…");

  useEffect(() => {
    const counting = new AbortController();
    const { signal } = counting;
    workspace
      .withCatalog((session) => applyForm(form, session).summary({ signal }))
      .catch(messageOf)
      .then((outcome) => signal.aborted || setSummary(outcome));
    return () => counting.abort();
  }, [workspace, form]);

  if (typeof summary === "string") {
    return <p class="placeholder">{summary}</p>;
  }
  const { parameters, ...counts } = summary;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard.
    <div class="summary" tabIndex={0}>
      <Facts
        kind="counts"
        facts={Object.entries(counts).map(([name, count]) => [
          name,
          count?.toLocaleString("en-US") ?? "not counted",
        ])}
      />
      <Facts
        kind="parameters"
        facts={Object.entries(parameters).map(([name, value]) => [name, describe(value)])}
      />
      {form.notes && <p>{form.notes}</p>}
    </div>
  );
}

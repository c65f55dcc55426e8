/** Where a sample table comes from. */
import type { JSX } from "preact";
import type { Sample } from "../samples/index.ts";
import "./credit.css";

export function Credit({ sample: { credit } }: { readonly sample: Sample }): JSX.Element {
  if (!credit) {
    return <p class="credit">Synthetic data, made by a seeded generator.</p>;
  }
  return (
    <p class="credit">
      Data:{" "}
      <a href={credit.url} target="_blank" rel="noreferrer">
        {credit.source}
      </a>{" "}
      ({credit.licence}), by way of vega-datasets.
    </p>
  );
}

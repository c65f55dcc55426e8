/** The strip under the header: that this is someone else's program, or why a link did not open. */
import type { JSX } from "preact";
import { Icon } from "../components/Icon.tsx";
import { store } from "../store/index.ts";
import { keepCopy } from "./keep-copy.ts";
import { openingFailure } from "./visits.ts";
import "./share.css";

function Failure({ text }: { readonly text: string }): JSX.Element {
  function dismiss(): void {
    openingFailure.value = undefined;
  }

  return (
    <div class="visit-bar notice danger" role="alert">
      <Icon name="alert" />
      <p>{text}</p>
      <button type="button" class="button small" onClick={dismiss}>
        Dismiss
      </button>
    </div>
  );
}

export function VisitBar(): JSX.Element {
  const lacksTable = store.workspace.value.results.error.value?.code === "UNKNOWN_TABLE";
  return (
    <>
      {openingFailure.value && <Failure text={openingFailure.value} />}
      {store.isVisiting.value && (
        <section class="visit-bar notice" aria-label="Visit">
          <Icon name="link" />
          <p>
            <strong>This program was shared with you.</strong>{" "}
            {lacksTable
              ? "It names a table that did not come with it. Add the file, or ask for a link that has it."
              : "It cannot see your tables, and changes are not saved."}
          </p>
          <button type="button" class="button small" onClick={keepCopy}>
            Keep a copy
          </button>
          <button type="button" class="button small quiet" onClick={store.goHome}>
            Back to my work
          </button>
        </section>
      )}
    </>
  );
}

/** The strip under the header: that this is someone else's program, or why a link did not open. */
import type { JSX } from "preact";
import { FileButton } from "../components/FileButton.tsx";
import { Icon } from "../components/Icon.tsx";
import { store } from "../store/index.ts";
import type { Workspace } from "../store/workspace.ts";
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

function standing({ results, programs, missingTables }: Workspace): string {
  if (missingTables.value.length > 0) {
    return `The sender left out ${missingTables.value.join(", ")}.`;
  }
  if (results.error.value?.code === "UNKNOWN_TABLE") {
    return "It names a table that did not come with it. Add the file, or ask for a link that has it.";
  }
  return programs.isSaved.value
    ? "Your changes are saved among your programs. It still cannot see your tables."
    : "It cannot see your tables.";
}

/** The ways to supply a table that was left out: a file, or the user's own table of that name. */
function Supply({ workspace, name }: { workspace: Workspace; name: string }): JSX.Element {
  const own = store.own.tables.list.value.find((table) => table.name === name)?.record;
  const { imports } = workspace;
  return (
    <>
      <FileButton class="primary" onPick={(file) => imports.add(file, file.name, { name })}>
        Choose a file for {name}
      </FileButton>
      {own && (
        <button
          type="button"
          class="button small"
          onClick={() =>
            imports.add(own.inPlace ?? own.content, own.fileName, { name, options: own.options })
          }
        >
          Use my {name}
        </button>
      )}
    </>
  );
}

export function VisitBar(): JSX.Element {
  const workspace = store.workspace.value;
  const [missing] = workspace.missingTables.value;
  return (
    <>
      {openingFailure.value && <Failure text={openingFailure.value} />}
      {store.isVisiting.value && (
        <section class="visit-bar notice" aria-label="Visit">
          <Icon name="link" />
          <p>
            <strong>This program was shared with you.</strong> {standing(workspace)}
          </p>
          {missing && <Supply workspace={workspace} name={missing} />}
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

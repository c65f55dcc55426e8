/** A list of programs as they once were, beside the text of the chosen one. */
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { typescriptFor } from "../../builder/operator.ts";
import { Code } from "../../components/Code.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import type { ProgramRecord, ProgramVersion } from "../../store/records.ts";
import "./history.css";

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

interface VersionsDialogProps {
  readonly title: string;
  /** At least one. */
  readonly versions: readonly ProgramVersion[];
  readonly otherAction?: (program: ProgramRecord) => ComponentChildren;
  readonly onRestore: (program: ProgramRecord) => void;
  readonly onClose: () => void;
}

export function VersionsDialog(props: VersionsDialogProps): JSX.Element {
  const { title, versions, otherAction, onRestore, onClose } = props;
  const [index, setIndex] = useState(0);
  const chosen = versions[Math.min(index, versions.length - 1)];
  const { program } = chosen;
  const { form, language } = program;

  function restore(): void {
    onClose();
    onRestore(program);
  }

  const actions = (
    <>
      {otherAction?.(program)}
      <span class="spacer" />
      <button type="submit" class="button primary">
        Restore
      </button>
    </>
  );
  return (
    <Dialog title={title} wide actions={actions} onSubmit={restore} onClose={onClose}>
      <div class="versions">
        <ul>
          {versions.map((version, at) => (
            <li key={version.keptAt + version.program.id}>
              <button
                type="button"
                class="list-item"
                aria-current={version === chosen}
                onClick={() => setIndex(at)}
              >
                <span>{version.program.title}</span>
                <small>{TIME.format(version.keptAt)}</small>
              </button>
            </li>
          ))}
        </ul>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard. */}
        <pre tabIndex={0}>
          <Code
            code={form ? typescriptFor(form) : program[language]}
            language={form ? "typescript" : language}
          />
        </pre>
      </div>
    </Dialog>
  );
}

/** The last item in the list of programs, from which a deleted one is brought back. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "../../components/Icon.tsx";
import { store } from "../../store/index.ts";
import type { ProgramRecord } from "../../store/records.ts";
import { VersionsDialog } from "./VersionsDialog.tsx";

const LABEL = "Deleted programs";

interface DeletedProgramsProps {
  readonly onRestore: (program: ProgramRecord) => void;
}

export function DeletedPrograms({ onRestore }: DeletedProgramsProps): JSX.Element {
  const { saved } = store;
  const deleted = saved.deleted.value;
  const [isOpen, setIsOpen] = useState(false);

  function restore(program: ProgramRecord): void {
    saved.save(program);
    onRestore(program);
  }

  const eraseButton = (program: ProgramRecord): JSX.Element => (
    <button type="button" class="button" onClick={() => saved.erase(program)}>
      <Icon name="trash" size={14} />
      Erase for good
    </button>
  );

  return (
    <li>
      <button type="button" class="list-item" onClick={() => setIsOpen(true)}>
        <Icon name="history" size={14} />
        <span class="muted">{LABEL}</span>
        <small>{deleted.length}</small>
      </button>
      {isOpen && deleted.length > 0 && (
        <VersionsDialog
          title={LABEL}
          versions={deleted}
          otherAction={eraseButton}
          onRestore={restore}
          onClose={() => setIsOpen(false)}
        />
      )}
    </li>
  );
}

/** The way back to what the open program was before. It shows once there is such a version. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "../../components/Icon.tsx";
import type { ProgramRecord } from "../../store/records.ts";
import type { Workspace } from "../../store/workspace.ts";
import { VersionsDialog } from "./VersionsDialog.tsx";

const LABEL = "Earlier versions";

export function EarlierVersions({ workspace }: { workspace: Workspace }): JSX.Element | null {
  const { programs } = workspace;
  const versions = programs.saved.versionsOf(programs.current.value.id);
  const [isOpen, setIsOpen] = useState(false);
  if (versions.length === 0) {
    return null;
  }

  function restore({ language, typescript, sql, form }: ProgramRecord): void {
    programs.edit({ language, typescript, sql, form }, "replace");
    workspace.results.clear();
  }

  return (
    <>
      <button
        type="button"
        class="button quiet square"
        aria-label={LABEL}
        title={LABEL}
        onClick={() => setIsOpen(true)}
      >
        <Icon name="history" />
      </button>
      {isOpen && (
        <VersionsDialog
          title={LABEL}
          versions={versions}
          onRestore={restore}
          onClose={() => setIsOpen(false)}
        />
      )}
    </>
  );
}

/** Formats the program in the editor. An unchanged example needs no such button. */
import type { JSX } from "preact";
import { Icon } from "../components/Icon.tsx";
import { messageOf } from "../runner/index.ts";
import { notify } from "../store/notices.ts";
import type { Workspace } from "../store/workspace.ts";

export async function formatCurrent({ programs }: Workspace): Promise<void> {
  const { id, language, form, [language]: code } = programs.current.value;
  if (form || !code.trim()) {
    return;
  }
  try {
    const { formatProgram } = await import("../editor/format.ts");
    const formatted = await formatProgram({ language, code });
    const now = programs.current.value;
    if (now.id === id && now[language] === code && formatted !== code) {
      programs.edit({ [language]: formatted });
    }
  } catch (thrown) {
    notify({ tone: "warning", text: messageOf(thrown) });
  }
}

export function FormatButton({ workspace }: { workspace: Workspace }): JSX.Element | null {
  const { programs } = workspace;
  if (programs.exampleId.value || programs.current.value.form) {
    return null;
  }
  return (
    <button
      type="button"
      class="button quiet square"
      aria-label="Format"
      aria-keyshortcuts="Shift+Alt+F"
      title="Format (Shift+Alt+F)"
      onClick={() => formatCurrent(workspace)}
    >
      <Icon name="format" />
    </button>
  );
}

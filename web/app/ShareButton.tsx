/** The header's Share button: it copies the program in the editor. */
import type { JSX } from "preact";
import { Icon } from "../components/Icon.tsx";
import { store } from "../store/index.ts";
import { notify } from "../store/notices.ts";

async function copyProgram(): Promise<void> {
  const program = store.workspace.value.programs.current.value;
  await navigator.clipboard.writeText(program[program.language]);
  notify({ tone: "info", text: "The program is on the clipboard." });
}

export function ShareButton(): JSX.Element {
  return (
    <button type="button" class="button" onClick={copyProgram}>
      <Icon name="link" />
      Share
    </button>
  );
}

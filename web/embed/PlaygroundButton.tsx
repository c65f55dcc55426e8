/** Opens the example, as the reader has it now, in the playground. */
import type { JSX } from "preact";
import { Icon } from "../components/Icon.tsx";
import { messageOf } from "../runner/index.ts";
import type { Workspace } from "../store/workspace.ts";
import { note } from "./note.ts";

interface PlaygroundButtonProps {
  readonly workspace: Workspace;
  readonly siteUrl: string;
}

export function PlaygroundButton({ workspace, siteUrl }: PlaygroundButtonProps): JSX.Element {
  async function handOver(): Promise<void> {
    try {
      await (await import("./leaving.ts")).openInPlayground(workspace, siteUrl);
    } catch (thrown) {
      note.value = messageOf(thrown);
    }
  }

  return (
    <button
      type="button"
      class="button quiet small"
      title="Open in the playground"
      onClick={handOver}
    >
      <Icon name="external" size={14} />
      <span class="widget-label">Open in the playground</span>
    </button>
  );
}

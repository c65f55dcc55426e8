/** Opens the example, as the reader has it now, in the playground. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { download } from "../components/download.ts";
import { Icon } from "../components/Icon.tsx";
import { messageOf } from "../runner/index.ts";
import { bundleOf } from "../share/bundles.ts";
import { bundleFragment } from "../share/format/link.ts";
import { writeWorkspaceFile } from "../share/format/workspace-file.ts";
import type { Workspace } from "../store/workspace.ts";

interface PlaygroundButtonProps {
  readonly workspace: Workspace;
  readonly siteUrl: string;
}

export function PlaygroundButton({ workspace, siteUrl }: PlaygroundButtonProps): JSX.Element {
  const [note, setNote] = useState<string>();

  async function openPlayground(): Promise<void> {
    const bundle = bundleOf(workspace);
    const fragment = await bundleFragment(bundle);
    if (!fragment) {
      const file = await writeWorkspaceFile(bundle);
      download(file.name, file);
      setNote(`The data is too large for a link. Drop ${file.name} on the playground.`);
    }
    open(siteUrl + (fragment ?? ""), "_blank", "noopener");
  }

  return (
    <>
      <button
        type="button"
        class="button quiet small"
        onClick={() => openPlayground().catch((thrown) => setNote(messageOf(thrown)))}
      >
        <Icon name="external" size={14} />
        <span class="widget-label">Open in the playground</span>
      </button>
      {note && (
        <p class="notice" role="status">
          {note}
        </p>
      )}
    </>
  );
}

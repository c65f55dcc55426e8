/** Takes files and folders that are dropped anywhere on the page, and cells or files pasted outside a field. */
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Icon } from "../components/Icon.tsx";
import { PASTED_NAME } from "../store/names.ts";
import { notify } from "../store/notices.ts";
import type { Workspace } from "../store/workspace.ts";
import { addFiles } from "./add-files.ts";
import { droppedFiles } from "./dropped-files.ts";

async function addDropped(workspace: Workspace, transfer: DataTransfer): Promise<void> {
  const files = await droppedFiles(transfer).catch(() => []);
  if (files.length > 0) {
    addFiles(workspace, files);
  } else {
    notify({ tone: "warning", text: "The folder is empty, or could not be read." });
  }
}

function carriesFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

/** A spreadsheet puts a picture of the cells on the clipboard too, so text comes first. */
function pastedFiles({ target, clipboardData }: ClipboardEvent): File[] {
  if (!clipboardData || (target as Element).closest?.("input, textarea, dialog, .code-editor")) {
    return [];
  }
  const text = clipboardData.getData("text/plain");
  return text.trim().includes("\n") ? [new File([text], PASTED_NAME)] : [...clipboardData.files];
}

export function DropTarget({ workspace }: { readonly workspace: Workspace }): JSX.Element | null {
  const [isOver, setIsOver] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };

    function handleDrag(event: DragEvent): void {
      if (carriesFiles(event)) {
        event.preventDefault();
        event.stopPropagation();
        setIsOver(
          event.type === "dragover" || (event.type === "dragleave" && !!event.relatedTarget),
        );
        if (event.type === "drop") {
          addDropped(workspace, event.dataTransfer as DataTransfer);
        }
      }
    }

    function handlePaste(event: ClipboardEvent): void {
      const files = pastedFiles(event);
      if (files.length > 0) {
        addFiles(workspace, files);
      }
    }

    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, handleDrag, options);
    }
    addEventListener("paste", handlePaste, options);
    return () => listening.abort();
  }, [workspace]);

  if (!isOver) {
    return null;
  }
  return (
    <div class="drop-target">
      <Icon name="upload" size={32} />
      <strong>Drop to add a table</strong>
      <span>A file, several files or a folder. They stay in this browser.</span>
    </div>
  );
}

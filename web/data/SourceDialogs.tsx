/** Dialogs that ask for pasted cells, or for the address of a file. */
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Dialog } from "../components/Dialog.tsx";
import { PASTED_NAME } from "../store/names.ts";
import type { Workspace } from "../store/workspace.ts";
import { addFiles } from "./add-files.ts";

interface SourceDialogProps {
  readonly workspace: Workspace;
  readonly onClose: () => void;
}

function AddButton(): JSX.Element {
  return (
    <button type="submit" class="button primary">
      Add table
    </button>
  );
}

export function PasteDialog({ workspace, onClose }: SourceDialogProps): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null);

  function add(): void {
    addFiles(workspace, [new File([field.current?.value ?? ""], PASTED_NAME)]);
    onClose();
  }

  return (
    <Dialog title="Paste a table" actions={<AddButton />} onSubmit={add} onClose={onClose}>
      <label class="field">
        Cells from a spreadsheet, CSV or JSON
        <textarea
          ref={field}
          class="input pasted-text"
          rows={10}
          wrap="off"
          spellcheck={false}
          required
        />
      </label>
    </Dialog>
  );
}

export function UrlDialog({ workspace, onClose }: SourceDialogProps): JSX.Element {
  const field = useRef<HTMLInputElement>(null);

  function add(): void {
    const url = new URL(field.current?.value ?? "");
    workspace.imports.add(url, url.pathname.split("/").at(-1) || url.hostname);
    onClose();
  }

  return (
    <Dialog title="Add a table from a URL" actions={<AddButton />} onSubmit={add} onClose={onClose}>
      <label class="field">
        Address of the file
        <input
          ref={field}
          class="input"
          type="url"
          placeholder="https://example.org/sales.csv"
          required
        />
      </label>
      <p class="muted">
        The file is downloaded once and kept in this browser. Its server must let other sites read
        it (CORS).
      </p>
    </Dialog>
  );
}

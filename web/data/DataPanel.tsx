/** The tables, and the ways to add one. */
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../components/Icon.tsx";
import type { TableImport } from "../store/importing/table-import.ts";
import type { Table } from "../store/tables.ts";
import type { Workspace } from "../store/workspace.ts";
import { addFiles } from "./add-files.ts";
import { pickedFiles } from "./dropped-files.ts";
import { PasteDialog, UrlDialog } from "./SourceDialogs.tsx";
import { TableItem } from "./TableItem.tsx";

interface PanelProps {
  readonly workspace: Workspace;
}

function AddTable({ workspace }: PanelProps): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const [dialog, setDialog] = useState<"paste" | "url">();
  const close = () => setDialog(undefined);

  function pick(isFolder: boolean): void {
    if (picker.current) {
      picker.current.webkitdirectory = isFolder;
      picker.current.click();
    }
  }

  function addPicked(input: HTMLInputElement): void {
    addFiles(workspace, pickedFiles(input));
    input.value = "";
    input.webkitdirectory = false;
  }

  return (
    <div class="add-table">
      <p>
        <strong>Drop files or a folder</strong>
        CSV, Excel, JSON, Parquet, Arrow or Avro. They stay in this browser.
      </p>
      <div class="sidebar-actions">
        <button type="button" class="button small" onClick={() => pick(false)}>
          Choose file
        </button>
        <button type="button" class="button small" onClick={() => pick(true)}>
          Folder
        </button>
        <button type="button" class="button small" onClick={() => setDialog("paste")}>
          Paste
        </button>
        <button type="button" class="button small" onClick={() => setDialog("url")}>
          URL
        </button>
      </div>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={(event) => addPicked(event.currentTarget)}
      />
      {dialog === "paste" && <PasteDialog workspace={workspace} onClose={close} />}
      {dialog === "url" && <UrlDialog workspace={workspace} onClose={close} />}
    </div>
  );
}

function PendingImport({
  workspace,
  entry,
}: PanelProps & { readonly entry: TableImport }): JSX.Element {
  const progress = entry.progress.value;
  return (
    <div class="pending-import">
      <span>{entry.fileName}</span>
      <button
        type="button"
        class="button quiet small square"
        aria-label={`Cancel reading ${entry.fileName}`}
        onClick={() => workspace.imports.cancel(entry)}
      >
        <Icon name="close" size={14} />
      </button>
      {progress && <progress aria-label={progress.stage} value={progress.fraction || undefined} />}
    </div>
  );
}

interface TableListProps extends PanelProps {
  readonly title: string;
  readonly tables: readonly Table[];
}

function TableList({ workspace, title, tables }: TableListProps): JSX.Element | null {
  if (tables.length === 0) {
    return null;
  }
  return (
    <section class="list">
      <h2>{title}</h2>
      <ul>
        {tables.map((table) => (
          <TableItem key={table.name} workspace={workspace} table={table} />
        ))}
      </ul>
    </section>
  );
}

export function DataPanel({ workspace }: PanelProps): JSX.Element {
  const tables = workspace.tables.list.value;

  useEffect(() => {
    workspace.tables.loadUnread();
  }, [workspace, tables]);

  return (
    <>
      <AddTable workspace={workspace} />
      {workspace.imports.pending.value.map((entry) => (
        <PendingImport key={entry} workspace={workspace} entry={entry} />
      ))}
      <TableList
        workspace={workspace}
        title="Your tables"
        tables={tables.filter(({ record }) => record)}
      />
      <TableList
        workspace={workspace}
        title="Samples"
        tables={tables.filter(({ sample }) => sample)}
      />
    </>
  );
}

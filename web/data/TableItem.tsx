/** One table in the data panel: its size and, opened up, its columns and what can be done with it. */
import type { JSX } from "preact";
import type { DataFrame } from "sashframe";
import { download } from "../components/download.ts";
import { FileButton } from "../components/FileButton.tsx";
import { Icon } from "../components/Icon.tsx";
import { Message } from "../components/Message.tsx";
import { counted } from "../components/wording.ts";
import { messageOf } from "../runner/index.ts";
import { store } from "../store/index.ts";
import { badRowsName, QUESTION_FILE_NAME } from "../store/names.ts";
import { notify } from "../store/notices.ts";
import type { Table } from "../store/tables.ts";
import type { Workspace } from "../store/workspace.ts";
import { Credit } from "./Credit.tsx";
import { Preview } from "./Preview.tsx";
import { ColumnProfile } from "./profile/ColumnProfile.tsx";

interface ItemProps {
  readonly workspace: Workspace;
  readonly table: Table;
}

function openTable(workspace: Workspace, name: string): void {
  store.isDrawerOpen.value = false;
  workspace.openTable(name);
}

function openBuilder(workspace: Workspace, name: string): void {
  store.isDrawerOpen.value = false;
  workspace.openBuilder(name);
}

function remove({ workspace, table }: ItemProps): void {
  const { tables } = workspace;
  tables.remove(table);
  const action = { label: "Undo", run: () => tables.putBack(table) };
  notify({ tone: "info", text: `Deleted the table ${table.name}.`, action });
}

async function saveCsv(frame: DataFrame, name: string): Promise<void> {
  try {
    download(`${name}.csv`, await frame.write.csv());
  } catch (thrown) {
    notify({ tone: "warning", text: messageOf(thrown) });
  }
}

function BadRows({ workspace, table: { name, frame } }: ItemProps): JSX.Element | null {
  const badRows = frame?.badRows;
  if (!badRows) {
    return null;
  }
  const badName = badRowsName(name);
  return (
    <div class="notice warning">
      <div>
        {counted(frame.report.badRowCount, "row")} set aside, in the table <code>{badName}</code>.
        <div class="table-actions">
          <button
            type="button"
            class="button small"
            aria-label={`Show ${badName}`}
            onClick={() => openTable(workspace, badName)}
          >
            Show
          </button>
          <button
            type="button"
            class="button small"
            aria-label={`Save ${badName}`}
            onClick={() => saveCsv(badRows, badName)}
          >
            <Icon name="download" size={14} />
            Save
          </button>
        </div>
      </div>
    </div>
  );
}

function Actions({ workspace, table }: ItemProps): JSX.Element {
  return (
    <div class="table-actions">
      <button
        type="button"
        class="button small"
        disabled={!table.frame}
        onClick={() => openTable(workspace, table.name)}
      >
        Show rows
      </button>
      <button
        type="button"
        class="button small"
        disabled={!table.frame}
        onClick={() => openBuilder(workspace, table.name)}
      >
        Add a window
      </button>
      {table.record && (
        <>
          <button
            type="button"
            class="button small"
            onClick={() => workspace.imports.review(table)}
          >
            Options
          </button>
          <FileButton onPick={(file) => workspace.imports.replace(table, file, file.name)}>
            Replace file
          </FileButton>
          <span class="spacer" />
          <button
            type="button"
            class="button quiet small square"
            aria-label={`Delete ${table.name}`}
            title="Delete"
            onClick={() => remove({ workspace, table })}
          >
            <Icon name="trash" size={14} />
          </button>
        </>
      )}
    </div>
  );
}

function Details({ workspace, table }: ItemProps): JSX.Element {
  const { frame, sample, error } = table;
  return (
    <div class="table-details">
      {sample && <p>{sample.description}</p>}
      {error && (
        <p class="notice danger" role="alert">
          {error}
        </p>
      )}
      {table.record?.inPlace && (
        <p class="notice warning">Too large to keep across a reload, or to share.</p>
      )}
      {frame?.report.files && frame.report.files.length > 1 && (
        <p>From {counted(frame.report.files.length, "file")}.</p>
      )}
      {frame && table.record?.fileName === QUESTION_FILE_NAME && (
        <Preview name={table.name} frame={frame} />
      )}
      <BadRows workspace={workspace} table={table} />
      <Actions workspace={workspace} table={table} />
      <ul class="columns">
        {frame?.dtypes.map(([name, type], column) => (
          <li key={column}>
            <dl>
              <dt title={name}>{name}</dt>
              <dd title={type}>{type}</dd>
            </dl>
            {!table.record?.inPlace && <ColumnProfile frame={frame} column={column} />}
          </li>
        ))}
      </ul>
      {!sample &&
        frame?.report.noteDetails.map((note) => (
          <p key={note.text} class="credit">
            <Message text={note.text} />
          </p>
        ))}
      {sample && <Credit sample={sample} />}
    </div>
  );
}

export function TableItem({ workspace, table }: ItemProps): JSX.Element {
  const { expandedTable } = workspace;
  const { name, frame, error } = table;
  const isExpanded = expandedTable.value === name;

  function toggle(): void {
    expandedTable.value = isExpanded ? undefined : name;
  }

  return (
    <li class="table-item">
      <button type="button" class="list-item" aria-expanded={isExpanded} onClick={toggle}>
        <Icon name="chevronRight" size={12} />
        <span>{name}</span>
        {(error || frame?.badRows) && <Icon name="alert" size={13} />}
        <small>
          {frame ? counted(frame.report.rowCount, "row") : error ? "unreadable" : "reading…"}
        </small>
      </button>
      {isExpanded && <Details workspace={workspace} table={table} />}
    </li>
  );
}

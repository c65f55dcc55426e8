/** What the reader has to say of a file, each note with a way to the other reading. */
import type { JSX } from "preact";
import type { ReadNote } from "sashframe";
import { Icon } from "../../components/Icon.tsx";
import { Message } from "../../components/Message.tsx";
import type { TableImport } from "../../store/importing/table-import.ts";
import { changeColumn } from "./ColumnOptions.tsx";
import { CONTROLS, change, type Option } from "./controls.ts";

/** Moves to an option's control, or to that of one column's type, unfolding what hides it. */
function reveal(from: HTMLElement, option: Option, column: string | undefined): void {
  const holders = [
    ...(from.closest("dialog")?.querySelectorAll<HTMLElement>(`[data-option="${option}"]`) ?? []),
  ];
  const holder = holders.find(({ dataset }) => dataset.column === column) ?? holders[0];
  holder?.closest("details")?.setAttribute("open", "");
  holder?.querySelector<HTMLElement>("input, select")?.focus();
}

export function RevealButton({
  option,
  column,
}: {
  readonly option: Option;
  readonly column?: string;
}): JSX.Element {
  const label =
    option === "schema" && column !== undefined ? "its type" : `“${CONTROLS[option].label}”`;
  return (
    <button
      type="button"
      class="button small"
      onClick={(event) => reveal(event.currentTarget, option, column)}
    >
      Change {label}
    </button>
  );
}

/** The setting as its control shows it. */
function settingText(option: Option, setting: unknown): string {
  const { input } = CONTROLS[option];
  const listed = typeof input === "string" ? undefined : input.find(([value]) => value === setting);
  return listed?.[1] ?? (setting === "" ? "None" : String(setting));
}

function Remedy({
  entry,
  note,
}: {
  readonly entry: TableImport;
  readonly note: ReadNote;
}): JSX.Element | null {
  const { option, column, alternative } = note;
  if (!option || !alternative) {
    return option ? <RevealButton option={option} column={column} /> : null;
  }
  const [type] = Object.values(alternative.schema ?? {});
  const apply = (): void =>
    type && column ? changeColumn(entry, "schema", column, type) : change(entry, alternative);
  return (
    <button type="button" class="button small" onClick={apply}>
      {type
        ? `Read as ${type}`
        : `${CONTROLS[option].label}: ${settingText(option, alternative[option])}`}
    </button>
  );
}

export function Notes({ entry }: { readonly entry: TableImport }): JSX.Element | null {
  const notes = entry.failure.value ? [] : (entry.frame.value?.report.noteDetails ?? []);
  const warningsFirst = notes.toSorted(
    (left, right) => Number(!left.isWarning) - Number(!right.isWarning),
  );
  return notes.length === 0 ? null : (
    <ul class="import-notes" aria-label="Notes on the reading">
      {warningsFirst.map((note) => (
        <li key={note.text} class={note.isWarning ? "warning" : undefined}>
          <Icon name={note.isWarning ? "alert" : "info"} size={14} />
          <Message text={note.text} />
          <Remedy entry={entry} note={note} />
        </li>
      ))}
    </ul>
  );
}

/** How a file is read, open to correction, with a preview and one-click cures for its faults. */
import type { JSX } from "preact";
import type { ReadChoices } from "sashframe";
import { Dialog } from "../components/Dialog.tsx";
import { TextField } from "../components/fields.tsx";
import { Icon } from "../components/Icon.tsx";
import { Message } from "../components/Message.tsx";
import { counted } from "../components/wording.ts";
import type { ImportFailure, TableImport } from "../store/importing/table-import.ts";
import type { Imports } from "../store/imports.ts";
import { Grid } from "../views/index.ts";
import { ColumnOptions } from "./options/ColumnOptions.tsx";
import { isOption } from "./options/controls.ts";
import { FileOptions } from "./options/FileOptions.tsx";
import { Notes, RevealButton } from "./options/Notes.tsx";
import { ALL_ENTRIES, SourceOptions } from "./options/SourceOptions.tsx";

interface ImportDialogProps {
  readonly imports: Imports;
  readonly entry: TableImport;
}

/** The choices that settle a failure, by the option that it names. */
const CURES: Record<string, readonly { label: string; changes: ReadChoices }[]> = {
  badRows: [
    { label: "Set bad rows aside", changes: { badRows: "setAside" } },
    { label: "Keep them, with NULLs", changes: { badRows: "keep" } },
  ],
  entry: [{ label: "Read all as one table", changes: { entry: ALL_ENTRIES } }],
  dateOrder: [
    { label: "Day first (31/12)", changes: { dateOrder: "dayFirst" } },
    { label: "Month first (12/31)", changes: { dateOrder: "monthFirst" } },
  ],
  decimalSeparator: [
    { label: "Decimal point (1,234.5)", changes: { decimalSeparator: "." } },
    { label: "Decimal comma (1.234,5)", changes: { decimalSeparator: "," } },
  ],
};

function Failure({
  imports,
  entry,
  failure,
}: ImportDialogProps & { readonly failure: ImportFailure }): JSX.Element {
  return (
    <div class="notice danger" role="alert">
      <Icon name="alert" />
      <div>
        <Message text={failure.message} />
        <div class="table-actions">
          {CURES[failure.option ?? ""]?.map(({ label, changes }) => (
            <button
              key={label}
              type="button"
              class="button primary"
              onClick={() => imports.retry(entry, changes)}
            >
              {label}
            </button>
          ))}
          {isOption(failure.option) && !CURES[failure.option] && (
            <RevealButton option={failure.option} />
          )}
        </div>
      </div>
    </div>
  );
}

function Outcome({ entry }: { readonly entry: TableImport }): JSX.Element {
  const progress = entry.progress.value;
  const report = entry.failure.value ? undefined : entry.frame.value?.report;
  return (
    <span class="spacer muted" role="status">
      {progress && <progress aria-label={progress.stage} value={progress.fraction || undefined} />}
      {!progress && report && `${report.format.toUpperCase()}, ${counted(report.rowCount, "row")}`}
      {!progress &&
        !!report?.badRowCount &&
        `, and ${report.badRowCount.toLocaleString("en-US")} set aside`}
    </span>
  );
}

function Settings({ entry }: { readonly entry: TableImport }): JSX.Element {
  const frame = entry.frame.value;
  // Binary formats carry their own types, and leave nothing to choose.
  const hasOptions = !["parquet", "arrow", "avro"].includes(frame?.report.format ?? "");
  return (
    <>
      <div class="option-grid">
        <TextField
          label="Table name"
          value={entry.name.value}
          onChange={(name) => {
            entry.name.value = name.trim();
          }}
        />
        <SourceOptions entry={entry} />
        {hasOptions && <FileOptions entry={entry} rare={false} />}
      </div>
      {hasOptions && (
        <details class="more-options">
          <summary>
            <Icon name="chevronRight" size={12} />
            More options
          </summary>
          <div class="option-grid">
            <FileOptions entry={entry} rare />
          </div>
        </details>
      )}
      {entry.nameProblem.value && (
        <p class="notice danger" role="alert">
          {entry.nameProblem.value}
        </p>
      )}
      {frame && hasOptions && <ColumnOptions entry={entry} frame={frame} />}
      <Notes entry={entry} />
      {entry.preview.value && !entry.failure.value && (
        <div class="import-preview">
          <Grid frame={entry.preview.value} label="Preview" />
        </div>
      )}
    </>
  );
}

export function ImportDialog({ imports, entry }: ImportDialogProps): JSX.Element {
  const failure = entry.failure.value;
  const isReady = () => !entry.failure.value && !entry.progress.value && !entry.nameProblem.value;
  const cancel = () => imports.cancel(entry);
  const actions = (
    <>
      <Outcome entry={entry} />
      <button type="button" class="button" onClick={cancel}>
        Cancel
      </button>
      <button type="submit" class="button primary" disabled={!isReady()}>
        {entry.replaces ? "Apply" : "Add table"}
      </button>
    </>
  );
  return (
    <Dialog
      title={`Reading ${entry.fileName}`}
      wide={entry.hasContent}
      actions={actions}
      onSubmit={() => isReady() && imports.accept(entry)}
      onClose={cancel}
    >
      {failure && <Failure imports={imports} entry={entry} failure={failure} />}
      {entry.hasContent && <Settings entry={entry} />}
    </Dialog>
  );
}

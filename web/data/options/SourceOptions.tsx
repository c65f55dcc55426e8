/** The controls for which files of a zip or a folder are read, and for a column of their names. */

import type { JSX } from "preact";
import { SelectField, TextField } from "../../components/fields.tsx";
import type { TableImport } from "../../store/importing/table-import.ts";
import { CONTROLS } from "./controls.ts";

export const ALL_ENTRIES = "**";

export function SourceOptions({ entry }: { readonly entry: TableImport }): JSX.Element {
  const options = entry.options.value;
  const report = entry.frame.value?.report;
  const entries = entry.entries.value;
  const chosen = [options.entry ?? report?.files?.[0] ?? []].flat();
  const choices = [
    ...(chosen.length === 0 ? [{ value: "", label: "Choose…" }] : []),
    { value: ALL_ENTRIES, label: "All, as one table" },
    ...entries,
  ];
  const isSeveral = (report?.files?.length ?? 0) > 1 || options.fileNameColumn !== undefined;
  return (
    <>
      {entries.length > 1 && (
        <div data-option="entry">
          <SelectField
            label={CONTROLS.entry.label}
            value={chosen.length > 1 ? ALL_ENTRIES : (chosen[0] ?? "")}
            choices={choices}
            onChange={(name) => entry.read({ entry: name, schema: undefined, sheet: undefined })}
          />
        </div>
      )}
      {isSeveral && (
        <div data-option="fileNameColumn">
          <TextField
            label={CONTROLS.fileNameColumn.label}
            value={options.fileNameColumn ?? ""}
            placeholder="None"
            onChange={(name) => entry.read({ fileNameColumn: name.trim() || undefined })}
          />
        </div>
      )}
    </>
  );
}

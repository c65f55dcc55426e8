/** The controls for which files of a zip or a folder are read, and for a column of their names. */
import type { JSX } from "preact";
import { SelectField, TextField } from "../components/fields.tsx";
import type { TableImport } from "../store/table-import.ts";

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
        <SelectField
          label="File"
          value={chosen.length > 1 ? ALL_ENTRIES : (chosen[0] ?? "")}
          choices={choices}
          onChange={(name) => entry.read({ entry: name, schema: undefined, sheet: undefined })}
        />
      )}
      {isSeveral && (
        <TextField
          label="Column of file names"
          value={options.fileNameColumn ?? ""}
          placeholder="None"
          onChange={(name) => entry.read({ fileNameColumn: name.trim() || undefined })}
        />
      )}
    </>
  );
}

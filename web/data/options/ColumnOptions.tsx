/** The controls for each column's type, and for the pattern of its dates. */
import type { JSX } from "preact";
import type { FileFrame } from "sashframe";
import { SelectField, TextField } from "../../components/fields.tsx";
import type { TableImport } from "../../store/importing/table-import.ts";
import { CONTROLS, change } from "./controls.ts";

const TYPES = [
  "string",
  "int",
  "bigint",
  "double",
  "decimal(18,2)",
  "decimal(38,10)",
  "boolean",
  "date",
  "timestamp",
  "interval day to second",
];

interface OptionsProps {
  readonly entry: TableImport;
}

type ColumnOption = "schema" | "dateFormat" | "timestampFormat";

function byColumn(entry: TableImport, option: ColumnOption): Map<string, string> {
  const settings = entry.options.value[option];
  return new Map(typeof settings === "object" ? Object.entries(settings) : []);
}

/** An empty value leaves the column to be detected again. */
export function changeColumn(
  entry: TableImport,
  option: ColumnOption,
  column: string,
  value: string,
): void {
  const settings = [...byColumn(entry, option).set(column, value)].filter(([, text]) => text);
  change(entry, { [option]: settings.length > 0 ? Object.fromEntries(settings) : undefined });
}

function Column({
  entry,
  name,
  type,
}: OptionsProps & { readonly name: string; readonly type: string }): JSX.Element {
  const chosen = byColumn(entry, "schema").get(name);
  const current = chosen ?? type;
  const pattern = current === "date" ? "dateFormat" : "timestampFormat";
  return (
    <div class="column-options" data-option="schema" data-column={name}>
      <SelectField
        label={name}
        value={chosen ?? ""}
        choices={[{ value: "", label: chosen ? "Auto" : `Auto: ${type}` }, ...TYPES]}
        onChange={(value) => changeColumn(entry, "schema", name, value)}
      />
      {(current === "date" || current === "timestamp") && (
        <TextField
          label={`Pattern of ${name}`}
          hideLabel
          value={byColumn(entry, pattern).get(name) ?? ""}
          placeholder={current === "date" ? "Pattern, as dd/MM/yy" : "Pattern, as d/M/y H:m"}
          onChange={(value) => changeColumn(entry, pattern, name, value)}
        />
      )}
    </div>
  );
}

export function ColumnOptions({
  entry,
  frame,
}: OptionsProps & { readonly frame: FileFrame }): JSX.Element {
  return (
    <fieldset class="column-types">
      <legend>{CONTROLS.schema.label}</legend>
      <div class="option-grid">
        {frame.dtypes.map(([name, type]) => (
          <Column key={name} entry={entry} name={name} type={type} />
        ))}
      </div>
    </fieldset>
  );
}

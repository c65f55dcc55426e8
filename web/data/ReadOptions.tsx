/** The controls for a reader's options. Each shows what was detected until the user chooses. */
import type { JSX } from "preact";
import type { FileFrame, ReadChoices } from "sashframe";
import { type Choice, SelectField, TextField } from "../components/fields.tsx";
import type { TableImport } from "../store/table-import.ts";

interface Setting {
  readonly option: keyof ReadChoices;
  readonly label: string;
  /** The formats that it concerns, where not all. */
  readonly formats?: readonly string[];
  readonly choices: readonly (readonly [value: string | boolean | number, label: string])[];
}

const DELIMITED = ["csv", "tsv"];
const GRIDS = [...DELIMITED, "xlsx"];

const SETTINGS: readonly Setting[] = [
  {
    option: "sep",
    label: "Separator",
    formats: DELIMITED,
    choices: [
      [",", "Comma"],
      [";", "Semicolon"],
      ["\t", "Tab"],
      ["|", "Bar"],
      [" ", "Space"],
    ],
  },
  {
    option: "quote",
    label: "Quotes",
    formats: DELIMITED,
    choices: [
      ['"', "Double"],
      ["'", "Single"],
      ["", "None"],
    ],
  },
  {
    option: "encoding",
    label: "Encoding",
    formats: [...DELIMITED, "json"],
    choices:
      "utf-8 utf-16le utf-16be windows-1250 windows-1251 windows-1252 shift_jis gb18030 big5 euc-kr"
        .split(" ")
        .map((label) => [label, label.toUpperCase()]),
  },
  {
    option: "header",
    label: "First row",
    formats: GRIDS,
    choices: [
      [true, "Names"],
      [false, "Data"],
    ],
  },
  {
    option: "dateOrder",
    label: "Dates",
    choices: [
      ["dayFirst", "Day first"],
      ["monthFirst", "Month first"],
    ],
  },
  {
    option: "decimalSeparator",
    label: "Decimals",
    choices: [
      [".", "Point"],
      [",", "Comma"],
    ],
  },
];

const BAD_ROW_CHOICES = [
  { value: "fail", label: "Refuse the file" },
  { value: "setAside", label: "Set aside" },
];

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
];

/** The options that decide which columns there are, and so outdate the choices for each column. */
const LAYOUT_OPTIONS = ["sep", "quote", "encoding", "header", "skipRows", "sheet", "rowsAt"];

function change(entry: TableImport, option: keyof ReadChoices, value: unknown): void {
  const outdated = { schema: undefined, dateFormat: undefined, timestampFormat: undefined };
  entry.read({ ...(LAYOUT_OPTIONS.includes(option) ? outdated : {}), [option]: value });
}

/** Some choices are reported for each column: this gives the one that they share, if any. */
function forAllColumns(choice: unknown): unknown {
  const choices = new Set(typeof choice === "object" ? Object.values(choice ?? {}) : [choice]);
  return choices.size === 1 ? [...choices][0] : undefined;
}

interface OptionsProps {
  readonly entry: TableImport;
}

function SettingField({
  entry,
  setting,
}: OptionsProps & { readonly setting: Setting }): JSX.Element {
  const { option, label, choices } = setting;
  const chosen = choices.findIndex(([value]) => value === entry.options.value[option]);
  const reported = forAllColumns(entry.frame.value?.report.options[option]);
  const detected = chosen < 0 ? choices.find(([value]) => value === reported) : undefined;
  const listed: Choice[] = choices.map(([, text], index) => ({ value: `${index}`, label: text }));
  return (
    <SelectField
      label={label}
      value={`${chosen}`}
      choices={[{ value: "-1", label: detected ? `Auto: ${detected[1]}` : "Auto" }, ...listed]}
      onChange={(index) => change(entry, option, choices[Number(index)]?.[0])}
    />
  );
}

function GridFields({ entry }: OptionsProps): JSX.Element {
  const { skipRows, nullValue } = entry.options.value;
  const report = entry.frame.value?.report;
  const spellings = (text: string) => text.split(",").map((spelling) => spelling.trim());
  return (
    <>
      <TextField
        label="Lines to skip"
        value={`${skipRows ?? ""}`}
        placeholder={report ? `Auto: ${report.options.skipRows ?? 0}` : "Auto"}
        onChange={(text) => change(entry, "skipRows", text.trim() ? Number(text) : undefined)}
      />
      <TextField
        label="Read as NULL"
        value={[nullValue ?? []].flat().join(", ")}
        placeholder="The usual words"
        onChange={(text) => change(entry, "nullValue", text ? spellings(text) : undefined)}
      />
    </>
  );
}

/** A JSON document may hold its rows under a key, as in `{"items": […]}`. */
function RowsKeyField({ entry }: OptionsProps): JSX.Element {
  const detected = entry.frame.value?.report.options.rowsAt;
  return (
    <TextField
      label="Key of the rows"
      value={entry.options.value.rowsAt ?? ""}
      placeholder={detected ? `Auto: ${detected}` : "Auto"}
      onChange={(text) => change(entry, "rowsAt", text || undefined)}
    />
  );
}

export function FileOptions({ entry }: OptionsProps): JSX.Element {
  const { format = "csv", sheets = [] } = entry.frame.value?.report ?? {};
  const sheet: Setting = {
    option: "sheet",
    label: "Sheet",
    formats: ["xlsx"],
    choices: sheets.map((name) => [name, name]),
  };
  const settings = [sheet, ...SETTINGS].filter(({ formats }) => formats?.includes(format) ?? true);
  return (
    <>
      {settings.map((setting) => (
        <SettingField key={setting.option} entry={entry} setting={setting} />
      ))}
      {format === "json" && <RowsKeyField entry={entry} />}
      {GRIDS.includes(format) && <GridFields entry={entry} />}
      <SelectField
        label="Rows that do not fit"
        value={entry.options.value.badRows ?? "fail"}
        choices={BAD_ROW_CHOICES}
        onChange={(value) => change(entry, "badRows", value)}
      />
    </>
  );
}

type ColumnOption = "schema" | "dateFormat" | "timestampFormat";

function byColumn(entry: TableImport, option: ColumnOption): Map<string, string> {
  const settings = entry.options.value[option];
  return new Map(typeof settings === "object" ? Object.entries(settings) : []);
}

/** An empty value leaves the column to be detected again. */
function changeColumn(
  entry: TableImport,
  option: ColumnOption,
  column: string,
  value: string,
): void {
  const settings = [...byColumn(entry, option).set(column, value)].filter(([, text]) => text);
  change(entry, option, settings.length > 0 ? Object.fromEntries(settings) : undefined);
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
    <div class="column-options">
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
      <legend>Column types</legend>
      <div class="option-grid">
        {frame.dtypes.map(([name, type]) => (
          <Column key={name} entry={entry} name={name} type={type} />
        ))}
      </div>
    </fieldset>
  );
}

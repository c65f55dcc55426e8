/** The controls for a reader's options. Each shows what was detected until the user chooses. */
import type { JSX } from "preact";
import type { ReadFormat } from "sashframe";
import { SelectField, TextField } from "../../components/fields.tsx";
import type { TableImport } from "../../store/importing/table-import.ts";
import { type Choices, CONTROLS, change, type Option } from "./controls.ts";

interface FieldProps {
  readonly entry: TableImport;
  readonly option: Option;
}

/** Some choices are reported for each column: this gives the one that they share, if any. */
function detectedFor({ entry, option }: FieldProps): unknown {
  const choice = entry.frame.value?.report.options[option];
  const choices = new Set(typeof choice === "object" ? Object.values(choice) : [choice]);
  return choices.size === 1 ? [...choices][0] : undefined;
}

function ChoiceField({
  choices,
  ...props
}: FieldProps & { readonly choices: Choices }): JSX.Element {
  const { entry, option } = props;
  const chosen = choices.findIndex(([value]) => value === entry.options.value[option]);
  const detected = chosen < 0 ? choices.find(([value]) => value === detectedFor(props)) : undefined;
  const listed = choices.map(([, label], index) => ({ value: `${index}`, label }));
  return (
    <SelectField
      label={CONTROLS[option].label}
      value={`${chosen}`}
      choices={[{ value: "-1", label: detected ? `Auto: ${detected[1]}` : "Auto" }, ...listed]}
      onChange={(index) => change(entry, { [option]: choices[Number(index)]?.[0] })}
    />
  );
}

const PARSERS = {
  count: Number,
  text: String,
  texts: (text: string) => text.split(",").map((part) => part.trim()),
};

function TypedField({
  input,
  ...props
}: FieldProps & { readonly input: keyof typeof PARSERS }): JSX.Element {
  const { entry, option } = props;
  const { label, placeholder = "Auto" } = CONTROLS[option];
  const given = entry.options.value[option];
  const detected = given === undefined ? detectedFor(props) : undefined;
  const hint = detected === undefined || detected === "" ? placeholder : `Auto: ${detected}`;
  // Settings by column have controls of their own.
  const shown = [given ?? []].flat().filter((part) => typeof part !== "object");
  return (
    <TextField
      label={label}
      value={shown.join(", ")}
      placeholder={given === "" ? "None" : hint}
      onChange={(text) =>
        change(entry, { [option]: text.trim() ? PARSERS[input](text) : undefined })
      }
    />
  );
}

function OptionField({ entry, option }: FieldProps): JSX.Element {
  const { input } = CONTROLS[option];
  const sheets = entry.frame.value?.report.sheets ?? [];
  return (
    <div data-option={option}>
      {typeof input === "string" ? (
        <TypedField entry={entry} option={option} input={input} />
      ) : (
        <ChoiceField
          entry={entry}
          option={option}
          choices={option === "sheet" ? sheets.map((name) => [name, name]) : input}
        />
      )}
    </div>
  );
}

/** Until a reading has worked, only the file's name tells. */
function formatOf({ frame, fileName }: TableImport): ReadFormat {
  const byName = /\.(nd)?jsonl?\b/i.test(fileName) ? "json" : "csv";
  return frame.value?.report.format ?? (/\.xlsx$/i.test(fileName) ? "xlsx" : byName);
}

/** The common options or the rare ones, with any that the failure names. */
export function FileOptions({
  entry,
  rare,
}: {
  readonly entry: TableImport;
  readonly rare: boolean;
}): JSX.Element {
  const format = formatOf(entry);
  const options = (Object.keys(CONTROLS) as Option[]).filter((option) => {
    const { formats, isRare = false } = CONTROLS[option];
    const isNamed = formats.length > 0 && option === entry.failure.value?.option;
    return isRare === rare && (formats.includes(format) || isNamed);
  });
  return (
    <>
      {options.map((option) => (
        <OptionField key={option} entry={entry} option={option} />
      ))}
    </>
  );
}

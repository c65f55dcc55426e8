/** Spells out how each column was read, as options that read it that way again. */
import { quoteName } from "../../plan/expression/literal-sql.ts";
import { type DataType, type Field, typeName } from "../../plan/types/data-type.ts";
import type { ReadChoices, ReadSettings } from "../../protocol/files.ts";
import { EPOCH_UNITS } from "../../protocol/files.ts";
import type { Convention } from "./reading.ts";

function fieldsDdl(fields: readonly Field[], divider: string): string {
  return fields.map(({ name, type }) => `${quoteName(name)}${divider}${typeDdl(type)}`).join(", ");
}

/** Unlike `typeName`, this parses whatever a struct's fields are called. */
function typeDdl(type: DataType): string {
  switch (type.kind) {
    case "struct":
      return `struct<${fieldsDdl(type.fields, ": ")}>`;
    case "array":
      return `array<${typeDdl(type.element)}>`;
    case "map":
      return `map<${typeDdl(type.key)}, ${typeDdl(type.value)}>`;
    default:
      return typeName(type);
  }
}

export function reportedChoices(
  fields: readonly Field[],
  conventions: readonly (Convention | undefined)[],
  given: ReadSettings,
): ReadChoices {
  const chosen = <Choice extends Convention>(
    ...choices: Choice[]
  ): Record<string, Choice> | undefined => {
    const entries = fields.flatMap(({ name }, index) =>
      choices.filter((choice) => choice === conventions[index]).map((choice) => [name, choice]),
    );
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  // Only DDL can give the columns names that the file does not.
  const schema = given.schema?.ordered
    ? fieldsDdl(fields, " ")
    : Object.fromEntries(fields.map(({ name, type }) => [name, typeDdl(type)]));
  return {
    schema,
    dateFormat: given.dateFormat,
    timestampFormat: given.timestampFormat,
    dateOrder: chosen("dayFirst", "monthFirst"),
    decimalSeparator: chosen(".", ","),
    epochUnit: chosen(...EPOCH_UNITS),
    badRows: given.badRows ?? "fail",
  };
}

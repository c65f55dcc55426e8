/** Columns that stand in the names of folders, such as `year=2024`, typed as Spark types them. */

import { casterOf } from "../../plan/types/cast.ts";
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  INT,
  STRING,
  TIMESTAMP,
} from "../../plan/types/data-type.ts";
import { requireZone, type TimeZone } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";
import type { ReadRequest } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { optionWouldSettle } from "../file-content.ts";
import { listed, type Member } from "../opening/members.ts";

/** A column that has one value in each file. */
export interface ConstantColumn extends Field {
  readonly values: readonly Value[];
}

const NULL_NAME = "__HIVE_DEFAULT_PARTITION__";
const WHOLE = /^[+-]?\d+$/;

/** A column takes the first type that all of its values are spelled as, and fit. */
const SPELLINGS: readonly (readonly [RegExp, DataType])[] = [
  [WHOLE, INT],
  [WHOLE, BIGINT],
  [WHOLE, decimalType(38, 0)],
  [/^[+-]?(\d{1,15}(\.\d*)?|\.\d+)(E[+-]?\d+)?$/, DOUBLE],
  [/^\d{4}-\d\d-\d\d$/, DATE],
  [/^\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d(\.\d+)?)?$/, TIMESTAMP],
];

/** Hive escapes some characters as a URL does, and leaves the others alone. */
function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** Each key's name, and its text in each file: null for NULL, and undefined where the file has no such folder. */
function textsByKey(
  members: readonly Member[],
): Map<string, { name: string; texts: (string | null)[] }> {
  const keys = new Map<string, { name: string; texts: (string | null)[] }>();
  for (const [index, { folders = [] }] of members.entries()) {
    for (const [, key, text] of folders.map((folder) => /^([^=]+)=(.*)$/s.exec(folder) ?? [])) {
      if (key !== undefined) {
        const name = unescaped(key);
        const column = keys.get(name.toLowerCase()) ?? { name, texts: [] };
        keys.set(name.toLowerCase(), column);
        column.texts[index] = text === NULL_NAME || text === "" ? null : unescaped(text);
      }
    }
  }
  return keys;
}

function valuesAs(
  type: DataType,
  texts: readonly (string | null)[],
  zone?: TimeZone,
): (Value | undefined)[] {
  const cast = casterOf(STRING, type, false, zone);
  return texts.map((text) => (text === null ? null : cast?.(text)));
}

function detectedType(texts: readonly (string | null)[]): DataType {
  const fits = ([spelling, type]: (typeof SPELLINGS)[number]): boolean =>
    texts.every((text) => text === null || spelling.test(text)) &&
    !valuesAs(type, texts).includes(undefined);
  return (texts.some((text) => text !== null) && SPELLINGS.find(fits)?.[1]) || STRING;
}

export function partitionsOf(
  members: readonly Member[],
  { schema, timeZone }: ReadRequest,
): { columns: ConstantColumn[]; notes: ReadNote[] } {
  const notes: ReadNote[] = [];
  const columns = [...textsByKey(members)].map(([key, { name, texts: found }]) => {
    const texts = members.map((_, index) => found[index] ?? null);
    const declared = schema?.fields.find((field) => field.name.toLowerCase() === key)?.type;
    const type = declared ?? detectedType(texts);
    const values = valuesAs(type, texts, requireZone(timeZone));
    const misfit = values.indexOf(undefined);
    if (misfit >= 0) {
      const problem = `The folder \`${name}=${texts[misfit]}\` does not fit the type declared for \`${name}\`.`;
      const details = { option: "schema", column: name, file: members[misfit].name } as const;
      throw optionWouldSettle("INVALID_CAST", problem, "Change the option `schema`.", details);
    }
    const outside = members
      .filter((_, index) => found[index] === undefined)
      .map((member) => member.name);
    if (outside.length > 0) {
      const text = `\`${name}\` is NULL for the files that are in no folder called \`${name}=…\`: ${listed(outside)}.`;
      notes.push({ kind: "absentColumn", column: name, text });
    }
    // Months, days and hours have two digits, and lose nothing by being numbers.
    const padded = texts.find((text) => /^0\d\d/.test(text ?? "") && WHOLE.test(text ?? ""));
    if (padded && !declared && type !== STRING) {
      const text = `\`${name}\` was read as numbers, as in Spark, so \`${name}=${padded}\` lost its leading zeros.`;
      notes.push({ kind: "valuesChanged", column: name, text });
    }
    return { name, type, values: values as Value[] };
  });
  return { columns, notes };
}

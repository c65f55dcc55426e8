/** What a report says of a column whose type has no exact counterpart here. */
import type { ReadNote } from "../protocol/notes.ts";

const REMARKS = {
  binary:
    "is binary, and was read as text: as UTF-8 if all of it is that, and otherwise in hexadecimal",
  time: "holds times of day, which were read as text",
  nanoseconds: "counts nanoseconds, which were rounded down to microseconds",
  period: "holds pandas periods, which were read as the count of such periods since 1970",
  wideDecimal: "has more than 38 digits, and was read as text so that none is lost",
} as const;

export type ForeignKind = keyof typeof REMARKS;

/** The columns that pandas, in the metadata that it adds to Parquet and Arrow files, says are periods. */
export function periodNotes(pandasMetadata = ""): ReadNote[] {
  const periods = pandasMetadata.matchAll(/"field_name": "([^"]*)"[^{}]*"numpy_type": "period\[/g);
  return [...periods].map(([, name]) => foreignNote(name, "period"));
}

export function foreignNote(column: string, kind: ForeignKind): ReadNote {
  return { kind: "foreignType", column, text: `\`${column}\` ${REMARKS[kind]}.` };
}

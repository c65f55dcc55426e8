/** What a report says of a column whose type has no exact counterpart here. */
import { holds, MIXED_INTERVAL } from "../columns/arrow/interim-types.ts";
import type { Field } from "../plan/types/data-type.ts";
import type { ReadNote } from "../protocol/notes.ts";

const REMARKS = {
  binary:
    "is binary, and was read as text: as UTF-8 if all of it is that, and otherwise in hexadecimal",
  time: "holds times of day, which were read as text",
  nanoseconds: "counts nanoseconds, which were rounded down to microseconds",
  period: "holds pandas periods, which were read as the count of such periods since 1970",
  mixedInterval:
    "holds intervals of months as well as of days or time, and was read as a struct of `months` and `time`",
  wideDecimal: "has more than 38 digits, and was read as text so that none is lost",
} as const;

export type ForeignKind = keyof typeof REMARKS;

export function foreignNote(column: string, kind: ForeignKind): ReadNote {
  return { kind: "foreignType", column, text: `\`${column}\` ${REMARKS[kind]}.` };
}

export function mixedIntervalNotes(fields: readonly Field[]): ReadNote[] {
  const mixed = fields.filter(({ type }) => holds(type, MIXED_INTERVAL));
  return mixed.map(({ name }) => foreignNote(name, "mixedInterval"));
}

/** PostgreSQL's `to_char`, `to_date` and `to_timestamp`, whose patterns are never Spark's in its dialect. */

import type { Bound } from "../../plan/expression/bound.ts";
import { applied } from "../../plan/functions/registry.ts";
import { invalidArgument } from "../../plan/functions/scalar/define.ts";
import { castTo } from "../../plan/types/coercion.ts";
import { isDatetime, STRING } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import { type BindAs, int } from "./postgres-types.ts";

/** Spark's letters for each field: as it is, and after FM, which takes away its padding. */
const LETTERS: Readonly<Record<string, readonly [padded: string, bare?: string] | undefined>> = {
  YYYY: ["yyyy"],
  YY: ["yy"],
  Q: ["Q"],
  MONTH: ["MMMM"],
  MON: ["MMM"],
  MM: ["MM", "M"],
  DAY: ["EEEE"],
  DY: ["EEE"],
  DDD: ["DDD", "D"],
  DD: ["dd", "d"],
  HH24: ["HH", "H"],
  HH12: ["hh", "h"],
  HH: ["hh", "h"],
  MI: ["mm", "m"],
  SS: ["ss", "s"],
  MS: ["SSS"],
  US: ["SSSSSS"],
  AM: ["a"],
  PM: ["a"],
};

/** Fields that Spark has no letters for: the part of `date_part`, and its digits. */
const PARTS: Readonly<Record<string, readonly [part: string, digits: number] | undefined>> = {
  IYYY: ["yearofweek", 4],
  IW: ["week", 2],
  ID: ["isodow", 1],
  D: ["dow", 1],
};

const FIELD = `(FM)?(${[...Object.keys(LETTERS), ...Object.keys(PARTS)].join("|")})`;
const PIECE = new RegExp(`${FIELD}|"([^"]*)"|.`, "gis");
const NAME_WIDTH = 9;

function text(value: string): Bound {
  return literal(STRING, value);
}

/** A field, or fixed text. Letters outside quotes are fields that have no equal here. */
type Piece = { readonly fixed: string } | { readonly field: string; readonly isBare: boolean };

function piecesOf(name: string, pattern: Bound): Piece[] {
  if (pattern.kind !== "literal" || typeof pattern.value !== "string") {
    throw invalidArgument(`In PostgreSQL's dialect, the pattern of \`${name}\` must be a literal.`);
  }
  return Array.from(pattern.value.matchAll(PIECE), ([whole, bare, field, quoted]) => {
    if (/^[a-su-z]$/i.test(whole) && !field) {
      throw invalidArgument(`\`${name}\` cannot follow the ${whole} in '${pattern.value}'.`);
    }
    return field ? { field, isBare: bare !== undefined } : { fixed: quoted ?? whole };
  });
}

/** A name is written in the case of its field: `MON`, `Mon` or `mon`. */
function formatField(time: Bound, field: string, isBare: boolean): Bound {
  const key = field.toUpperCase();
  const [part, digits = 0] = PARTS[key] ?? [];
  if (part) {
    const number = castTo(applied("date_part", text(part), time), STRING);
    return isBare ? number : applied("lpad", number, int(digits), text("0"));
  }
  const [padded, bare = padded] = LETTERS[key] as readonly [string, string?];
  const written = applied("date_format", time, text(isBare ? bare : padded));
  if (!/^(MON|D[AY]|[AP]M)/.test(key)) {
    return written;
  }
  const cased = /^[A-Z][a-z]/.test(field)
    ? written
    : applied(field === key ? "upper" : "lower", written);
  return padded.length === 4 && !isBare
    ? applied("rpad", cased, int(NAME_WIDTH), text(" "))
    : cased;
}

export const formatting: BindAs = (args) => {
  const [time, pattern] = args;
  if (args.length !== 2 || !isDatetime(time.type)) {
    return applied("to_char", ...args);
  }
  const pieces = piecesOf("to_char", pattern).map((piece) =>
    "fixed" in piece ? text(piece.fixed) : formatField(time, piece.field, piece.isBare),
  );
  return pieces.length === 1 ? pieces[0] : applied("concat", ...pieces);
};

/** A number that stands apart from the next may lack its leading zero. */
export function parsing(name: string): BindAs {
  return (args) => {
    if (args.length !== 2) {
      return applied(name, ...args);
    }
    const pieces = piecesOf(name, args[1]);
    const letters = pieces.map((piece, index) => {
      if ("fixed" in piece) {
        return /[^-/.,: ]/.test(piece.fixed)
          ? `'${piece.fixed.replaceAll("'", "''")}'`
          : piece.fixed;
      }
      const [padded, bare = padded] = LETTERS[piece.field.toUpperCase()] ?? [];
      if (padded === undefined) {
        throw invalidArgument(`\`${name}\` cannot read the field ${piece.field}.`);
      }
      const hasNeighbour = [index - 1, index + 1].some((at) => "field" in (pieces[at] ?? {}));
      return hasNeighbour ? padded : bare;
    });
    return applied(name, args[0], text(letters.join("")));
  };
}

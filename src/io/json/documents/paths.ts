/** Finds where in a JSON document its rows are, and follows a path to them. */
import { SashframeError } from "../../../plan/errors.ts";
import { didYouMean } from "../../../plan/suggest.ts";
import type { ReadNote } from "../../../protocol/notes.ts";
import { offering, quoted } from "../../file-content.ts";
import type { Json, JsonObject } from "../parser.ts";
import {
  columnsIn,
  holdsLikeObjects,
  isGrid,
  isKeyedByDate,
  namesBeside,
} from "./object-tables.ts";
import type { Extent } from "./outline.ts";

/** As a path's last step: each member of the object is a row. */
export const EACH_MEMBER = "*";

/** The keys under which web APIs and pandas put their rows. */
const ROWS_KEY =
  /^(data|rows|records|results?|items|features|values?|response|hits|docs|edges|nodes|entries|dataset)$/;
/** The keys with which they say something about those rows. */
const ENVELOPE_KEY =
  /^_?(meta.*|status.*|success|ok|code|message|msg|errors?|warnings?|(total|row|result|record)?_?(count|total|size|results|rows)|limit|offset|(per_?|total_?)?pag.*|next.*|prev.*|has_?more|cursor|links|took|version|request.*|extensions)$/i;
const MOST_KEYS_SEARCHED = 64;

export function isTable(value: Json | undefined): boolean {
  return Array.isArray(value) && value.length > 0 && value.every((row) => row instanceof Map);
}

interface Candidate {
  readonly path: readonly string[];
  readonly value: Json;
  /** Whether the objects around it only wrap it. An order that holds its items is a row itself. */
  readonly isWrapped: boolean;
}

function wraps(object: JsonObject, key: string, value: Json): boolean {
  const isAbout = (other: string): boolean => other === key || ENVELOPE_KEY.test(other);
  const isSeries = value instanceof Map && value.size > 1 && isKeyedByDate(value);
  const isNamedGrid = isGrid(value) && namesBeside(object) !== undefined;
  return (
    [...object.keys()].every(isAbout) ||
    (!object.has("id") && (ROWS_KEY.test(key) || isSeries || isNamedGrid))
  );
}

/** The tables under an object, at any depth. */
function candidatesIn(
  object: JsonObject,
  above: readonly string[],
  isWrapped: boolean,
): Candidate[] {
  const hasGrid = [...object.values()].some(
    (value) => Array.isArray(value) && value.length > 0 && isGrid(value),
  );
  const namesKey = hasGrid ? namesBeside(object)?.key : undefined;
  return [...object].slice(0, MOST_KEYS_SEARCHED).flatMap(([key, value]) => {
    const found = {
      path: [...above, key],
      value,
      isWrapped: isWrapped && wraps(object, key, value),
    };
    if (value instanceof Map) {
      return columnsIn(value) ? [found] : candidatesIn(value, found.path, found.isWrapped);
    }
    const holdsRows =
      isTable(value) ||
      (isGrid(value) && (ROWS_KEY.test(key) || (value.length > 0 && namesKey !== undefined)));
    return holdsRows && key !== namesKey ? [found] : [];
  });
}

/** The path to a lone object's rows, or else the notes on reading it as one row. */
export function findRows(
  document: JsonObject,
  extents: ReadonlyMap<Json, Extent>,
): { path?: readonly string[]; notes: ReadNote[] } {
  const all = candidatesIn(document, [], true);
  const wrapped = all.filter(
    ({ isWrapped, path }) => isWrapped && !path.slice(0, -1).some((key) => /^_?meta/i.test(key)),
  );
  // A list of objects at the top is what it seems, whatever else may be found below it.
  const plain = wrapped.filter(({ path, value }) => path.length === 1 && isTable(value));
  const chosen = plain.length > 0 ? plain : wrapped;
  const rivals = all.filter(
    ({ path, value }) =>
      isTable(value) &&
      path.length === chosen[0]?.path.length &&
      !path.slice(0, -1).some((key) => ENVELOPE_KEY.test(key)),
  );
  if (chosen.length === 1 && rivals.every((rival) => rival === chosen[0])) {
    return { path: chosen[0].path, notes: [] };
  }
  const countOf = ({ value }: Candidate): number => extents.get(value)?.count ?? 0;
  const largest = all.toSorted((left, right) => countOf(right) - countOf(left))[0]?.path;
  const path = largest ?? membersPath(document);
  return { notes: path ? [oneRowNote(path)] : [] };
}

export function oneRowNote(path: readonly string[]): ReadNote {
  const offer = offering("rowsAt", path.join("."), (code) => `For the rows in it, pass ${code}.`);
  return { kind: "rowsFound", text: "The file was read as one row.", ...offer };
}

/** The path to an object whose members could be rows, if the document or one of its own members is such. */
function membersPath(document: JsonObject): string[] | undefined {
  if (holdsLikeObjects(document)) {
    return [EACH_MEMBER];
  }
  const key = [...document].find(
    ([, value]) => value instanceof Map && holdsLikeObjects(value),
  )?.[0];
  return key === undefined ? undefined : [key];
}

/** Where a path leads, with the object or array that holds it. */
export interface Destination {
  readonly value: Json[] | JsonObject;
  readonly parent?: Json;
  readonly isEachMember: boolean;
}

function noRowsAt(path: string, reason: string): SashframeError {
  return new SashframeError(
    "INVALID_ARGUMENT",
    `The file has no rows at ${quoted(path)}: ${reason}`,
    { option: "rowsAt" },
  );
}

function keysOf(value: Json | undefined): string[] {
  if (Array.isArray(value)) {
    return value.map((_, position) => String(position));
  }
  return value instanceof Map ? [...value.keys()] : [];
}

/** The longest of the keys with which the steps start, since a key may have points of its own. */
function firstStep(steps: string, keys: readonly string[]): string | undefined {
  const fitting = keys.filter(
    (key) => steps.startsWith(key) && /^($|[.[])/.test(steps.slice(key.length)),
  );
  return fitting.sort((left, right) => right.length - left.length)[0];
}

/** Steps are divided by points, and a position may also stand in brackets. */
export function follow(root: Json, path: string): Destination {
  let value: Json | undefined = root;
  let parent: Json | undefined;
  let rest = path;
  while (rest !== "" && !(rest === EACH_MEMBER && value instanceof Map && !value.has(rest))) {
    const keys = keysOf(value);
    const steps = rest.replace(/^\[(\d+)\]/, "$1");
    const key = firstStep(steps, keys);
    if (key === undefined) {
      const [step] = steps.split(/[.[]/);
      const advice = didYouMean(step, keys.slice(0, MOST_KEYS_SEARCHED));
      throw noRowsAt(path, `there is no ${quoted(step)}.${advice}`);
    }
    parent = value;
    value = value instanceof Map ? value.get(key) : (value as Json[])[Number(key)];
    rest = steps.slice(key.length).replace(/^\./, "");
  }
  if (!(value instanceof Map || Array.isArray(value))) {
    throw noRowsAt(path, "that is neither an array nor an object.");
  }
  return { value, parent, isEachMember: rest === EACH_MEMBER };
}

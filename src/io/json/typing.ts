/** Makes a column of a key's values, whether the parser or the kernels have read them. */

import { concat, take } from "../../columns/select.ts";
import { dictionarySize, textAt } from "../../columns/strings.ts";
import { vectorOf } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { type DataType, sameType, structType, typeName } from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { CellCoder, type CellColumn, Origin } from "../cells/cell-column.ts";
import type { ColumnSettings } from "../cells/column-settings.ts";
import type { Fault, TypedColumn } from "../cells/grid.ts";
import { nullSpellingsFor, textWithNulls } from "../cells/nulls.ts";
import { quoted } from "../file-content.ts";
import { parseNumber } from "../spellings/numbers.ts";
import { JsonTyping, jsonAs, plainText } from "./json-types.ts";
import { type Json, JsonParser, JsonSyntaxError } from "./parser.ts";
import type { ScannedColumn } from "./scanning/object-columns.ts";
import { Unusual } from "./scanning/unusual.ts";
import { eachSlice } from "./slices.ts";

type JsonColumn = readonly (Json | undefined)[];

async function asCells(values: JsonColumn, task: Task): Promise<CellColumn> {
  const coder = new CellCoder();
  const codes = new Int32Array(values.length);
  await eachSlice(values, task, (slice, start) => {
    for (let index = 0; index < slice.length; index++) {
      const value = slice[index] ?? null;
      const origin = typeof value === "string" ? Origin.quoted : Origin.native;
      codes[start + index] = value === null ? 0 : coder.code(plainText(value), origin);
    }
  });
  return coder.column(codes);
}

async function asTyped(
  { name, zone }: ColumnSettings,
  type: DataType,
  values: JsonColumn,
  task: Task,
): Promise<TypedColumn> {
  const faults = new Map<number, Fault>();
  const convert = (json: Json | undefined, row: number): Value => {
    const result = jsonAs(type, json, zone);
    if (result === undefined) {
      const value = plainText(json ?? null);
      const reason = `${quoted(value)} in the column \`${name}\` is not a valid ${typeName(type)}`;
      faults.set(row, { reason, column: name, value });
    }
    return result ?? null;
  };
  const parts: Vector[] = [];
  await eachSlice(values, task, (slice, start) => {
    // Spreading fills the holes, which `map` would pass over.
    const converted = [...slice].map((json, index) => convert(json, start + index));
    parts.push(vectorOf(type, converted));
  });
  return { vector: parts.length > 0 ? concat(type, parts) : vectorOf(type, []), faults };
}

/** Only an absent value or null is NULL. */
export const JSON_NULLS = nullSpellingsFor({ nullValue: [] });
const TEXTS_SAMPLED = 100;

export type Column = CellColumn | TypedColumn;

function isNested({ kind }: DataType): boolean {
  return kind === "array" || kind === "struct" || kind === "map";
}

function spellsNumbers({ codes, dictionary, origins }: CellColumn): boolean {
  const strings = codes
    .subarray(0, TEXTS_SAMPLED)
    .filter((code) => origins[code] === Origin.quoted);
  return (
    strings.length > 0 &&
    strings.every((code) => parseNumber(textAt(dictionary, code), ".", false) !== undefined)
  );
}

function holdsOnlyStrings({ dictionary: { offsets }, origins }: CellColumn): boolean {
  for (
    let code = origins.indexOf(Origin.plain);
    code >= 0;
    code = origins.indexOf(Origin.plain, code + 1)
  ) {
    if (offsets[code + 1] > offsets[code]) {
      return false;
    }
  }
  return true;
}

/** The value of each of a scanned column's codes. The kernel has checked only its strings. */
async function distinctValues({ dictionary, origins }: CellColumn, task: Task): Promise<Json[]> {
  const { bytes, offsets } = dictionary;
  const parser = new JsonParser(bytes);
  const values = new Array<Json>(dictionarySize(dictionary)).fill(null);
  const parse = (code: number): Json =>
    offsets[code + 1] > offsets[code]
      ? parser.valueIn(bytes.subarray(offsets[code], offsets[code + 1]))
      : null;
  await eachSlice(values, task, ({ length }, start) => {
    for (let code = start; code < start + length; code++) {
      values[code] = origins[code] === Origin.quoted ? textAt(dictionary, code) : parse(code);
    }
  }).catch((thrown) => {
    throw thrown instanceof JsonSyntaxError ? new Unusual() : thrown;
  });
  if (parser.repeatedKey !== undefined) {
    throw new Unusual();
  }
  return values;
}

/** Types one of the rows' own keys, with all that is nested in its values. */
export class KeyTyping {
  readonly #settings: ColumnSettings;
  readonly #rowCount: number;
  readonly #typing: JsonTyping;
  readonly #task: Task;

  constructor(settings: ColumnSettings, rowCount: number, task: Task) {
    this.#settings = settings;
    this.#rowCount = rowCount;
    this.#typing = new JsonTyping(task);
    this.#task = task;
  }

  /** Strings, and values declared to be something else, are left to be typed as the cells of a text file are. */
  async ofValues(values: JsonColumn): Promise<Column> {
    const found = await this.#typing.typeOf(values);
    const type = this.#settings.type ?? found;
    const isSettled = isNested(type) || (type.kind !== "string" && sameType(type, found));
    return isSettled
      ? asTyped(this.#settings, type, values, this.#task)
      : asCells(values, this.#task);
  }

  async ofScanned(column: ScannedColumn): Promise<Column> {
    const { type } = this.#settings;
    switch (column.kind) {
      case "plain":
        return column.typed;
      case "nulls":
        return this.ofValues(new Array(this.#rowCount));
      case "objects":
        return { vector: await this.#struct(column.typed.vector, column.members) };
      case "cells":
        return holdsOnlyStrings(column.cells) && !(type && isNested(type))
          ? column.cells
          : this.#ofCells(column.cells);
    }
  }

  /** Each distinct value is converted once, unless a declared type may find fault with rows. */
  async #ofCells(cells: CellColumn): Promise<Column> {
    const { codes } = cells;
    const values = await distinctValues(cells, this.#task);
    if (this.#settings.type) {
      return this.ofValues(Array.from(codes, (code) => values[code]));
    }
    const distinct = await this.ofValues(values);
    return "vector" in distinct
      ? { vector: take(distinct.vector, codes) }
      : { ...distinct, codes: codes.map((code) => distinct.codes[code]) };
  }

  async #struct(
    { length, validity }: Vector,
    members: readonly [string, ScannedColumn][],
  ): Promise<Vector> {
    const fields: Vector[] = [];
    for (const [, member] of members) {
      const column = await this.ofScanned(member);
      fields.push("vector" in column ? column.vector : textWithNulls(column, JSON_NULLS).vector);
    }
    const type = structType(members.map(([name], at) => ({ name, type: fields[at].type })));
    return { layout: "struct", type, length, validity, fields };
  }

  /** Why the column that was made is text, where it might have been something else. */
  notesOn(column: Column): ReadNote[] {
    const { name, type } = this.#settings;
    const { isMixed } = this.#typing;
    if (type || !(isMixed || ("codes" in column && spellsNumbers(column)))) {
      return [];
    }
    const reason = isMixed
      ? "holds values of several kinds, which were read as text"
      : "holds numbers written as strings, and is text";
    const advice = "Declare its type in `schema` to convert them.";
    return [
      {
        kind: "keptAsText",
        text: `\`${name}\` ${reason}.`,
        advice,
        option: "schema",
        column: name,
      },
    ];
  }
}

/** The JSON that opens version 1 of a link or a workspace file. A stranger may have written it. */

import type { ReadChoices } from "sashframe";
import { type BuilderForm, DECAY_OPTIONS, defaultForm, OPERATORS } from "../../builder/form.ts";
import type { Language } from "../../runner/index.ts";
import { nameProblem } from "../../store/names.ts";
import { readSettings, type Settings } from "../../store/settings.ts";
import type { ResultViewState } from "../../views/index.ts";
import { checkedView, ensure, fieldsOf } from "./checks.ts";

export interface SharedProgram {
  readonly title: string;
  readonly language: Language;
  readonly code: string;
  /** The window builder's form, in place of code. */
  readonly form?: BuilderForm;
  readonly settings?: Settings;
  /** Which of several results is on view. */
  readonly result?: string;
  readonly view?: ResultViewState;
  /** The names of the tables that the program needs, and that the sender left out. */
  readonly omitted?: readonly string[];
}

export interface TableHeader {
  readonly name: string;
  readonly fileName: string;
  readonly options: ReadChoices;
  /** The length of the table's file in bytes. */
  readonly size: number;
}

export interface Header extends SharedProgram {
  readonly tables: readonly TableHeader[];
}

const MAX_TITLE_LENGTH = 80;
const MAX_TABLES = 100;

function textOf(value: unknown, what: string): string {
  ensure(typeof value === "string", what);
  return value;
}

/** The names of the operator and of an option are written into code, so they must be ours. */
function checkedForm(value: unknown): BuilderForm {
  const given = fieldsOf(value, "form");
  const fields = Object.entries(defaultForm("", undefined)).map(([name, usual]) => {
    const field = given[name] ?? usual;
    const fits = Array.isArray(usual)
      ? Array.isArray(field) && field.every((item) => typeof item === "string")
      : typeof field === typeof usual;
    ensure(fits, "form");
    return [name, field];
  });
  const form: BuilderForm = Object.fromEntries(fields);
  ensure(OPERATORS.includes(form.operator) && DECAY_OPTIONS.includes(form.decayBy), "form");
  return form;
}

/** The reader checks the options. */
function checkedTables(value: unknown): TableHeader[] {
  ensure(Array.isArray(value) && value.length <= MAX_TABLES, "list of tables");
  const names: string[] = [];
  return value.map((entry) => {
    const { name, fileName, options = {}, size } = fieldsOf(entry, "list of tables");
    ensure(typeof name === "string" && !nameProblem(name, names), "name for a table");
    ensure(typeof size === "number" && Number.isSafeInteger(size) && size >= 0, "size of a table");
    names.push(name);
    return {
      name,
      fileName: textOf(fileName, "name for a file"),
      options: fieldsOf(options, "list of options"),
      size,
    };
  });
}

function checkedNames(value: unknown): string[] {
  const isName = (name: unknown) => typeof name === "string" && !nameProblem(name, []);
  const fits = Array.isArray(value) && value.length <= MAX_TABLES && value.every(isName);
  ensure(fits, "list of tables left out");
  return value;
}

function checkedSettings(value: unknown): Settings | undefined {
  const given = fieldsOf(value, "list of settings");
  return readSettings(
    (name) => given[name],
    ({ label }) => new TypeError(`its ${label.toLowerCase()} is not one that this browser knows`),
  );
}

/** Builds the header afresh from the fields that version 1 has. Throws at one that is wrong. */
export function checkedHeader(value: unknown): Header {
  const given = fieldsOf(value, "header");
  const { title = "Untitled", language, code, form, result, view, omitted, tables = [] } = given;
  ensure(language === "sql" || language === "typescript", "language");
  return {
    title: textOf(title, "title").slice(0, MAX_TITLE_LENGTH),
    language,
    code: textOf(code, "code"),
    form: form === undefined ? undefined : checkedForm(form),
    settings: checkedSettings(given.settings ?? {}),
    result: result === undefined ? undefined : textOf(result, "choice of result"),
    view: view === undefined ? undefined : checkedView(view),
    omitted: omitted === undefined ? undefined : checkedNames(omitted),
    tables: checkedTables(tables),
  };
}

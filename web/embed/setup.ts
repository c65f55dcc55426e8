/** Works out what a widget shows, from an element's attributes or from an iframe's own address. */

import { SashframeError } from "sashframe";
import type { Language } from "../runner/index.ts";
import { sampleFile } from "../samples/download.ts";
import { samples } from "../samples/index.ts";
import { asCode } from "../share/bundles.ts";
import type { Bundle } from "../share/format/bundle.ts";
import { checkedView } from "../share/format/header.ts";
import { parametersOf, readFragment } from "../share/format/link.ts";
import { nameForFile, nameProblem } from "../store/names.ts";
import type { TableRecord } from "../store/records.ts";
import { readSettings } from "../store/settings.ts";
import type { ResultViewState } from "../views/index.ts";
import { type Attributes, dedent, kindOfData, type Opening } from "./protocol.ts";

export interface Setup {
  readonly bundle: Bundle;
  readonly isReadOnly: boolean;
  readonly runsAtOnce: boolean;
}

function mistake(attribute: keyof Attributes, advice: string): SashframeError {
  return new SashframeError("INVALID_ARGUMENT", `This example's \`${attribute}\` ${advice}`);
}

function languageOf({ language = "sql" }: Attributes): Language {
  const name = language.toLowerCase();
  if (name !== "sql" && name !== "typescript") {
    throw mistake("language", "must be `sql` or `typescript`.");
  }
  return name;
}

function parseView(view: string): ResultViewState {
  if (["grid", "chart", "plan"].includes(view)) {
    return { tab: view };
  }
  try {
    return checkedView(JSON.parse(view));
  } catch {
    throw mistake("view", "must be `grid`, `chart`, `plan` or the JSON that Share writes.");
  }
}

/** Rows count from 1, as the grid numbers them. */
function parseInspect(inspect: string): ResultViewState {
  const [, column, row = "1"] = inspect.trim().match(/^(.+?)(?: ([1-9]\d*))?$/) ?? [];
  if (!column) {
    throw mistake("inspect", "must be a column's name and a row's number, such as `total 3`.");
  }
  return { inspect: { column, row: Number(row) - 1 } };
}

function setUp(bundle: Bundle, attributes: Attributes): Setup {
  const { view, inspect, readonly, autorun } = attributes;
  const settings = readSettings(
    (name, { attribute }) => attributes[attribute] ?? bundle.settings?.[name],
    ({ attribute, expected }) => mistake(attribute, `must be ${expected}.`),
  );
  const shown = {
    ...bundle.view,
    ...(view === undefined ? {} : parseView(view)),
    ...(inspect === undefined ? {} : parseInspect(inspect)),
  };
  const program = asCode(bundle);
  return {
    bundle: { ...program, code: program.code.trimEnd(), settings, view: shown },
    isReadOnly: readonly !== undefined && readonly !== "false",
    runsAtOnce: autorun !== "false",
  };
}

function tableOf(content: Blob, fileName: string, name = nameForFile(fileName, [])): TableRecord {
  const problem = nameProblem(name, []);
  if (problem) {
    throw mistake("table", `will not do. ${problem}`);
  }
  return { version: 1, kind: "table", name, fileName, content, options: {} };
}

/** Every sample is there under its own name, so only another name needs a table. */
async function sampleTables({ data, table }: Attributes, siteUrl: string): Promise<TableRecord[]> {
  const sample = samples.find(({ name }) => name === data);
  if (data && !sample) {
    const names = samples.map(({ name }) => name).join(", ");
    throw mistake("data", `is not a sample (${names}). For a file, write \`./${data}\`.`);
  }
  if (!sample || table === undefined) {
    return [];
  }
  const file = await sampleFile(sample, siteUrl);
  return [tableOf(file, file.name, table)];
}

function fileNameIn(url: string): string {
  const name = url.replace(/[?#].*/, "").replace(/.*\//, "");
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

async function tablesOf(opening: Opening, siteUrl: string): Promise<readonly TableRecord[]> {
  const { attributes, download } = opening;
  const { data = "", table } = attributes;
  switch (kindOfData(data)) {
    case "sample":
      return sampleTables(attributes, siteUrl);
    case "csv":
      return [tableOf(new Blob([dedent(data)]), "data.csv", table ?? "data")];
    case "link": {
      const destination = await readFragment(data);
      return destination.kind === "bundle" ? destination.bundle.tables : [];
    }
    case "url":
      if (!(download instanceof Blob)) {
        throw mistake("data", `could not be loaded from \`${data}\`: ${download}.`);
      }
      return [tableOf(download, fileNameIn(data), table)];
  }
}

export async function setUpFromElement(opening: Opening, siteUrl: string): Promise<Setup> {
  const { code, attributes } = opening;
  const language = languageOf(attributes);
  const tables = await tablesOf(opening, siteUrl);
  return setUp({ title: "Example", language, code, tables }, attributes);
}

/** The fragment is a link's, and may go on with attributes, such as `&readonly`. */
export async function setUpFromAddress(fragment: string): Promise<Setup> {
  const attributes: Attributes = Object.fromEntries(parametersOf(fragment));
  const destination = await readFragment(fragment);
  if (destination.kind === "bundle") {
    return setUp(destination.bundle, attributes);
  }
  const { example, language } = destination;
  const { title, inspect } = example;
  const bundle = { title, language, code: example[language], view: { inspect }, tables: [] };
  return setUp(bundle, attributes);
}

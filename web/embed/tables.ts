/** Makes a widget's tables from its `data` and `files`. One that uses only the samples does not load this. */
import { sampleFile } from "../samples/download.ts";
import { samples } from "../samples/index.ts";
import { nameForFile, nameProblem } from "../store/names.ts";
import type { TableRecord } from "../store/records.ts";
import { mistake } from "./mistake.ts";
import {
  type Attributes,
  type Download,
  dedent,
  filesIn,
  kindOfData,
  type Opening,
} from "./protocol.ts";

function tableOf(
  content: Blob,
  fileName: string,
  name = nameForFile(fileName, []),
  namedBy: keyof Attributes = "table",
): TableRecord {
  const problem = nameProblem(name, []);
  if (problem) {
    throw mistake(namedBy, `will not do. ${problem}`);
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

function fileTable(
  attribute: "data" | "files",
  url: string,
  download?: Download,
  name?: string,
): TableRecord {
  if (!(download instanceof Blob)) {
    throw mistake(attribute, `could not be loaded from \`${url}\`: ${download}.`);
  }
  return tableOf(download, fileNameIn(url), name, attribute === "data" ? "table" : attribute);
}

async function dataTables(opening: Opening, siteUrl: string): Promise<readonly TableRecord[]> {
  const { attributes, download } = opening;
  const { data = "", table } = attributes;
  switch (kindOfData(data)) {
    case "sample":
      return sampleTables(attributes, siteUrl);
    case "csv":
      return [tableOf(new Blob([dedent(data)]), "data.csv", table ?? "data")];
    case "link": {
      const { readFragment } = await import("../share/format/link.ts");
      const destination = await readFragment(data);
      return destination.kind === "bundle" ? destination.bundle.tables : [];
    }
    case "url":
      return [fileTable("data", data, download, table)];
  }
}

/** The table of `data` takes the place of a file's with the same name. */
export async function tablesOf(opening: Opening, siteUrl: string): Promise<TableRecord[]> {
  const own = await dataTables(opening, siteUrl);
  const files = new Map<string, TableRecord>();
  for (const [index, { url, table }] of filesIn(opening.attributes.files).entries()) {
    const record = fileTable("files", url, opening.downloads?.[index], table);
    const key = record.name.toLowerCase();
    if (files.has(key)) {
      throw mistake("files", `has two tables called ${key}. Name one, as in \`other=${url}\`.`);
    }
    files.set(key, record);
  }
  for (const { name } of own) {
    files.delete(name.toLowerCase());
  }
  return [...own, ...files.values()];
}

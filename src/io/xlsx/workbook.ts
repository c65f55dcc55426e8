/** Opens a workbook: its sheets, and the strings and number formats that their cells refer to. */
import { SashframeError } from "../../plan/errors.ts";
import type { Task } from "../../protocol/task.ts";
import { openArchive } from "../compression/zip.ts";
import { type NumberFormat, numberFormat } from "./number-formats.ts";
import { attribute, RichText, walkXml, type XmlVisitor } from "./xml.ts";

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  xml(): Promise<Uint8Array>;
}

export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By a cell's style. */
  readonly formats: readonly NumberFormat[];
  readonly uses1904: boolean;
  /** Whether its writer asks for every formula to be calculated, as those do that calculate none. */
  readonly asksForCalculation: boolean;
}

interface Relationship {
  readonly id: string;
  readonly kind: string;
  readonly path: string;
}

type Walk = (path: string, visitor: XmlVisitor) => Promise<void>;

function isSet(attributes: string, name: string): boolean {
  return /^(1|true)$/.test(attribute(attributes, name) ?? "");
}

/** The parts that the part at `path` refers to. */
async function relationshipsOf(walk: Walk, path: string): Promise<Relationship[]> {
  const found: Relationship[] = [];
  await walk(path.replace(/[^/]*$/, "_rels/$&.rels"), {
    open(name, attributes) {
      if (name === "Relationship" && attribute(attributes, "TargetMode") !== "External") {
        const target = new URL(attribute(attributes, "Target") ?? "", `file:///${path}`);
        const kind = attribute(attributes, "Type")?.split("/").at(-1) ?? "";
        found.push({
          id: attribute(attributes, "Id") ?? "",
          kind,
          path: decodeURIComponent(target.pathname.slice(1)),
        });
      }
    },
  });
  return found;
}

async function sharedStrings(walk: Walk, path: string): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await walk(path, {
    open: (name) => rich.enter(name, true),
    text: (text) => rich.add(text),
    close(name) {
      rich.enter(name, false);
      if (name === "si") {
        strings.push(rich.take());
      }
    },
  });
  return strings;
}

async function cellFormats(walk: Walk, path: string): Promise<NumberFormat[]> {
  const codes = new Map<number, string | undefined>();
  const formats: NumberFormat[] = [];
  let section = "";
  await walk(path, {
    open(name, attributes) {
      const id = Number(attribute(attributes, "numFmtId") ?? 0);
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(name)) {
        section = name;
      } else if (name === "numFmt" && section === "numFmts") {
        codes.set(id, attribute(attributes, "formatCode"));
      } else if (name === "xf" && section === "cellXfs") {
        // The prefix is the apostrophe that was typed to keep an entry as text.
        formats.push(
          isSet(attributes, "quotePrefix") && id === 0
            ? { kind: "text" }
            : numberFormat(id, codes.get(id)),
        );
      }
    },
  });
  return formats;
}

export async function openWorkbook(bytes: Uint8Array, task: Task): Promise<Workbook> {
  const parts = new Map([...openArchive(bytes)].map(([path, read]) => [path.toLowerCase(), read]));
  const part = (path: string): Promise<Uint8Array> =>
    parts.get(path.toLowerCase())?.(task) ??
    Promise.reject(new Error(`its part ${path} is missing`));
  const walk: Walk = async (path, visitor) =>
    walkXml(await part(path), visitor, () => task.checkpoint());
  const main =
    (await relationshipsOf(walk, "")).find(({ kind }) => kind === "officeDocument")?.path ?? "";
  if (!/workbook[^/]*\.xml$/i.test(main)) {
    const message =
      "The file is an Office document, but not an .xlsx workbook. Save its table as .xlsx or CSV.";
    throw new SashframeError("INVALID_FILE", message);
  }
  const related = await relationshipsOf(walk, main);
  const sheets: Sheet[] = [];
  let uses1904 = false;
  let asksForCalculation = false;
  await walk(main, {
    open(name, attributes) {
      const target =
        name === "sheet" && related.find(({ id }) => id === attribute(attributes, "id"));
      if (target && target.kind === "worksheet") {
        const isHidden = /hidden/i.test(attribute(attributes, "state") ?? "");
        sheets.push({
          name: attribute(attributes, "name") ?? "",
          isHidden,
          xml: () => part(target.path),
        });
      }
      uses1904 ||= name === "workbookPr" && isSet(attributes, "date1904");
      asksForCalculation ||= name === "calcPr" && isSet(attributes, "fullCalcOnLoad");
    },
  });
  const [strings, styles] = ["sharedStrings", "styles"].map((wanted) =>
    related.find(({ kind }) => kind === wanted),
  );
  return {
    sheets,
    uses1904,
    asksForCalculation,
    strings: strings ? await sharedStrings(walk, strings.path) : [],
    formats: styles ? await cellFormats(walk, styles.path) : [],
  };
}

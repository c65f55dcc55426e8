/** Builds small workbooks from the XML of their cells. */
import { zipSync } from "fflate";

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
/** A cell's style is its position here. Numbers are Excel's built-in formats. */
const FORMATS = [
  0,
  14,
  22,
  21,
  46,
  "00000",
  "[$-409]d\\ mmm\\ yyyy",
  '0.0 "days"',
  "[Red]0.00%",
  "0.00E+00",
  49,
  75,
  77,
  81,
];

function relationships(targets) {
  const lines = targets.map(
    ([kind, target], id) =>
      `<Relationship Id="r${id}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships>${lines.join("")}</Relationships>`;
}

function styles() {
  const codes = FORMATS.map((code, at) =>
    typeof code === "string" ? `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>` : "",
  );
  const cells = FORMATS.map(
    (code, at) => `<xf numFmtId="${typeof code === "string" ? 164 + at : code}"/>`,
  );
  return `<styleSheet><numFmts>${codes.join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${cells.join("")}</cellXfs></styleSheet>`;
}

/** `sheets` gives each sheet's rows, as arrays of cells in XML. A name that starts with a dot is hidden. */
export function workbook(sheets, { strings = "", merges = [], settings = "" } = {}) {
  const names = Object.keys(sheets);
  const listed = names.map(
    (name, id) =>
      `<sheet name="${name}" r:id="r${id}" state="${name[0] === "." ? "hidden" : "visible"}"/>`,
  );
  const rowsOf = (name) =>
    sheets[name].map((cells) => `<x:row>${cells.join("")}</x:row>`).join("\n");
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`);
  const parts = {
    "[Content_Types].xml": "<Types/>",
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<?xml version="1.0"?><workbook><sheets>${listed.join("")}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...names.map((_, id) => ["worksheet", `/xl/sheet${id}.xml`]),
      ["sharedStrings", "strings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/strings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": styles(),
    ...Object.fromEntries(
      names.map((name, id) => [
        `xl/sheet${id}.xml`,
        `<x:sheetData>${rowsOf(name)}</x:sheetData>${merged.join("")}`,
      ]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)])),
  );
}

export const text = (value, format = 0) =>
  `<c t="inlineStr" s="${FORMATS.indexOf(format)}"><is><t>${value}</t></is></c>`;
export const number = (value, format = 0) =>
  `<c s="${FORMATS.indexOf(format)}"><v>${value}</v></c>`;

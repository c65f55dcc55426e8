/** Writes a workbook of one sheet, whose header is bold and stays in view. */
import { Zip, ZipDeflate } from "fflate";
import type { Table } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import { requireZone } from "../../plan/types/time/zone.ts";
import { checkFileSize, type WriteRequest } from "../../protocol/files.ts";
import type { Task } from "../../protocol/task.ts";
import { ByteBuilder } from "../byte-builder.ts";
import { advance } from "../file-content.ts";
import { escapedXml, type SheetColumn, sheetColumn, TEXT_FORMAT, textCell } from "./write-cells.ts";

const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
const CHARACTERS_PER_STEP = 1 << 17;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIP = `${SCHEMAS}/officeDocument/2006/relationships`;
const SHEET_PATH = "xl/worksheets/sheet1.xml";
/** The first style is the default and the second the header's. Those of the columns follow. */
const HEADER_STYLE = 1;
const FIRST_CUSTOM_FORMAT = 164;
const BUILT_IN_FORMATS = new Map([
  ["General", 0],
  ["0", 1],
  ["0.00", 2],
  [TEXT_FORMAT, 49],
]);

function relationships(targets: Readonly<Record<string, string>>): string {
  const all = Object.entries(targets).map(
    ([kind, target], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIP}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${all.join("")}</Relationships>`;
}

function contentTypes(): string {
  const override = (path: string, kind: string): string =>
    `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override("xl/workbook.xml", "sheet.main"),
    override(SHEET_PATH, "worksheet"),
    override("xl/styles.xml", "styles"),
    "</Types>",
  ].join("");
}

function listed(tag: string, items: readonly string[]): string {
  return items.length === 0 ? "" : `<${tag} count="${items.length}">${items.join("")}</${tag}>`;
}

function styles(formats: readonly string[]): string {
  const custom = formats.filter((format) => !BUILT_IN_FORMATS.has(format));
  const idOf = (format: string): number =>
    BUILT_IN_FORMATS.get(format) ?? FIRST_CUSTOM_FORMAT + custom.indexOf(format);
  const style = (format: string, font = 0): string =>
    `<xf numFmtId="${idOf(format)}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  return [
    `<styleSheet ${MAIN}>`,
    listed(
      "numFmts",
      custom.map((format) => `<numFmt numFmtId="${idOf(format)}" formatCode="${format}"/>`),
    ),
    listed(
      "fonts",
      ["", "<b/>"].map((weight) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`),
    ),
    listed(
      "fills",
      ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
    ),
    listed("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    listed("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    listed("cellXfs", [
      style("General"),
      style(TEXT_FORMAT, 1),
      ...formats.map((format) => style(format)),
    ]),
    listed("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    "</styleSheet>",
  ].join("");
}

/** A, B, … Z, AA, for a position from 0. */
function columnLetters(position: number): string {
  const letter = String.fromCharCode(65 + (position % 26));
  return position < 26 ? letter : columnLetters(Math.floor(position / 26) - 1) + letter;
}

/** The sheet's XML in pieces, each with the share of the rows that it completes. */
function* sheetPieces(
  { fields, rowCount }: Table,
  columns: readonly SheetColumn[],
  formats: readonly string[],
  header: boolean,
): Generator<[xml: string, share: number]> {
  const letters = columns.map((_, position) => columnLetters(position));
  const rowXml = (
    line: number,
    cells: readonly (string | undefined)[],
    styleAt: (position: number) => number,
  ): string => {
    const all = cells.map((cell, at) =>
      cell ? `<c r="${letters[at]}${line}" s="${styleAt(at)}"${cell}</c>` : "",
    );
    return `<row r="${line}">${all.join("")}</row>`;
  };
  const columnStyles = columns.map(({ format }) => HEADER_STYLE + 1 + formats.indexOf(format));
  const widths = columns.map(
    ({ width }, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  const firstLine = header ? 2 : 1;
  let xml = [
    `${DECLARATION}<worksheet ${MAIN}>`,
    `<dimension ref="A1:${letters.at(-1) ?? "A"}${Math.max(firstLine + rowCount - 1, 1)}"/>`,
    '<sheetViews><sheetView workbookViewId="0">',
    header ? '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' : "",
    "</sheetView></sheetViews>",
    widths.length > 0 ? `<cols>${widths.join("")}</cols>` : "",
    "<sheetData>",
    header
      ? rowXml(
          1,
          fields.map(({ name }) => textCell(name, name)),
          () => HEADER_STYLE,
        )
      : "",
  ].join("");
  for (let row = 0; row < rowCount; row++) {
    xml += rowXml(
      firstLine + row,
      columns.map(({ cell }) => cell(row)),
      (at) => columnStyles[at],
    );
    if (xml.length >= CHARACTERS_PER_STEP) {
      yield [xml, row / rowCount];
      xml = "";
    }
  }
  yield [`${xml}</sheetData></worksheet>`, 1];
}

function checkFit({ fields, rowCount }: Table, header: boolean): void {
  const mostRows = MOST_ROWS - Number(header);
  if (rowCount > mostRows || fields.length > MOST_COLUMNS) {
    const [rows, columns, has] = [mostRows, MOST_COLUMNS, rowCount].map((count) =>
      count.toLocaleString("en-US"),
    );
    const message = `A sheet holds ${rows} rows and ${columns} columns, and this table has ${has} and ${fields.length}. Write part of it, or write Parquet or CSV.`;
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
}

export async function writeXlsx(
  table: Table,
  request: WriteRequest,
  task: Task,
): Promise<Uint8Array> {
  const { header = true, sheet = "Sheet1" } = request;
  checkFit(table, header);
  const zone = requireZone(request.timeZone);
  const columns: SheetColumn[] = [];
  for (const [position, { name }] of table.fields.entries()) {
    columns.push(await sheetColumn(name, table.vectors[position], zone, task));
  }
  const formats = [...new Set(columns.map(({ format }) => format))];
  const output = new ByteBuilder();
  const zip = new Zip((error, piece) => {
    if (error) {
      throw error;
    }
    output.append(piece);
  });
  const open = (path: string): ZipDeflate => {
    const entry = new ZipDeflate(path, { level: 3 });
    // A fixed time makes the same table give the same bytes.
    entry.mtime = new Date(2000, 0, 1);
    zip.add(entry);
    return entry;
  };
  const encoder = new TextEncoder();
  const parts = {
    "[Content_Types].xml": contentTypes(),
    "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONSHIP}"><bookViews><workbookView/></bookViews><sheets><sheet name="${escapedXml(sheet)}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships({
      worksheet: "worksheets/sheet1.xml",
      styles: "styles.xml",
    }),
    "xl/styles.xml": styles(formats),
  };
  for (const [path, xml] of Object.entries(parts)) {
    open(path).push(encoder.encode(DECLARATION + xml), true);
  }
  const entry = open(SHEET_PATH);
  let size = 0;
  for (const [xml, share] of sheetPieces(table, columns, formats, header)) {
    const bytes = encoder.encode(xml);
    size += bytes.length;
    checkFileSize(size);
    entry.push(bytes, share === 1);
    await advance(task, "Writing rows", share);
  }
  zip.end();
  return output.bytes();
}

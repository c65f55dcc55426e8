/** `session.read`: files as DataFrames. */
import { scanTable } from "../../plan/build/index.ts";
import type { ReadRequest, Sources } from "../../protocol/files.ts";
import { lastSegment } from "../../protocol/paths.ts";
import type { SessionContext } from "../context.ts";
import { DataFrame } from "../data-frame.ts";
import { FileFrame } from "./file-frame.ts";
import {
  type BinaryReadOptions,
  type CsvReadOptions,
  type JsonReadOptions,
  type ReadOptions,
  readRequest,
  type XlsxReadOptions,
} from "./read-options.ts";

/** What a plan calls the table. */
function nameOf(sources: Sources): string {
  const [source] = [sources].flat();
  const isAddress = typeof source === "string" || source instanceof URL;
  const path = isAddress ? String(source) : ((source as Partial<File> | null)?.name ?? "");
  return lastSegment(path.replace(/^(data|blob):.*|[\\/]*([?#].*)?$/s, "")) || "file";
}

/**
 * Reads files. A source is a URL, a `File` or `Blob`, bytes or, in Node, a path. Text files may be gzipped.
 * An array of sources or, in Node, a folder or a glob is read as one table, with columns matched by name.
 *
 * @example
 * const sales = await session.read.csv(new Blob(["day,revenue\n2024-01-31,120.5\n"]));
 * await sales.show();
 * const months = [new File(["n\n1\n"], "jan.csv"), new File(["n\n2.5\n"], "feb.csv")];
 * await (await session.read.csv(months, { fileNameColumn: "file" })).show();
 */
export class DataFrameReader {
  readonly #context: SessionContext;

  /** @internal */
  constructor(context: SessionContext) {
    this.#context = context;
  }

  /**
   * Reads a file of any format, which it tells from the content.
   *
   * @example
   * const table = await session.read.auto(new Blob(['[{"id": 1}]']));
   * console.log(table.report.format); // json
   */
  auto(source: Sources, options: ReadOptions = {}): Promise<FileFrame> {
    return this.#read("auto", source, options);
  }

  /**
   * Reads delimited text, detecting its encoding, separator, header and types.
   *
   * @example
   * const file = new Blob(["day;price\n01.02.2024;1,5\n"]);
   * await (await session.read.csv(file, { dateFormat: "dd.MM.yyyy" })).show();
   */
  csv(source: Sources, options: CsvReadOptions = {}): Promise<FileFrame> {
    return this.#read("csv", source, options);
  }

  /**
   * Reads tab-separated text, such as cells copied from a spreadsheet.
   *
   * @example
   * await (await session.read.tsv(new Blob(["store\trevenue\nOslo\t120\n"]))).show();
   */
  tsv(source: Sources, options: CsvReadOptions = {}): Promise<FileFrame> {
    return this.#read("tsv", source, options);
  }

  /**
   * Reads a JSON array or JSON Lines. Nested values become structs and arrays.
   *
   * @example
   * await (await session.read.json(new Blob(['{"id": 1, "tags": ["new"]}']))).show();
   */
  json(source: Sources, options: JsonReadOptions = {}): Promise<FileFrame> {
    return this.#read("json", source, options);
  }

  /**
   * Reads Parquet. Only the columns and row groups that a query needs are decoded, and of a large file only
   * those are fetched.
   *
   * @example
   * const bytes = await session.range(3).write.parquet();
   * await (await session.read.parquet(bytes)).show();
   */
  parquet(source: Sources, options: BinaryReadOptions = {}): Promise<FileFrame> {
    return this.#read("parquet", source, options);
  }

  /**
   * Reads an Arrow IPC file or stream, or a Feather file.
   *
   * @example
   * const bytes = await session.range(3).write.arrow();
   * await (await session.read.arrow(bytes)).show();
   */
  arrow(source: Sources, options: BinaryReadOptions = {}): Promise<FileFrame> {
    return this.#read("arrow", source, options);
  }

  /**
   * Reads an Avro container file.
   *
   * @example
   * const bytes = await session.range(3).write.avro();
   * await (await session.read.avro(bytes)).show();
   */
  avro(source: Sources, options: BinaryReadOptions = {}): Promise<FileFrame> {
    return this.#read("avro", source, options);
  }

  /**
   * Reads one sheet of an Excel workbook.
   *
   * @example
   * const openOrders = (file: File) => session.read.xlsx(file, { sheet: "Orders" });
   */
  xlsx(source: Sources, options: XlsxReadOptions = {}): Promise<FileFrame> {
    return this.#read("xlsx", source, options);
  }

  async #read(
    format: ReadRequest["format"],
    source: Sources,
    options: ReadOptions,
  ): Promise<FileFrame> {
    const context = this.#context;
    const request = { ...readRequest(format, options), timeZone: context.timeZone.name };
    const table = context.newTable(nameOf(source));
    const rejects = context.newTable(`${table.name.replace(/\.\w+$/, "")}_baddata`);
    const ids = { id: table.id, badRowsId: rejects.id };
    const { signal, onProgress } = options;
    const { fields, badRowFields, report } = await context.backend.read(ids, source, request, {
      signal,
      onProgress,
    });
    const badRows = badRowFields ? new DataFrame(context, scanTable(rejects, badRowFields)) : null;
    return new FileFrame(context, scanTable(table, fields), report, badRows);
  }
}

/** `session.read`: files as DataFrames. */
import { scanTable } from "../../plan/build/index.ts";
import { BAD_ROW_FIELDS, type ReadRequest, type Source } from "../../protocol/files.ts";
import type { ActionOptions } from "../../protocol/task.ts";
import type { SessionContext } from "../context.ts";
import { DataFrame } from "../data-frame.ts";
import { FileFrame } from "./file-frame.ts";
import {
  type CsvReadOptions,
  type JsonReadOptions,
  type ReadOptions,
  readRequest,
  type XlsxReadOptions,
} from "./read-options.ts";

/** What a plan calls the table. */
function nameOf(source: Source): string {
  const isAddress = typeof source === "string" || source instanceof URL;
  const path = isAddress ? String(source) : ((source as Partial<File> | null)?.name ?? "");
  const name = path.replace(/^(data|blob):.*|[?#].*/s, "").split(/[\\/]/);
  return name.at(-1) || "file";
}

/**
 * Reads files. A source is a URL, a `File` or `Blob`, bytes or, in Node, a path. Text files may be gzipped.
 *
 * @example
 * const sales = await session.read.csv(new Blob(["day,revenue\n2024-01-31,120.5\n"]));
 * await sales.show();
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
  auto(source: Source, options: ReadOptions = {}): Promise<FileFrame> {
    return this.#read("auto", source, options);
  }

  /**
   * Reads delimited text, detecting its encoding, separator, header and types.
   *
   * @example
   * const file = new Blob(["day;price\n01.02.2024;1,5\n"]);
   * await (await session.read.csv(file, { dateFormat: "dd.MM.yyyy" })).show();
   */
  csv(source: Source, options: CsvReadOptions = {}): Promise<FileFrame> {
    return this.#read("csv", source, options);
  }

  /**
   * Reads tab-separated text, such as cells copied from a spreadsheet.
   *
   * @example
   * await (await session.read.tsv(new Blob(["store\trevenue\nOslo\t120\n"]))).show();
   */
  tsv(source: Source, options: CsvReadOptions = {}): Promise<FileFrame> {
    return this.#read("tsv", source, options);
  }

  /**
   * Reads a JSON array or JSON Lines. Nested values become structs and arrays.
   *
   * @example
   * await (await session.read.json(new Blob(['{"id": 1, "tags": ["new"]}']))).show();
   */
  json(source: Source, options: JsonReadOptions = {}): Promise<FileFrame> {
    return this.#read("json", source, options);
  }

  /**
   * Reads Parquet. A column is decoded when a query first uses it.
   *
   * @example
   * const bytes = await session.range(3).write.parquet();
   * await (await session.read.parquet(bytes)).show();
   */
  parquet(source: Source, options: ActionOptions = {}): Promise<FileFrame> {
    return this.#read("parquet", source, options);
  }

  /**
   * Reads an Arrow IPC file or stream, or a Feather file.
   *
   * @example
   * const bytes = await session.range(3).write.arrow();
   * await (await session.read.arrow(bytes)).show();
   */
  arrow(source: Source, options: ActionOptions = {}): Promise<FileFrame> {
    return this.#read("arrow", source, options);
  }

  /**
   * Reads an Avro container file.
   *
   * @example
   * const bytes = await session.range(3).write.avro();
   * await (await session.read.avro(bytes)).show();
   */
  avro(source: Source, options: ActionOptions = {}): Promise<FileFrame> {
    return this.#read("avro", source, options);
  }

  /**
   * Reads one sheet of an Excel workbook.
   *
   * @example
   * const openOrders = (file: File) => session.read.xlsx(file, { sheet: "Orders" });
   */
  xlsx(source: Source, options: XlsxReadOptions = {}): Promise<FileFrame> {
    return this.#read("xlsx", source, options);
  }

  async #read(
    format: ReadRequest["format"],
    source: Source,
    options: ReadOptions,
  ): Promise<FileFrame> {
    const context = this.#context;
    const request = { ...readRequest(format, options), timeZone: context.timeZone.name };
    const table = context.newTable(nameOf(source));
    const rejects = context.newTable(`${table.name.replace(/\.\w+$/, "")}_baddata`);
    const ids = { id: table.id, badRowsId: rejects.id };
    const { signal, onProgress } = options;
    const { fields, report } = await context.backend.read(ids, source, request, {
      signal,
      onProgress,
    });
    const badRows =
      report.badRowCount > 0 ? new DataFrame(context, scanTable(rejects, BAD_ROW_FIELDS)) : null;
    return new FileFrame(context, scanTable(table, fields), report, badRows);
  }
}

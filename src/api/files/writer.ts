/** `df.write`: a DataFrame as a file. */
import { SashframeError } from "../../plan/errors.ts";
import type { WriteFormat } from "../../protocol/files.ts";
import type { DataFrame } from "../data-frame.ts";
import { attributesNamed } from "../frame/column-lookup.ts";
import { flattened, type OneByOneOrArray } from "../operands.ts";
import { checkOptions, oneOf } from "../option-rules.ts";
import {
  type ArrowWriteOptions,
  type AvroWriteOptions,
  type CsvWriteOptions,
  type JsonWriteOptions,
  type ParquetWriteOptions,
  type WriteOptions,
  writeRequest,
  type XlsxWriteOptions,
} from "./write-options.ts";

type WriteArguments<Options> = [options?: Options] | [path: string, options?: Options];
type FileBytes = Uint8Array<ArrayBuffer>;

/**
 * Writes files. Each method gives the file's bytes. In Node it also saves them if it is given a path,
 * as its first argument or as the option `path`; a file already there is kept unless `overwrite` is set.
 *
 * @example
 * const bytes = await session.range(3).write.csv();
 * console.log(new TextDecoder().decode(bytes));
 */
export class DataFrameWriter {
  readonly #frame: DataFrame;
  readonly #chosen: WriteOptions;

  /** @internal */
  constructor(frame: DataFrame, chosen: WriteOptions = {}) {
    this.#frame = frame;
    this.#chosen = chosen;
  }

  /**
   * Spark's way to set the option `partitionBy`, which only a cluster takes.
   *
   * @example
   * const save = (sales: DataFrame) => sales.write.partitionBy("year").parquet("s3a://shop/sales");
   */
  partitionBy(...columns: OneByOneOrArray<string>): DataFrameWriter {
    return new DataFrameWriter(this.#frame, { ...this.#chosen, partitionBy: flattened(columns) });
  }

  /**
   * Spark's way to set the option `overwrite`.
   *
   * @example
   * const save = (sales: DataFrame) => sales.write.mode("overwrite").parquet("sales.parquet");
   */
  mode(mode: "overwrite" | "error" | "errorifexists"): DataFrameWriter {
    checkOptions("write", { mode }, { mode: oneOf("overwrite", "error", "errorifexists") });
    return new DataFrameWriter(this.#frame, { ...this.#chosen, overwrite: mode === "overwrite" });
  }

  /**
   * Writes CSV in UTF-8. NULL is an empty cell and the empty string is `""`.
   *
   * @example
   * await session.range(3).write.csv({ sep: ";", bom: true });
   */
  csv(...args: WriteArguments<CsvWriteOptions>): Promise<FileBytes> {
    return this.#write("csv", args);
  }

  /**
   * Writes tab-separated text.
   *
   * @example
   * await session.range(3).write.tsv({ header: false });
   */
  tsv(...args: WriteArguments<CsvWriteOptions>): Promise<FileBytes> {
    return this.#write("tsv", args);
  }

  /**
   * Writes a JSON array of objects, or JSON Lines. Big integers and decimals keep every digit.
   *
   * @example
   * await session.range(3).write.json({ lines: true });
   */
  json(...args: WriteArguments<JsonWriteOptions>): Promise<FileBytes> {
    return this.#write("json", args);
  }

  /**
   * Writes Parquet.
   *
   * @example
   * await session.range(3).write.parquet({ compression: "gzip" });
   */
  parquet(...args: WriteArguments<ParquetWriteOptions>): Promise<FileBytes> {
    return this.#write("parquet", args);
  }

  /**
   * Writes an Arrow IPC file or stream.
   *
   * @example
   * await session.range(3).write.arrow({ stream: true });
   */
  arrow(...args: WriteArguments<ArrowWriteOptions>): Promise<FileBytes> {
    return this.#write("arrow", args);
  }

  /**
   * Writes an Avro container file.
   *
   * @example
   * await session.range(3).write.avro({ compression: "deflate" });
   */
  avro(...args: WriteArguments<AvroWriteOptions>): Promise<FileBytes> {
    return this.#write("avro", args);
  }

  /**
   * Writes an Excel workbook. Numbers, dates and times are Excel's own, and text stays text.
   *
   * @example
   * await session.range(3).write.xlsx({ sheet: "Orders" });
   */
  xlsx(...args: WriteArguments<XlsxWriteOptions>): Promise<FileBytes> {
    return this.#write("xlsx", args);
  }

  async #write(
    format: WriteFormat,
    [first, second]: WriteArguments<WriteOptions>,
  ): Promise<FileBytes> {
    const options = typeof first === "string" ? { ...second, path: first } : (first ?? {});
    const { context, relation } = this.#frame;
    const request = {
      ...this.#chosen,
      ...writeRequest(format, options),
      timeZone: context.timeZone.name,
    };
    const partitionColumns = attributesNamed(relation, request.partitionBy ?? []);
    if (partitionColumns.length > 0 && !context.backend.isCluster) {
      const message =
        "partitionBy writes a folder of files, which only a session on a cluster does. Here, write a filter of each value.";
      throw new SashframeError("UNSUPPORTED", message, { option: "partitionBy" });
    }
    const { signal, onProgress } = options;
    const bytes = await context.backend.write(context.queryOf(relation), request, {
      signal,
      onProgress,
    });
    // Files are built in ordinary buffers, and `Blob` takes no other kind.
    return bytes as FileBytes;
  }
}

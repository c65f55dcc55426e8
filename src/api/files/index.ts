/** Reading and writing files. */
export type {
  DateOrder,
  DecimalSeparator,
  EpochUnit,
  PerColumn,
  ReadChoices,
  ReadFormat,
  ReadReport,
  Source,
  Sources,
  WriteFormat,
} from "../../protocol/files.ts";
export type { ReadNote, ReadNoteKind } from "../../protocol/notes.ts";
export type { FileFrame } from "./file-frame.ts";
export type {
  BinaryReadOptions,
  CsvReadOptions,
  JsonReadOptions,
  ReadOptions,
  XlsxReadOptions,
} from "./read-options.ts";
export { DataFrameReader } from "./reader.ts";
export type {
  ArrowWriteOptions,
  AvroWriteOptions,
  CsvWriteOptions,
  JsonWriteOptions,
  ParquetWriteOptions,
  WriteOptions,
  XlsxWriteOptions,
} from "./write-options.ts";
export { DataFrameWriter } from "./writer.ts";

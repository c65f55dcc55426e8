/** Every file format: how it is recognised, and its code, which is loaded when it is first needed. */
import type { Table } from "../columns/vector.ts";
import type { ReadFormat, WriteFormat, WriteRequest } from "../protocol/files.ts";
import type { Task } from "../protocol/task.ts";
import { dataViewOf, hasMark } from "./byte-builder.ts";
import type { FormatReader } from "./file-content.ts";

type FormatWriter = (table: Table, request: WriteRequest, task: Task) => Promise<Uint8Array>;

interface Readable {
  /** What messages call it. */
  readonly name: string;
  /** Whether a file starts as this format does. Text has no signature, and is told in detect-format.ts. */
  readonly isSigned?: (bytes: Uint8Array) => boolean;
  /** Whether its types are detected from its cells, and so can be declared. */
  readonly detectsTypes: boolean;
  reader(): Promise<FormatReader>;
}

interface Writable {
  writer(): Promise<FormatWriter>;
}

export const ZIP_MARK = "PK\x03\x04";

function startingWith(...marks: string[]): (bytes: Uint8Array) => boolean {
  return (bytes) => marks.some((mark) => hasMark(bytes, mark));
}

/** Before Arrow 0.15 a stream had no signature, only the length of a FlatBuffer and then the place of its root. */
function isLegacyArrow(bytes: Uint8Array): boolean {
  const word = (index: number): number => dataViewOf(bytes).getUint32(4 * index, true);
  return (
    bytes.length > 32 &&
    word(0) < bytes.length &&
    word(0) % 4 === 0 &&
    [12, 16, 20].includes(word(1))
  );
}

export const FORMATS: Readonly<Record<ReadFormat, Readable> & Record<WriteFormat, Writable>> = {
  csv: {
    name: "CSV",
    detectsTypes: true,
    reader: async () => (await import("./csv/read.ts")).readCsv,
    writer: async () => (await import("./csv/write.ts")).writeCsv,
  },
  tsv: {
    name: "TSV",
    detectsTypes: true,
    reader: async () => (await import("./csv/read.ts")).readTsv,
    writer: async () => (await import("./csv/write.ts")).writeCsv,
  },
  json: {
    name: "JSON",
    detectsTypes: true,
    reader: async () => (await import("./json/read.ts")).readJson,
    writer: async () => (await import("./json/write.ts")).writeJson,
  },
  parquet: {
    name: "Parquet",
    isSigned: startingWith("PAR1\x15", "PAR1\x19"),
    detectsTypes: false,
    reader: async () => (await import("./parquet/read/index.ts")).readParquet,
    writer: async () => (await import("./parquet/write/index.ts")).writeParquet,
  },
  arrow: {
    name: "Arrow",
    isSigned: (bytes) =>
      startingWith("ARROW1\0\0", "\xff\xff\xff\xff")(bytes) || isLegacyArrow(bytes),
    detectsTypes: false,
    reader: async () => (await import("./arrow/read.ts")).readArrow,
    writer: async () => (await import("./arrow/write.ts")).writeArrow,
  },
  avro: {
    name: "Avro",
    isSigned: startingWith("Obj\x01"),
    detectsTypes: false,
    reader: async () => (await import("./avro/read.ts")).readAvro,
    writer: async () => (await import("./avro/write.ts")).writeAvro,
  },
  xlsx: {
    name: "Excel",
    isSigned: startingWith(ZIP_MARK),
    detectsTypes: true,
    reader: async () => (await import("./xlsx/read.ts")).readXlsx,
    writer: async () => (await import("./xlsx/write.ts")).writeXlsx,
  },
};

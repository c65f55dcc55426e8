/** Writes an Avro container file. */
import { deflateSync } from "fflate";
import { valueReader } from "../../columns/values.ts";
import type { Table } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import { type DataType, elementType, type Field, typeName } from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import type { Compression, WriteRequest } from "../../protocol/files.ts";
import type { Task } from "../../protocol/task.ts";
import { crc32 } from "../compression/crc32.ts";
import { snappy } from "../compression/snappy.ts";
import { advance } from "../file-content.ts";
import { AvroWriter, MAGIC, NARROW_TYPE, SPARK_TYPE, SYNC_BYTES, TRUE_NAME } from "./binary.ts";
import type { Schema } from "./decoders.ts";

interface Encoder {
  readonly schema: Schema;
  write(writer: AvroWriter, value: Value): void;
}

const BLOCK_BYTES = 1 << 16;
const writeNumber = (writer: AvroWriter, value: Value): void => writer.number(value as number);
const writeLong = (writer: AvroWriter, value: Value): void => writer.long(value as bigint);

/** Two's complement in as few bytes as hold it, most significant first. */
function writeDecimal(writer: AvroWriter, value: Value): void {
  const bytes: number[] = [];
  for (let rest = value as bigint, isDone = false; !isDone; rest >>= 8n) {
    bytes.unshift(Number(rest & 0xffn));
    isDone = rest >= -128n && rest <= 127n;
  }
  writer.sized(bytes);
}

function writeItems(item: Encoder["write"]): Encoder["write"] {
  return (writer, value) => {
    const items = value as Value[];
    if (items.length > 0) {
      writer.number(items.length);
    }
    for (const part of items) {
      item(writer, part);
    }
    writer.number(0);
  };
}

/** Avro allows only letters, digits and underscores in a name, and each name once. */
function legalNames(fields: readonly Field[]): string[] {
  const used = new Set<string>();
  return fields.map(({ name }) => {
    let legal = name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
    while (used.has(legal)) {
      legal += "_";
    }
    used.add(legal);
    return legal;
  });
}

/** `path` names the record, and those within it by their positions. */
function recordEncoder(fields: readonly Field[], path: string): Encoder {
  const parts = fields.map(({ type }, index) => nullableEncoder(type, `${path}_${index}`));
  const described = legalNames(fields).map((name, index) => ({
    name,
    type: parts[index].schema,
    default: null,
    [TRUE_NAME]: name === fields[index].name ? undefined : fields[index].name,
  }));
  const write: Encoder["write"] = (writer, value) => {
    for (let index = 0; index < parts.length; index++) {
      parts[index].write(writer, (value as Value[])[index]);
    }
  };
  return { schema: { type: "record", name: path, fields: described }, write };
}

function encoderFor(type: DataType, path: string): Encoder {
  switch (type.kind) {
    case "boolean":
      return { schema: "boolean", write: (writer, value) => writer.push(value ? 1 : 0) };
    case "tinyint":
    case "smallint":
      return { schema: { type: "int", [NARROW_TYPE]: type.kind }, write: writeNumber };
    case "int":
      return { schema: "int", write: writeNumber };
    case "bigint":
      return { schema: "long", write: writeLong };
    case "float":
      return { schema: "float", write: (writer, value) => writer.float(value as number) };
    case "double":
      return { schema: "double", write: (writer, value) => writer.double(value as number) };
    case "decimal":
      return {
        schema: {
          type: "bytes",
          logicalType: "decimal",
          precision: type.precision,
          scale: type.scale,
        },
        write: writeDecimal,
      };
    case "string":
      return { schema: "string", write: (writer, value) => writer.string(value as string) };
    case "date":
      return { schema: { type: "int", logicalType: "date" }, write: writeNumber };
    case "timestamp":
      return { schema: { type: "long", logicalType: "timestamp-micros" }, write: writeLong };
    case "dayTimeInterval":
      return { schema: { type: "long", [SPARK_TYPE]: typeName(type) }, write: writeLong };
    case "yearMonthInterval":
      return { schema: { type: "int", [SPARK_TYPE]: typeName(type) }, write: writeNumber };
    case "struct":
      return recordEncoder(type.fields, path);
    case "array": {
      const item = nullableEncoder(type.element, path);
      return { schema: { type: "array", items: item.schema }, write: writeItems(item.write) };
    }
    case "map":
      return mapEncoder(type, path);
    default:
      throw new SashframeError("UNSUPPORTED", `Avro cannot hold the type ${typeName(type)}.`);
  }
}

function mapEncoder(type: DataType & { kind: "map" }, path: string): Encoder {
  if (type.key.kind !== "string") {
    const pair = encoderFor(elementType(type), path);
    return {
      schema: { type: "array", logicalType: "map", items: pair.schema },
      write: writeItems(pair.write),
    };
  }
  const item = nullableEncoder(type.value, path);
  const write = writeItems((writer, entry) => {
    const [key, value] = entry as Value[];
    writer.string(key as string);
    item.write(writer, value);
  });
  return { schema: { type: "map", values: item.schema }, write };
}

function nullableEncoder(type: DataType, path: string): Encoder {
  if (type.kind === "void") {
    return { schema: "null", write: () => undefined };
  }
  const present = encoderFor(type, path);
  const write: Encoder["write"] = (writer, value) => {
    writer.number(value === null ? 0 : 1);
    if (value !== null) {
      present.write(writer, value);
    }
  };
  return { schema: ["null", present.schema], write };
}

function compressed(block: Uint8Array, compression: Compression): Uint8Array {
  if (compression !== "snappy") {
    return compression === "deflate" ? deflateSync(block) : block;
  }
  const squeezed = snappy(block);
  const checked = new Uint8Array(squeezed.length + 4);
  checked.set(squeezed);
  new DataView(checked.buffer).setUint32(squeezed.length, crc32(block));
  return checked;
}

export async function writeAvro(
  table: Table,
  { compression = "snappy" }: WriteRequest,
  task: Task,
): Promise<Uint8Array> {
  const record = recordEncoder(table.fields, "row");
  const marker = crypto.getRandomValues(new Uint8Array(SYNC_BYTES));
  const metadata = [
    ["avro.schema", JSON.stringify(record.schema)],
    ["avro.codec", compression === "none" ? "null" : compression],
  ];
  const file = new AvroWriter();
  file.appendText(MAGIC);
  file.number(metadata.length);
  for (const text of metadata.flat()) {
    file.string(text);
  }
  file.number(0);
  file.append(marker);
  const readers = table.vectors.map(valueReader);
  const block = new AvroWriter();
  for (let row = 0; row < table.rowCount; ) {
    const first = row;
    for (block.length = 0; row < table.rowCount && block.length < BLOCK_BYTES; row++) {
      record.write(
        block,
        readers.map((read) => read(row)),
      );
    }
    file.number(row - first);
    file.sized(compressed(block.bytes(), compression));
    file.append(marker);
    await advance(task, "Writing rows", row / table.rowCount);
  }
  return file.bytes();
}

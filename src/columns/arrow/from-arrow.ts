/** Copies an apache-arrow table into vectors, whether it is sliced, chunked or dictionary-encoded. */
import { SashframeError } from "../../plan/errors.ts";
import { checkRowCount } from "../../plan/limits.ts";
import {
  type ArrayType,
  type DataType,
  elementType,
  type MapType,
  type StructType,
} from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import { concat, constantVector, take } from "../select.ts";
import { checkTextSize, stringVector } from "../strings.ts";
import { isValid, type Validity, validityWhere } from "../validity.ts";
import { vectorOf } from "../values.ts";
import { arrayFor, fixedVector, type Table, type Vector } from "../vector.ts";
import {
  type ArrowData,
  type ArrowField,
  type ArrowTableShape,
  type ArrowType,
  TIME_UNITS,
  TypeId,
} from "./arrow-shapes.ts";
import { typeOfArrow } from "./arrow-types.ts";
import {
  bigEndianInteger,
  binaryAsText,
  decimalForm,
  halfToNumber,
  MICROSECONDS_PER_DAY,
  timeOfDayText,
  toMicroseconds,
  uuidText,
} from "./foreign-values.ts";

const MILLISECONDS_PER_DAY = 86_400_000;
const VIEW_BYTES = 16;
const LONGEST_INLINE_VIEW = 12;

function bytesOf({ values }: ArrowData): Uint8Array {
  return values
    ? new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
    : new Uint8Array();
}

function viewOf({ values }: ArrowData): DataView {
  return new DataView(values.buffer, values.byteOffset, values.byteLength);
}

/** Refuses a chunk whose buffers are shorter than its rows need. */
function checkIntact(intact: boolean): void {
  if (!intact) {
    throw new SashframeError("INVALID_FILE", "The Arrow data is damaged: a buffer is cut short.");
  }
}

function validityOf(data: ArrowData): Validity {
  const { nullBitmap, offset, length } = data;
  if (data.nullCount === 0 || !nullBitmap?.length) {
    return null;
  }
  checkIntact(8 * nullBitmap.length >= offset + length);
  return validityWhere(length, (row) => isValid(nullBitmap, offset + row));
}

function rowsOf<Item>(data: ArrowData, read: (row: number) => Item): (Item | null)[] {
  const validity = validityOf(data);
  return Array.from({ length: data.length }, (_, row) =>
    isValid(validity, row) ? read(row) : null,
  );
}

/** For the rarer types, whose values each need converting. */
function converted(data: ArrowData, type: DataType, read: (row: number) => Value): Vector {
  return vectorOf(type, rowsOf(data, read));
}

/** For the types whose bytes are already right. */
function copied(data: ArrowData, type: DataType): Vector {
  const values = arrayFor(type, data.length);
  checkIntact(data.values.byteLength >= values.byteLength);
  new Uint8Array(values.buffer).set(bytesOf(data).subarray(0, values.byteLength));
  return fixedVector(type, values, validityOf(data));
}

function bytesReader(data: ArrowData, arrow: ArrowType): (row: number) => Uint8Array {
  const bytes = bytesOf(data);
  if (arrow.typeId === TypeId.fixedSizeBinary) {
    return (row) => bytes.subarray(row * arrow.byteWidth, (row + 1) * arrow.byteWidth);
  }
  if (arrow.typeId !== TypeId.utf8View && arrow.typeId !== TypeId.binaryView) {
    return (row) =>
      bytes.subarray(Number(data.valueOffsets[row]), Number(data.valueOffsets[row + 1]));
  }
  const view = viewOf(data);
  return (row) => {
    const at = row * VIEW_BYTES;
    const length = view.getInt32(at, true);
    if (length <= LONGEST_INLINE_VIEW) {
      return bytes.subarray(at + 4, at + 4 + length);
    }
    const start = view.getInt32(at + 12, true);
    return data.variadicBuffers[view.getInt32(at + 8, true)].subarray(start, start + length);
  };
}

function rowNumbers(start: number, length: number): Int32Array {
  return new Int32Array(length).map((_, row) => start + row);
}

/** The rows' offsets counted from the first, into `available` bytes or elements. */
function offsetsOf({ valueOffsets, length }: ArrowData, available: number): Int32Array {
  const first = Number(valueOffsets[0]);
  checkIntact(first >= 0 && Number(valueOffsets[length]) <= available);
  checkTextSize(Number(valueOffsets[length]) - first);
  const offsets = new Int32Array(length + 1);
  for (let row = 1; row <= length; row++) {
    offsets[row] = Number(valueOffsets[row]) - first;
    checkIntact(offsets[row] >= offsets[row - 1]);
  }
  return offsets;
}

function strings(data: ArrowData): Vector {
  const all = bytesOf(data);
  const offsets = offsetsOf(data, all.length);
  const first = Number(data.valueOffsets[0]);
  const bytes = all.slice(first, first + offsets[data.length]);
  return stringVector(rowNumbers(0, data.length), { offsets, bytes }, validityOf(data));
}

function stringViews(data: ArrowData, arrow: ArrowType): Vector {
  const texts = rowsOf(data, bytesReader(data, arrow));
  const size = texts.reduce((sum, text) => sum + (text?.length ?? 0), 0);
  checkTextSize(size);
  const bytes = new Uint8Array(size);
  const offsets = new Int32Array(data.length + 1);
  texts.forEach((text, row) => {
    bytes.set(text ?? [], offsets[row]);
    offsets[row + 1] = offsets[row] + (text?.length ?? 0);
  });
  return stringVector(rowNumbers(0, data.length), { offsets, bytes }, validityOf(data));
}

function decimals(data: ArrowData, arrow: ArrowType, type: DataType): Vector {
  const width = (arrow.bitWidth ?? 128) / 8;
  if (width === 16 && type.kind === "decimal" && arrow.scale >= 0) {
    return copied(data, type);
  }
  const { fromDigits } = decimalForm(arrow.precision, arrow.scale);
  const bytes = bytesOf(data);
  return converted(data, type, (row) =>
    fromDigits(bigEndianInteger(bytes.slice(row * width, (row + 1) * width).reverse())),
  );
}

function temporals(data: ArrowData, arrow: ArrowType, type: DataType): Vector {
  const view = viewOf(data);
  const long = (row: number): bigint => view.getBigInt64(8 * row, true);
  const unit = TIME_UNITS[arrow.unit];
  switch (arrow.typeId) {
    case TypeId.date:
      return arrow.unit === 0
        ? copied(data, type)
        : converted(data, type, (row) => Math.floor(Number(long(row)) / MILLISECONDS_PER_DAY));
    case TypeId.time:
      return converted(data, type, (row) => {
        const count = arrow.bitWidth === 32 ? BigInt(data.values[row]) : long(row);
        return timeOfDayText(toMicroseconds(count, unit));
      });
    case TypeId.interval:
      return arrow.unit === 0
        ? copied(data, type)
        : converted(data, type, (row) => {
            const days = BigInt(data.values[2 * row]);
            return days * MICROSECONDS_PER_DAY + BigInt(data.values[2 * row + 1]) * 1000n;
          });
    default:
      return unit === "microsecond"
        ? copied(data, type)
        : converted(data, type, (row) => toMicroseconds(long(row), unit));
  }
}

function lists(data: ArrowData, arrow: ArrowType, type: ArrayType | MapType): Vector {
  const { length } = data;
  const all = chunkVector(data.children[0], arrow.children[0], elementType(type));
  const isFixed = arrow.typeId === TypeId.fixedSizeList;
  const offsets = isFixed
    ? rowNumbers(0, length + 1).map((row) => row * arrow.listSize)
    : offsetsOf(data, all.length);
  const first = isFixed ? 0 : Number(data.valueOffsets[0]);
  const used = offsets[length];
  checkIntact(used <= all.length);
  const elements = used === all.length ? all : take(all, rowNumbers(first, used));
  return { layout: "list", type, length, validity: validityOf(data), offsets, elements };
}

function structs(data: ArrowData, arrow: ArrowType, type: StructType): Vector {
  const fields = type.fields.map((field, index) => {
    checkIntact(data.children[index].length >= data.length);
    const part = chunkVector(data.children[index], arrow.children[index], field.type);
    return part.length === data.length ? part : take(part, rowNumbers(0, data.length));
  });
  return { layout: "struct", type, length: data.length, validity: validityOf(data), fields };
}

function decoded(chunks: readonly ArrowData[], field: ArrowField, type: DataType): Vector {
  const valueField = { name: field.name, type: field.type.dictionary };
  const dictionaries = new Map<ArrowData["dictionary"], Vector>();
  const parts = chunks.map((data) => {
    const values =
      dictionaries.get(data.dictionary) ?? columnVector(data.dictionary.data, valueField, type);
    dictionaries.set(data.dictionary, values);
    const validity = validityOf(data);
    const rows = new Int32Array(data.length).map((_, row) =>
      isValid(validity, row) ? Number(data.values[row]) : -1,
    );
    checkIntact(rows.every((row) => row >= -1 && row < values.length));
    return take(values, rows);
  });
  return parts.length === 1 ? parts[0] : concat(type, parts);
}

function binaries(chunks: readonly ArrowData[], field: ArrowField, type: DataType): Vector {
  const values = chunks.flatMap((data) => rowsOf(data, bytesReader(data, field.type)));
  if (field.metadata?.get("ARROW:extension:name") === "arrow.uuid") {
    const texts = values.map((bytes) => bytes && uuidText(bytes));
    return vectorOf(type, texts);
  }
  return binaryAsText(values);
}

function chunkVector(data: ArrowData, field: ArrowField, type: DataType): Vector {
  const arrow = field.type;
  if (data.length === 0 || type.kind === "void") {
    return constantVector(type, null, data.length);
  }
  switch (arrow.typeId) {
    case TypeId.bool: {
      const bits = bytesOf(data);
      const values = new Uint8Array(data.length).map((_, row) => +isValid(bits, data.offset + row));
      return fixedVector(type, values, validityOf(data));
    }
    case TypeId.int: {
      const widen = arrow.bitWidth >= 32 ? BigInt : Number;
      return arrow.isSigned
        ? copied(data, type)
        : converted(data, type, (row) => widen(data.values[row]));
    }
    case TypeId.float:
      return arrow.precision === 0
        ? converted(data, type, (row) => halfToNumber(Number(data.values[row])))
        : copied(data, type);
    case TypeId.decimal:
      return decimals(data, arrow, type);
    case TypeId.date:
    case TypeId.time:
    case TypeId.timestamp:
    case TypeId.duration:
    case TypeId.interval:
      return temporals(data, arrow, type);
    case TypeId.utf8:
    case TypeId.largeUtf8:
      return strings(data);
    case TypeId.utf8View:
      return stringViews(data, arrow);
    case TypeId.list:
    case TypeId.largeList:
    case TypeId.fixedSizeList:
    case TypeId.map:
      return lists(data, arrow, type as ArrayType | MapType);
    case TypeId.struct:
      return structs(data, arrow, type as StructType);
    case TypeId.dictionary:
      return decoded([data], field, type);
    default:
      return binaries([data], field, type);
  }
}

export function isBinary({ typeId }: ArrowType): boolean {
  const { binary, largeBinary, binaryView, fixedSizeBinary } = TypeId;
  return [binary, largeBinary, binaryView, fixedSizeBinary].some((id) => id === typeId);
}

function columnVector(all: readonly ArrowData[], field: ArrowField, type: DataType): Vector {
  const chunks = all.filter((data) => data.length > 0);
  if (chunks.length === 0) {
    return vectorOf(type, []);
  }
  if (field.type.typeId === TypeId.dictionary) {
    return decoded(chunks, field, type);
  }
  if (isBinary(field.type)) {
    return binaries(chunks, field, type);
  }
  const parts = chunks.map((data) => chunkVector(data, field, type));
  return parts.length === 1 ? parts[0] : concat(type, parts);
}

/** Takes a `Table` from any copy of apache-arrow. The result shares no buffer with it. */
export function tableFromArrow(table: unknown): Table {
  const { schema, batches } = (table ?? {}) as Partial<ArrowTableShape>;
  if (!Array.isArray(schema?.fields) || batches === undefined) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      "`fromArrow` takes a Table of apache-arrow. For the bytes of an Arrow file, use `session.read.arrow`.",
    );
  }
  const rowCount = batches.reduce((sum, { data }) => sum + data.length, 0);
  checkRowCount(rowCount, "The Arrow table");
  const arrowFields: readonly ArrowField[] = schema.fields;
  const fields = arrowFields.map((field) => ({ name: field.name, type: typeOfArrow(field) }));
  const vectors = arrowFields.map((field, index) => {
    const chunks = batches.map(({ data }) => data.children[index]);
    const vector = columnVector(chunks, field, fields[index].type);
    checkIntact(vector.length === rowCount);
    return vector;
  });
  return { fields, vectors, rowCount };
}

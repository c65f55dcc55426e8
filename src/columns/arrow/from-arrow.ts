/** Copies an apache-arrow table into vectors, whether it is sliced, chunked or dictionary-encoded. */
import { SashframeError } from "../../plan/errors.ts";
import { checkRowCount } from "../../plan/limits.ts";
import {
  type ArrayType,
  type DataType,
  elementType,
  type Field,
  type MapType,
  type StructType,
} from "../../plan/types/data-type.ts";
import { toInstant, UTC } from "../../plan/types/time/zone.ts";
import { concat, constantVector, take } from "../select.ts";
import { isValid } from "../validity.ts";
import { vectorOf } from "../values.ts";
import { fixedVector, type Table, type Vector } from "../vector.ts";
import {
  type ArrowData,
  type ArrowField,
  type ArrowTableShape,
  type ArrowType,
  TypeId,
} from "./arrow-shapes.ts";
import { typeOfArrow } from "./arrow-types.ts";
import {
  bytesOf,
  bytesReader,
  checkIntact,
  converted,
  copied,
  decimals,
  offsetsOf,
  rowNumbers,
  rowsOf,
  strings,
  stringViews,
  temporals,
  validityOf,
} from "./flat-chunks.ts";
import { binaryAsText, halfToNumber, uuidText } from "./foreign-values.ts";
import { withOwnTypes } from "./interim-types.ts";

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

/** A table whose columns are each copied when asked for, so that a reader can pause between them. */
export function columnsOfArrow(
  { schema, batches }: ArrowTableShape,
  place: (wallClocks: BigInt64Array) => void,
): { readonly rowCount: number; copy(index: number): Vector } {
  const rowCount = batches.reduce((sum, { data }) => sum + data.length, 0);
  checkRowCount(rowCount, "The Arrow table");
  const types = schema.fields.map(typeOfArrow);
  const copy = (index: number): Vector => {
    const chunks = batches.map(({ data }) => data.children[index]);
    const vector = columnVector(chunks, schema.fields[index], types[index]);
    checkIntact(vector.length === rowCount);
    return withOwnTypes(vector, place);
  };
  return { rowCount, copy };
}

/** The types are those of the copies, since an interval's depends on its values. */
export function fieldsOfArrow({ schema }: ArrowTableShape, vectors: readonly Vector[]): Field[] {
  return schema.fields.map(({ name }, index) => ({ name, type: vectors[index].type }));
}

/** Takes a `Table` from any copy of apache-arrow. The result shares no buffer with it. */
export function tableFromArrow(table: unknown, zone = UTC): Table {
  const { schema, batches } = (table ?? {}) as Partial<ArrowTableShape>;
  if (!Array.isArray(schema?.fields) || batches === undefined) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      "`fromArrow` takes a Table of apache-arrow. For the bytes of an Arrow file, use `session.read.arrow`.",
    );
  }
  const { rowCount, copy } = columnsOfArrow({ schema, batches }, (times) => {
    for (let row = 0; zone !== UTC && row < times.length; row++) {
      times[row] = toInstant(times[row], zone);
    }
  });
  const vectors = schema.fields.map((_, index) => copy(index));
  return { fields: fieldsOfArrow({ schema, batches }, vectors), rowCount, vectors };
}

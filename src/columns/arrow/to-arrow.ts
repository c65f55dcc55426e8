/** Wraps buffers in an apache-arrow table, copying only those that columns share. */
import type * as Arrow from "apache-arrow";
import { SashframeError } from "../../plan/errors.ts";
import { type DataType, type Field, isInterval, typeName } from "../../plan/types/data-type.ts";
import type { FixedArray } from "../vector.ts";
import { INTERVAL_KEY } from "./arrow-shapes.ts";
import type { ArrowBuffers, ColumnBuffers } from "./buffers.ts";

type Library = typeof import("./classes.ts");

/** Tells apache-arrow to count the NULLs when it is first asked. */
const UNKNOWN_NULL_COUNT = -1;

function arrowField(arrow: Library, { name, type }: Field, nullable = true): Arrow.Field {
  const metadata = new Map(isInterval(type) ? [[INTERVAL_KEY, typeName(type)]] : []);
  return new arrow.Field(name, arrowType(arrow, type), nullable, metadata);
}

function arrowType(arrow: Library, type: DataType): Arrow.DataType {
  switch (type.kind) {
    case "void":
      return new arrow.Null();
    case "boolean":
      return new arrow.Bool();
    case "tinyint":
      return new arrow.Int8();
    case "smallint":
      return new arrow.Int16();
    case "int":
      return new arrow.Int32();
    case "bigint":
      return new arrow.Int64();
    case "float":
      return new arrow.Float32();
    case "double":
      return new arrow.Float64();
    case "decimal":
      return new arrow.Decimal(type.scale, type.precision, 128);
    case "string":
      return new arrow.Utf8();
    case "date":
      return new arrow.DateDay();
    case "timestamp":
      return new arrow.TimestampMicrosecond("UTC");
    case "dayTimeInterval":
      return new arrow.DurationMicrosecond();
    case "yearMonthInterval":
      return new arrow.IntervalYearMonth();
    case "array":
      return new arrow.List(arrowField(arrow, { name: "item", type: type.element }));
    case "struct":
      return new arrow.Struct(type.fields.map((field) => arrowField(arrow, field)));
    case "map": {
      const key = arrowField(arrow, { name: "key", type: type.key }, false);
      const value = arrowField(arrow, { name: "value", type: type.value });
      return new arrow.Map_(
        new arrow.Field(
          "entries",
          new arrow.Struct<{ key: Arrow.DataType; value: Arrow.DataType }>([key, value]),
          false,
        ),
      );
    }
    case "calendarInterval":
      throw new SashframeError(
        "UNSUPPORTED",
        "A column cannot mix months and days in an interval.",
      );
  }
}

/**
 * apache-arrow's writer takes neighbouring views of one `ArrayBuffer` for one run of bytes, and so writes
 * wrong values where columns share memory. `seen` is the memory that earlier columns use.
 */
function unshared(column: ColumnBuffers, seen: Set<ArrayBufferLike>): ColumnBuffers {
  const own = <View extends FixedArray>(view: View): View => {
    const isShared = seen.has(view.buffer);
    seen.add(view.buffer);
    return isShared ? (view.slice() as View) : view;
  };
  const { length, validity, values, offsets, children } = column;
  return {
    length,
    validity: validity && own(validity),
    values: values && own(values),
    offsets: offsets && own(offsets),
    children: children.map((child) => unshared(child, seen)),
  };
}

function arrowData(arrow: Library, type: Arrow.DataType, column: ColumnBuffers): Arrow.Data {
  const { length, validity, values, offsets } = column;
  if (type.typeId === arrow.Type.Null) {
    return new arrow.Data(type, 0, length, length);
  }
  const { ArrayType } = type;
  const slots = values && values.byteLength / ArrayType.BYTES_PER_ELEMENT;
  const data = values && new ArrayType(values.buffer, values.byteOffset, slots);
  const children = column.children.map((child, index) =>
    arrowData(arrow, type.children[index].type, child),
  );
  const nullCount = validity ? UNKNOWN_NULL_COUNT : 0;
  const buffers = [offsets, data, validity ?? new Uint8Array()] as const;
  return new arrow.Data(type, 0, length, nullCount, buffers, children);
}

/** Buffers that are still on their way are waited for while Arrow loads. */
export async function arrowTableOf(
  buffers: ArrowBuffers | Promise<ArrowBuffers>,
): Promise<Arrow.Table> {
  const [arrow, { fields, rowCount, columns }] = await Promise.all([
    import("./classes.ts"),
    buffers,
  ]);
  const type = new arrow.Struct(fields.map((field) => arrowField(arrow, field)));
  const rows = unshared({ length: rowCount, validity: null, children: columns }, new Set());
  const data = arrowData(arrow, type, rows);
  const schema = new arrow.Schema(type.children);
  // The constructor merges fields by name, which gives two of one name the same type.
  const batch = Object.assign(new arrow.RecordBatch(schema, data as Arrow.Data<Arrow.Struct>), {
    schema,
    data,
  });
  return new arrow.Table(schema, batch);
}

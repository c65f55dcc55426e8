/** What a row group's statistics say of a column. They are read only for a query that filters. */
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { WALL_CLOCK } from "../../../columns/arrow/interim-types.ts";
import { valueReader } from "../../../columns/values.ts";
import { ONE_DAY } from "../../../plan/types/calendar.ts";
import { isFloating } from "../../../plan/types/data-type.ts";
import { type TimeZone, UTC } from "../../../plan/types/time/zone.ts";
import type { Value } from "../../../plan/types/value.ts";
import { type Extent, UNKNOWN_EXTENT } from "../../../protocol/stored-table.ts";
import { dataViewOf } from "../../byte-builder.ts";
import { plainArrays } from "./encodings.ts";
import type { LeafNode } from "./nesting.ts";

/** By the numbers of the fields in parquet.thrift, since the library's own form rounds decimals. */
interface Statistics {
  /** The greatest and the least, of old writers, which compared everything as signed. */
  readonly field_1?: Uint8Array;
  readonly field_2?: Uint8Array;
  /** The count of NULLs. */
  readonly field_3?: bigint;
  /** The greatest and the least in the order of the column's type. */
  readonly field_5?: Uint8Array;
  readonly field_6?: Uint8Array;
  /** The count of NaNs. */
  readonly field_9?: bigint;
}

interface RowGroup {
  readonly field_1: readonly { readonly field_3: { readonly field_12?: Statistics } }[];
  /** The count of rows. */
  readonly field_3: bigint;
}

const strictDecoder = new TextDecoder("utf-8", { fatal: true });

/** Null for a bound that is absent or makes no sense, such as a text cut off within a character. */
function boundOf({ path, leafType }: LeafNode, bytes: Uint8Array | undefined): Value {
  if (!bytes || !leafType.keepsOrder) {
    return null;
  }
  try {
    if (leafType.type.kind === "string") {
      strictDecoder.decode(bytes);
    }
    const plain = plainArrays([bytes], path[path.length - 1].element);
    const value = valueReader(leafType.convert(plain, 1))(0);
    return Number.isNaN(value) ? null : value;
  } catch {
    return null;
  }
}

function isSignedNumber({ path }: LeafNode): boolean {
  const {
    type = "",
    logical_type: logical,
    converted_type: converted,
  } = path[path.length - 1].element;
  const isUnsigned =
    logical?.type === "INTEGER" ? !logical.isSigned : converted?.startsWith("UINT");
  return !type.endsWith("BYTE_ARRAY") && !isUnsigned;
}

function extentOf(leaf: LeafNode, statistics: Statistics, rowCount: bigint): Extent {
  const old: Statistics = isSignedNumber(leaf) ? statistics : {};
  // Writers leave NaN out of the bounds, and here it is the greatest number.
  const mayHaveNaN = isFloating(leaf.type) && statistics.field_9 !== 0n;
  const isRequired = leaf.path[leaf.path.length - 1].element.repetition_type === "REQUIRED";
  return {
    least: boundOf(leaf, statistics.field_6 ?? old.field_2),
    greatest: mayHaveNaN ? null : boundOf(leaf, statistics.field_5 ?? old.field_1),
    mayHaveNulls: !isRequired && statistics.field_3 !== 0n,
    mayHaveValues: statistics.field_3 !== rowCount,
  };
}

/** Wall-clock times are within a day of their instants, but not always in the same order. */
function inAnyZone({ least, greatest, ...rest }: Extent): Extent {
  const moved = (time: Value, by: bigint): Value =>
    typeof time === "bigint" && BigInt.asIntN(64, time + by) === time + by ? time + by : null;
  return {
    ...rest,
    least: moved(least, -ONE_DAY),
    greatest: moved(greatest, ONE_DAY),
  };
}

/** Gives the extent of a column that is not nested, which is the `column`-th primitive one, in a row group. */
export function statisticsIn(
  footer: Uint8Array,
  zone: TimeZone,
): (group: number, column: number, leaf: LeafNode) => Extent {
  let groups: readonly RowGroup[] | undefined;
  return (group, column, leaf) => {
    groups ??= deserializeTCompactProtocol({ view: dataViewOf(footer), offset: 0 })
      .field_4 as RowGroup[];
    const statistics = groups[group].field_1[column].field_3.field_12;
    const extent = statistics ? extentOf(leaf, statistics, groups[group].field_3) : UNKNOWN_EXTENT;
    return leaf.type === WALL_CLOCK && zone !== UTC ? inAnyZone(extent) : extent;
  };
}

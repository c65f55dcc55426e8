/** Brings a page's values into the PLAIN encoding, the only one that types are read from. */
import type { SchemaElement } from "hyparquet";
import { alpDecode } from "hyparquet/src/alp.js";
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from "hyparquet/src/delta.js";
import { packedBits } from "../../../columns/arrow/buffers.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { ByteBuilder, bytesOf, dataViewOf } from "../../byte-builder.ts";
import { readHybrid } from "../hybrid.ts";
import type { DataPage } from "./pages.ts";

/** Byte k of every value stands in the k-th of as many streams as a value has bytes. */
function interleaved(streams: Uint8Array, count: number): Uint8Array {
  const width = Math.floor(streams.length / count);
  const plain = new Uint8Array(width * count);
  for (let stream = 0; stream < width; stream++) {
    for (let index = 0; index < count; index++) {
      plain[index * width + stream] = streams[stream * count + index];
    }
  }
  return plain;
}

/** Only arrays of varying length come after their lengths. */
export function plainArrays(arrays: readonly Uint8Array[], { type }: SchemaElement): Uint8Array {
  const plain = new ByteBuilder();
  for (const array of arrays) {
    if (type === "BYTE_ARRAY") {
      plain.appendWord(array.length);
    }
    plain.append(array);
  }
  return plain.bytes();
}

/** `count` is the number of values that are not NULL. */
export function plainValues(
  { encoding, values }: DataPage,
  count: number,
  element: SchemaElement,
): Uint8Array {
  if (count === 0) {
    return values;
  }
  const reader = { view: dataViewOf(values), offset: 0 };
  switch (encoding) {
    case "PLAIN":
      return values;
    case "RLE": {
      const flags = new Uint8Array(count);
      readHybrid(values.subarray(4), 1, flags);
      return packedBits(flags);
    }
    case "BYTE_STREAM_SPLIT":
      return interleaved(values, count);
    case "DELTA_BINARY_PACKED": {
      const numbers = element.type === "INT32" ? new Int32Array(count) : new BigInt64Array(count);
      deltaBinaryUnpack(reader, count, numbers);
      return bytesOf(numbers);
    }
    case "DELTA_BYTE_ARRAY":
    case "DELTA_LENGTH_BYTE_ARRAY": {
      const arrays: Uint8Array[] = [];
      const decode = encoding === "DELTA_BYTE_ARRAY" ? deltaByteArray : deltaLengthByteArray;
      decode(reader, count, arrays);
      return plainArrays(arrays, element);
    }
    case "ALP":
      return bytesOf(alpDecode(reader, count, element.type ?? "DOUBLE") as Float64Array);
    default:
      throw new SashframeError(
        "UNSUPPORTED",
        `The Parquet file has a page in an encoding that cannot be read (${encoding ?? "an unknown one"}). Write it again with the default encodings.`,
      );
  }
}

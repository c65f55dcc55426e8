/** Encodes the values of one column chunk, none of which is NULL. */
import { packedBits } from "../../../columns/arrow/buffers.ts";
import { dictionarySize } from "../../../columns/strings.ts";
import {
  type Dictionary,
  type FixedVector,
  type StringVector,
  type Vector,
  wordsOf,
} from "../../../columns/vector.ts";
import { checkFileSize } from "../../../protocol/files.ts";
import { ByteBuilder, bytesOf, dataViewOf } from "../../byte-builder.ts";
import { bitWidth, writeHybrid } from "../hybrid.ts";
import { primitiveFor } from "./shredding.ts";

export interface Encoded {
  readonly values: Uint8Array;
  readonly dictionary?: { readonly bytes: Uint8Array; readonly count: number };
}

/** Longer texts are copied by the runtime, whose call costs more than a short loop. */
const LONGEST_LOOPED = 96;

/** For each dictionary, a zero for each text. A chunk counts in it and then clears what it touched. */
const blankIndices = new WeakMap<Dictionary, Int32Array>();

function plainDecimals({ type, values, length }: FixedVector): Uint8Array {
  const physical = primitiveFor(type).type;
  if (physical === "FIXED_LEN_BYTE_ARRAY") {
    const bytes = bytesOf(values);
    return bytes.map((_, index) => bytes[index ^ 15]);
  }
  const words = wordsOf(values);
  const width = physical === "INT64" ? 2 : 1;
  const lows = new Int32Array(width * length);
  for (let word = 0; word < width; word++) {
    for (let row = 0; row < length; row++) {
      lows[width * row + word] = words[4 * row + word];
    }
  }
  return bytesOf(lows);
}

function plainValues(vector: FixedVector): Uint8Array {
  switch (vector.type.kind) {
    case "boolean":
      return packedBits(vector.values);
    case "tinyint":
    case "smallint":
      return bytesOf(new Int32Array(vector.values as Int16Array));
    case "decimal":
      return plainDecimals(vector);
    default:
      return bytesOf(vector.values);
  }
}

/** Each text after its length. */
function plainTexts({ offsets, bytes }: Dictionary, codes: Int32Array): Uint8Array {
  let size = 4 * codes.length;
  for (let index = 0; index < codes.length; index++) {
    size += offsets[codes[index] + 1] - offsets[codes[index]];
  }
  checkFileSize(size);
  const plain = new Uint8Array(size + 4);
  const [source, target] = [dataViewOf(bytes), dataViewOf(plain)];
  for (let index = 0, to = 0; index < codes.length; index++) {
    const from = offsets[codes[index]];
    const length = offsets[codes[index] + 1] - from;
    target.setInt32(to, length, true);
    to += 4;
    if (length > LONGEST_LOOPED || from + length + 4 > bytes.length) {
      plain.set(bytes.subarray(from, from + length), to);
    } else {
      // The last word may pass the text's end, where the next length goes.
      for (let byte = 0; byte < length; byte += 4) {
        target.setInt32(to + byte, source.getInt32(from + byte, true), true);
      }
    }
    to += length;
  }
  return plain.subarray(0, size);
}

/** The codes in use, in order of first appearance, and each row's position among them. */
function renumbered({ codes, dictionary }: StringVector): {
  used: Int32Array;
  indices: Int32Array;
} {
  const counted = blankIndices.get(dictionary) ?? new Int32Array(dictionarySize(dictionary));
  blankIndices.set(dictionary, counted);
  const used = new Int32Array(Math.min(codes.length, counted.length));
  const indices = new Int32Array(codes.length);
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (counted[code] === 0) {
      used[count] = code;
      counted[code] = ++count;
    }
    indices[row] = counted[code] - 1;
  }
  for (let index = 0; index < count; index++) {
    counted[used[index]] = 0;
  }
  return { used: used.subarray(0, count), indices };
}

/** Text with repeats gets a dictionary page; everything else is plain. */
export function encode(vector: Vector): Encoded {
  if (vector.layout !== "string") {
    return { values: plainValues(vector as FixedVector) };
  }
  const { used, indices } = renumbered(vector);
  if (2 * used.length > vector.length || vector.length === 0) {
    return { values: plainTexts(vector.dictionary, vector.codes) };
  }
  const values = new ByteBuilder();
  const width = Math.max(bitWidth(used.length - 1), 1);
  values.push(width);
  writeHybrid(values, indices, width);
  return {
    values: values.bytes(),
    dictionary: { bytes: plainTexts(vector.dictionary, used), count: used.length },
  };
}

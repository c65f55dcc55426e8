/** The checksum of gzip, zip, Parquet pages and Avro's Snappy blocks. */
import { dataViewOf } from "../byte-builder.ts";

const SLICES = 8;

/** Entry `256 * n + byte` is the remainder of that byte followed by n zeros. */
const TABLE = Int32Array.from({ length: 256 * SLICES }, (_, entry) => {
  let remainder = entry & 0xff;
  for (let bit = 0; bit < 8 * ((entry >> 8) + 1); bit++) {
    remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  }
  return remainder;
});

/**
 * Takes eight bytes a step (Kounavis and Berry's slicing). `before` is the checksum of the bytes that came
 * before these.
 */
export function crc32(bytes: Uint8Array, before = 0): number {
  const view = dataViewOf(bytes);
  let remainder = ~before;
  let index = 0;
  for (; index + SLICES <= bytes.length; index += SLICES) {
    const low = remainder ^ view.getInt32(index, true);
    const high = view.getInt32(index + 4, true);
    remainder =
      TABLE[0x700 | (low & 0xff)] ^
      TABLE[0x600 | ((low >>> 8) & 0xff)] ^
      TABLE[0x500 | ((low >>> 16) & 0xff)] ^
      TABLE[0x400 | (low >>> 24)] ^
      TABLE[0x300 | (high & 0xff)] ^
      TABLE[0x200 | ((high >>> 8) & 0xff)] ^
      TABLE[0x100 | ((high >>> 16) & 0xff)] ^
      TABLE[high >>> 24];
  }
  for (; index < bytes.length; index++) {
    remainder = TABLE[(remainder ^ bytes[index]) & 0xff] ^ (remainder >>> 8);
  }
  return ~remainder >>> 0;
}

export function checkIntact(isIntact: boolean): void {
  if (!isIntact) {
    throw new Error("its content does not match its checksum");
  }
}

export function checkChecksum(actual: number, expected: number): void {
  checkIntact(actual === expected >>> 0);
}

/** Decodes hexadecimal text, in which the kernels are shipped: gzip packs it a quarter smaller than base64. */

/** Newer engines decode natively, which spares the worker's start a little time. */
const { fromHex } = Uint8Array as { fromHex?(text: string): Uint8Array<ArrayBuffer> };

/** The value of a digit or of a letter from a to f, by its character code. */
function digitOf(code: number): number {
  return (code & 15) + 9 * (code >> 6);
}

export function bytesOfHex(hex: string): Uint8Array<ArrayBuffer> {
  if (fromHex) {
    return fromHex(hex);
  }
  const bytes = new Uint8Array(hex.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = 16 * digitOf(hex.charCodeAt(2 * index)) + digitOf(hex.charCodeAt(2 * index + 1));
  }
  return bytes;
}

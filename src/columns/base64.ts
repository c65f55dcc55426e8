/** Decodes base64, in which the kernels are shipped and Parquet holds its Arrow schema. */

/** Newer engines decode natively, which spares the worker's start a few milliseconds. */
const { fromBase64 } = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };

export function bytesOfBase64(base64: string): Uint8Array<ArrayBuffer> {
  if (fromBase64) {
    return fromBase64(base64);
  }
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    bytes[index] = text.charCodeAt(index);
  }
  return bytes;
}

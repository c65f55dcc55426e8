/** Hands the buffers in plain data to another thread without copying more than it must. */
import { transfer } from "comlink";

/** Smaller arrays are copied: it costs nothing, and they may be constants that are used again. */
const SMALLEST_TRANSFERRED = 4096;

type TypedArray = Uint8Array<ArrayBuffer>;

function mapArrays(data: unknown, change: (array: TypedArray) => TypedArray): unknown {
  if (ArrayBuffer.isView(data)) {
    return change(data as TypedArray);
  }
  if (Array.isArray(data)) {
    return data.map((element) => mapArrays(element, change));
  }
  if (typeof data !== "object" || data === null || data instanceof Blob) {
    return data;
  }
  const entries = Object.entries(data).map(([key, value]) => [key, mapArrays(value, change)]);
  return Object.fromEntries(entries);
}

export function addBuffersOf(data: unknown, buffers: Set<ArrayBuffer>): void {
  mapArrays(data, (array) => {
    buffers.add(array.buffer);
    return array;
  });
}

/** The bytes of all the buffers in `data`. */
export function bytesIn(data: unknown): number {
  const buffers = new Set<ArrayBuffer>();
  addBuffersOf(data, buffers);
  return [...buffers].reduce((sum, buffer) => sum + buffer.byteLength, 0);
}

/**
 * `data`, marked for Comlink to transfer. An array is copied first if `mustKeep` its buffer, or if it is
 * only a small part of it.
 */
export function transferring<Data extends object>(
  data: Data,
  mustKeep: (buffer: ArrayBuffer) => boolean = () => false,
): Data {
  const sent = new Map<TypedArray, TypedArray>();
  const moved = mapArrays(data, (array) => {
    const isWorthMoving =
      array.byteLength >= Math.max(SMALLEST_TRANSFERRED, array.buffer.byteLength / 2);
    const leaving =
      sent.get(array) ?? (isWorthMoving && !mustKeep(array.buffer) ? array : array.slice());
    sent.set(array, leaving);
    return leaving;
  });
  const buffers = new Set(Array.from(sent.values(), (array) => array.buffer));
  return transfer(moved as Data, [...buffers]);
}

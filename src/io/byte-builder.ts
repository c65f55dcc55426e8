/** Bytes that grow at the end. */
import { MAX_BYTES } from "../plan/limits.ts";
import { checkFileSize } from "../protocol/files.ts";

const encoder = new TextEncoder();

export class ByteBuilder {
  #bytes: Uint8Array<ArrayBuffer>;
  length = 0;

  constructor(capacity = 64) {
    this.#bytes = new Uint8Array(capacity);
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    const needed = this.length + count;
    if (needed > this.#bytes.length) {
      checkFileSize(needed);
      const larger = new Uint8Array(Math.min(Math.max(needed, 2 * this.#bytes.length), MAX_BYTES));
      larger.set(this.bytes());
      this.#bytes = larger;
    }
  }

  push(byte: number): void {
    this.reserve(1);
    this.#bytes[this.length++] = byte;
  }

  append(bytes: ArrayLike<number>): void {
    this.reserve(bytes.length);
    this.#bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Appends 32 bits, the low byte first. */
  appendWord(word: number): void {
    for (let shift = 0; shift < 32; shift += 8) {
      this.push(word >>> shift);
    }
  }

  /** Appends `count` bytes copied from `distance` back, which may be some of those being appended. */
  repeat(distance: number, count: number): void {
    if (!(distance > 0 && distance <= this.length && count >= 0)) {
      throw new Error("compressed data refers to bytes before its start");
    }
    this.reserve(count);
    for (const end = this.length + count; this.length < end; this.length++) {
      this.#bytes[this.length] = this.#bytes[this.length - distance];
    }
  }

  appendText(text: string): void {
    this.append(encoder.encode(text));
  }

  /** A view, not a copy. */
  bytes(): Uint8Array<ArrayBuffer> {
    return this.#bytes.subarray(0, this.length);
  }
}

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Whether the bytes at `position` are `mark`, each of whose characters stands for one byte. */
export function hasMark(bytes: Uint8Array, mark: string, position = 0): boolean {
  return [...mark].every((character, index) => bytes[position + index] === character.charCodeAt(0));
}

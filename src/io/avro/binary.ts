/** Avro's binary encoding of primitives. (The libraries for Avro compile schemas with `new Function`.) */
import { ByteBuilder, dataViewOf } from "../byte-builder.ts";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

export const MAGIC = "Obj\x01";
export const SYNC_BYTES = 16;
/** Spark's property for the types that Avro lacks; we use it for intervals. */
export const SPARK_TYPE = "spark.sql.catalyst.type";
/** Our properties: `tinyint` or `smallint` on an int, and a field's name where Avro forbids it. */
export const NARROW_TYPE = "sashframe.type";
export const TRUE_NAME = "sashframe.name";

export class AvroReader {
  position = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = dataViewOf(bytes);
  }

  get remaining(): number {
    return this.#bytes.length - this.position;
  }

  #advance(count: number): number {
    if (!(count >= 0 && count <= this.remaining)) {
      throw new Error("it ends in the middle of a value");
    }
    this.position += count;
    return this.position - count;
  }

  byte(): number {
    return this.#bytes[this.#advance(1)];
  }

  /** A zigzag varint, exact up to 2^52. */
  number(): number {
    let zigzag = 0;
    let byte = 0x80;
    for (let weight = 1; byte >= 0x80; weight *= 0x80) {
      byte = this.byte();
      zigzag += (byte & 0x7f) * weight;
    }
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
  }

  long(): bigint {
    const start = this.position;
    const near = this.number();
    if (this.position - start <= 7) {
      return BigInt(near);
    }
    let zigzag = 0n;
    for (let at = Math.min(this.position, start + 10) - 1; at >= start; at--) {
      zigzag = (zigzag << 7n) | BigInt(this.#bytes[at] & 0x7f);
    }
    return (zigzag >> 1n) ^ -(zigzag & 1n);
  }

  float(): number {
    return this.#view.getFloat32(this.#advance(4), true);
  }

  double(): number {
    return this.#view.getFloat64(this.#advance(8), true);
  }

  fixed(size: number): Uint8Array {
    return this.#bytes.subarray(this.#advance(size), this.position);
  }

  bytes(): Uint8Array {
    return this.fixed(this.number());
  }

  string(): string {
    return decoder.decode(this.bytes());
  }

  /** The items of an array or a map, which come in counted blocks. */
  items<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.number(); count !== 0; count = this.number()) {
      if (count < 0) {
        // A negative count is followed by the block's size.
        this.number();
      }
      // Only items of the type null take no bytes, and nobody stores many of those.
      if (!(items.length + Math.abs(count) <= this.#bytes.length + 0xffff)) {
        throw new Error("an array is longer than its block");
      }
      for (let index = Math.abs(count); index > 0; index--) {
        items.push(read());
      }
    }
    return items;
  }
}

export class AvroWriter extends ByteBuilder {
  readonly #scratch = new DataView(new ArrayBuffer(8));
  readonly #scratchBytes = new Uint8Array(this.#scratch.buffer);

  number(value: number): void {
    let zigzag = value < 0 ? -2 * value - 1 : 2 * value;
    for (; zigzag >= 0x80; zigzag = Math.floor(zigzag / 0x80)) {
      this.push((zigzag % 0x80) | 0x80);
    }
    this.push(zigzag);
  }

  long(value: bigint): void {
    let zigzag = (value << 1n) ^ (value >> 63n);
    for (; zigzag >= 0x80n; zigzag >>= 7n) {
      this.push(Number(zigzag & 0x7fn) | 0x80);
    }
    this.push(Number(zigzag));
  }

  float(value: number): void {
    this.#scratch.setFloat32(0, value, true);
    this.append(this.#scratchBytes.subarray(0, 4));
  }

  double(value: number): void {
    this.#scratch.setFloat64(0, value, true);
    this.append(this.#scratchBytes);
  }

  sized(bytes: ArrayLike<number>): void {
    this.number(bytes.length);
    this.append(bytes);
  }

  string(text: string): void {
    this.sized(encoder.encode(text));
  }
}

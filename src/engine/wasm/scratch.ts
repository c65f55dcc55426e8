/** The kernels, and their memory as a stack of scratch space. */
import type { instantiate } from "../../../build/kernels.js";
import kernelBytes from "../../../build/kernels-bytes.ts";
import { SashframeError } from "../../plan/errors.ts";

export type Kernels = Awaited<ReturnType<typeof instantiate>>;

/** An address in wasm memory, from 0 up to 4 GiB. A kernel's result needs `>>> 0` to become one. */
export type Pointer = number;

interface ArrayClass<View> {
  new (buffer: ArrayBuffer, offset: number, length: number): View;
}

const PAGE = 65_536;
const ADDRESS_SPACE = 65_535 * PAGE;
/** Blocks are aligned and padded to this, so that a vector instruction may run past a block's end. */
const ALIGNMENT = 16;

function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}

export class Scratch {
  readonly kernels: Kernels;
  #top: Pointer;

  constructor(kernels: Kernels) {
    this.kernels = kernels;
    this.#top = aligned(kernels.heapBase() + 1);
  }

  static async create(): Promise<Scratch> {
    const bytes = Uint8Array.from(atob(kernelBytes), (character) => character.charCodeAt(0));
    const { instance } = await WebAssembly.instantiate(bytes);
    return new Scratch(instance.exports as Kernels);
  }

  /** A block that holds whatever was there before. Its address is never 0. */
  allocate(bytes: number): Pointer {
    const start = this.#top;
    const end = start + aligned(bytes) + ALIGNMENT;
    if (end > ADDRESS_SPACE) {
      throw new SashframeError(
        "LIMIT_EXCEEDED",
        "This step needs more than the 4 GiB of working memory that WebAssembly allows. Use fewer rows.",
      );
    }
    const { memory } = this.kernels;
    if (end > memory.buffer.byteLength) {
      memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE));
    }
    this.#top = end;
    return start;
  }

  copyIn(array: ArrayBufferView): Pointer {
    const pointer = this.allocate(array.byteLength);
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    this.view(Uint8Array, pointer, bytes.length).set(bytes);
    return pointer;
  }

  /** A window on wasm memory, good until the next `allocate`. Call `slice()` to keep its content. */
  view<View>(arrayClass: ArrayClass<View>, pointer: Pointer, length: number): View {
    return new arrayClass(this.kernels.memory.buffer, pointer, length);
  }

  /** Runs `work`, then releases all that it allocated. */
  async scope<T>(work: () => T | Promise<T>): Promise<T> {
    const top = this.#top;
    try {
      return await work();
    } finally {
      this.#top = top;
    }
  }
}

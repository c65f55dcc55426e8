/** The kernels, and their memory as a stack of scratch space. */

import type { instantiate } from "../../../build/kernels.js";
import kernelBytes from "../../../build/kernels-bytes.js";
import { bytesOfHex } from "../../columns/hex.ts";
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
/** Memory up to this size is kept for good, and more for only so long after it was last needed. */
const RETAINED_BYTES = 128 * 2 ** 20;
const RETAINED_MILLISECONDS = 10_000;

function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}

function tooLarge(limit: string): SashframeError {
  return new SashframeError(
    "LIMIT_EXCEEDED",
    `This step needs more than ${limit}. Use fewer rows.`,
  );
}

export class Scratch {
  readonly #module: WebAssembly.Module;
  #kernels: Kernels;
  /** Reading `memory.buffer` is slow enough to show in a loop over chunks. */
  #buffer: ArrayBuffer;
  #top: Pointer;
  #depth = 0;
  /** Whether the work in hand has gone past `RETAINED_BYTES`. */
  #isLarge = false;
  #isStale = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
    this.#kernels = new WebAssembly.Instance(module).exports as Kernels;
    this.#buffer = this.#kernels.memory.buffer;
    this.#top = aligned(this.#kernels.heapBase() + 1);
  }

  static create(): Scratch {
    return new Scratch(new WebAssembly.Module(bytesOfHex(kernelBytes)));
  }

  /** The same from the start of the outermost scope to its end. */
  get kernels(): Kernels {
    return this.#kernels;
  }

  get memory(): WebAssembly.Memory {
    return this.#kernels.memory;
  }

  /** A block that holds whatever was there before. Its address is never 0. */
  allocate(bytes: number): Pointer {
    const start = this.#top;
    const end = start + aligned(bytes) + ALIGNMENT;
    if (end > ADDRESS_SPACE) {
      throw tooLarge("the 4 GiB of working memory that WebAssembly allows");
    }
    this.#isLarge ||= end > RETAINED_BYTES;
    if (end > this.#buffer.byteLength) {
      this.#grow(end);
    }
    this.#top = end;
    return start;
  }

  #grow(bytes: number): void {
    const { memory } = this.#kernels;
    const held = memory.buffer.byteLength;
    try {
      memory.grow(Math.ceil((bytes - held) / PAGE));
    } catch {
      throw tooLarge(
        `the ${Math.ceil(held / 2 ** 20)} MiB of working memory that this device gave`,
      );
    }
    this.#buffer = memory.buffer;
  }

  allocateZeroed(bytes: number): Pointer {
    const pointer = this.allocate(bytes);
    this.view(Uint8Array, pointer, bytes).fill(0);
    return pointer;
  }

  write(pointer: Pointer, array: ArrayBufferView): void {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    this.view(Uint8Array, pointer, bytes.length).set(bytes);
  }

  copyIn(array: ArrayBufferView): Pointer {
    const pointer = this.allocate(array.byteLength);
    this.write(pointer, array);
    return pointer;
  }

  /** A window on wasm memory, good until the next `allocate`. Call `slice()` to keep its content. */
  view<View>(arrayClass: ArrayClass<View>, pointer: Pointer, length: number): View {
    return new arrayClass(this.#buffer, pointer, length);
  }

  /** `scope`, inside another, for work that never waits. */
  briefly(work: () => void): void {
    const top = this.#top;
    work();
    this.#top = top;
  }

  /** Runs `work`, then releases all that it allocated. */
  async scope<T>(work: () => T | Promise<T>): Promise<T> {
    const top = this.#top;
    this.#depth++;
    try {
      return await work();
    } finally {
      this.#top = top;
      this.#depth--;
      this.#settle();
    }
  }

  /**
   * Wasm memory cannot shrink, so a large one is given back by starting a new instance. That waits until
   * no large step has run for a while, because touching fresh memory costs more than most steps do.
   */
  #settle(): void {
    if (this.#depth > 0) {
      return;
    }
    if (this.#isLarge) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        this.#isStale = true;
        this.#settle();
      }, RETAINED_MILLISECONDS);
      // In Node, a timer would keep the process alive.
      this.#timer.unref?.();
    } else if (this.#isStale) {
      this.#kernels = new WebAssembly.Instance(this.#module).exports as Kernels;
      this.#buffer = this.#kernels.memory.buffer;
    }
    this.#isLarge = false;
    this.#isStale = false;
  }
}

/** The text kernels (asm/text.ts), and their memory, which holds one block of rows at a time. */
import type { instantiate } from "../../../../build/text.js";
import moduleBytes from "../../../../build/text-bytes.js";
import { bytesOfHex } from "../../../columns/hex.ts";
import { SashframeError } from "../../../plan/errors.ts";

export type TextKernels = Awaited<ReturnType<typeof instantiate>>;

/** Something that a kernel may ask about a character. The kernels remember the answers by its number. */
export interface Question {
  readonly number: number;
  answer(codePoint: number): bigint;
}

let lastQuestion = 0;

export function question(answer: Question["answer"]): Question {
  return { number: ++lastQuestion, answer };
}

const PAGE = 65_536;
/** Addresses stay positive as 32-bit integers, with room to spare for a regular expression's stack. */
const MOST_BYTES = 1_000_000_000;
const MOST_KEPT_BYTES = 64 * 2 ** 20;
/** Blocks are aligned and padded to this, so that a vector instruction may run past a block's end. */
const ALIGNMENT = 32;

let compiled: WebAssembly.Module | undefined;
let spare: Workspace | undefined;

export class Workspace {
  readonly kernels: TextKernels;
  readonly #questions = new Map<number, Question>();
  #bytes = new Uint8Array(0);
  #top = 0;

  private constructor() {
    compiled ??= new WebAssembly.Module(bytesOfHex(moduleBytes));
    const answer = (number: number, codePoint: number): bigint =>
      (this.#questions.get(number) as Question).answer(codePoint);
    this.kernels = new WebAssembly.Instance(compiled, { host: { answer } }).exports as TextKernels;
  }

  /** An empty workspace, which is the caller's alone, across pauses too, until `giveBack`. */
  static borrow(): Workspace {
    const space = spare ?? new Workspace();
    spare = undefined;
    space.#top = space.kernels.heapBase();
    space.allocate(0);
    return space;
  }

  /** Wasm memory cannot shrink, so a large one is left to the garbage collector. */
  giveBack(): void {
    this.#questions.clear();
    if (this.bytes.length <= MOST_KEPT_BYTES) {
      spare = this;
    }
  }

  /** All of the memory. The view is good until the next allocation or kernel. */
  get bytes(): Uint8Array {
    // Growing the memory empties the old view.
    if (this.#bytes.length === 0) {
      this.#bytes = new Uint8Array(this.kernels.memory.buffer);
    }
    return this.#bytes;
  }

  /** A view that lasts as `bytes` does. */
  words(address: number, count: number): Int32Array {
    return new Int32Array(this.bytes.buffer, address, count);
  }

  allocate(size: number): number {
    const start = Math.ceil(this.#top / ALIGNMENT) * ALIGNMENT;
    this.#top = start + size + ALIGNMENT;
    if (this.#top > MOST_BYTES) {
      const message = "One row's texts are too long for a function to work on. Cut them up first.";
      throw new SashframeError("LIMIT_EXCEEDED", message);
    }
    if (this.#top > this.bytes.length) {
      this.#grow();
    }
    return start;
  }

  copyIn({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const address = this.allocate(byteLength);
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), address);
    return address;
  }

  /** Lets the kernels ask this, and gives the number by which they do. */
  pose(posed: Question): number {
    this.#questions.set(posed.number, posed);
    return posed.number;
  }

  #grow(): void {
    try {
      this.kernels.memory.grow(Math.ceil((this.#top - this.bytes.length) / PAGE));
    } catch {
      const message = "This device has too little memory for these texts. Use shorter ones.";
      throw new SashframeError("LIMIT_EXCEEDED", message);
    }
  }
}

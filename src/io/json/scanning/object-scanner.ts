/** Drives the kernel that splits JSON objects into cells, a window at a time. */

import jsonBytes from "../../../../build/json-bytes.js";
import {
  type JsonKernels,
  kernelStarter,
  MOST_RECORDS,
  type Place,
  WindowScanner,
} from "../../scan/window-scanner.ts";
import { Unusual } from "./unusual.ts";

/** Where a file's rows start, and what holds them. */
export interface ObjectRun {
  readonly start: Place;
  /** `array` ends at its bracket; `document` is an array after which the file must end. */
  readonly form: "lines" | "sequence" | "array" | "document";
}

export interface Key {
  readonly name: string;
  /** The position of the key whose objects it is in, or -1 for a row's own. */
  readonly parent: number;
}

const LONGEST_WINDOW = 1 << 23;
const KEY_WORDS = 4;
const startKernels = kernelStarter<JsonKernels>(jsonBytes);
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class ObjectScanner extends WindowScanner<JsonKernels> {
  /** Those met so far, in the order of their cells. */
  readonly keys: Key[] = [];

  static async open(text: Uint8Array): Promise<ObjectScanner> {
    const scanner = new ObjectScanner(await startKernels(), text);
    scanner.kernels.setQuotesTellKind(true);
    return scanner;
  }

  /** Scans the run's windows, and gives each one's count of records. */
  *windows({ start, form }: ObjectRun): Generator<number> {
    const { kernels } = this;
    const isArray = form === "array" || form === "document";
    kernels.setObjectsForm(isArray, form === "lines");
    this.next = start;
    while (!this.isDone && !kernels.isArrayClosed()) {
      const count = this.scanWindow((from, to, isLast, line) => {
        const isLongest = to - from >= LONGEST_WINDOW;
        const found = kernels.scanObjects(
          from,
          to,
          isLast,
          line,
          this.cells,
          this.cellsEnd,
          this.records,
          MOST_RECORDS,
          isLongest,
        );
        if (found < 0) {
          throw new Unusual();
        }
        return found;
      });
      this.#learnKeys();
      yield count;
    }
    const isFollowed =
      form === "document" && this.text.subarray(this.next.position).some((byte) => byte > 32);
    if (isFollowed || (isArray && !kernels.isArrayClosed())) {
      throw new Unusual();
    }
  }

  #learnKeys(): void {
    for (let key = this.keys.length; key < this.kernels.keyCount(); key++) {
      const [text, length, parent] = this.words(
        this.kernels.KEYS.value + 4 * KEY_WORDS * key,
        KEY_WORDS,
      );
      this.keys.push({ name: decoder.decode(this.bytes(text, length)), parent: parent | 0 });
    }
  }
}

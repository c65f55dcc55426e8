/** Gathers a chunk's arrays, maps or structs, whose rows may come in any order. */
import { take } from "../../../columns/select.ts";
import { vectorOf } from "../../../columns/values.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { DataType } from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import { spend } from "../work.ts";
import { Collector } from "./collector.ts";

/** Values become a vector once they have this many elements, which keeps the JavaScript heap small. */
const MOST_HELD = 1 << 18;

export class NestedRows {
  readonly #type: DataType;
  /** For each row, its place in the order of arrival; -1 makes it NULL. */
  readonly #places: Int32Array;
  readonly #collector: Collector;
  #held: Value[] = [];
  #heldElements = 0;

  constructor(type: DataType, length: number) {
    this.#type = type;
    this.#places = new Int32Array(length).fill(-1);
    this.#collector = new Collector(0);
  }

  set(row: number, value: Value): void {
    const elements = (value as readonly Value[] | null)?.length ?? 0;
    this.#places[row] = this.#collector.length + this.#held.push(value) - 1;
    this.#heldElements += elements;
    spend(elements);
    if (this.#heldElements > MOST_HELD) {
      this.#flush();
    }
  }

  /** Sets row `to[i]` to row `from[i]` of a vector of the same type. */
  copy(source: Vector, from: Int32Array, to: Int32Array): void {
    if (this.#held.length > 0) {
      this.#flush();
    }
    for (let index = 0; index < to.length; index++) {
      this.#places[to[index]] = this.#collector.length + index;
    }
    this.#collector.add(take(source, from));
  }

  finish(): Vector {
    if (this.#held.length > 0 || this.#collector.length === 0) {
      this.#flush();
    }
    const arrived = { ...this.#collector.finish(), type: this.#type };
    const isInOrder =
      arrived.length === this.#places.length && this.#places.every((place, row) => place === row);
    return isInOrder ? arrived : take(arrived, this.#places);
  }

  #flush(): void {
    this.#collector.add(vectorOf(this.#type, this.#held));
    this.#held = [];
    this.#heldElements = 0;
  }
}

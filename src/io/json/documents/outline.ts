/** Parses a document that may be the whole file: in steps that can be cancelled, and without its long runs of rows. */
import type { Task } from "../../../protocol/task.ts";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  type Json,
  type JsonObject,
  type JsonParser,
  OPEN_ARRAY,
  OPEN_OBJECT,
} from "../parser.ts";

/** Where an array or an object stands in the file, and how many parts it has there. */
export interface Extent {
  readonly start: number;
  readonly count: number;
}

const PARTS_PER_CHECKPOINT = 1024;
/** Past this depth, and this many parts of one value, parts are parsed in one step. */
const MOST_DEPTH = 12;
const MOST_ENTERED = 64;

function add(parent: Json[] | JsonObject, key: string, part: Json): void {
  if (parent instanceof Map) {
    parent.set(key, part);
  } else {
    parent.push(part);
  }
}

export class Outline {
  root: Json = null;
  /** Whether any row was left out. */
  isAbridged = false;
  /** Of the arrays and objects that were entered. */
  readonly extents = new Map<Json, Extent>();
  readonly #parser: JsonParser;
  readonly #task: Task;
  readonly #keepsRows: boolean;

  private constructor(parser: JsonParser, task: Task, keepsRows: boolean) {
    this.#parser = parser;
    this.#task = task;
    this.#keepsRows = keepsRows;
  }

  /** Unless `keepsRows`, only the first of a run of objects is kept: rows are read again once they are found. */
  static async parse(
    parser: JsonParser,
    start: number,
    keepsRows: boolean,
    task: Task,
  ): Promise<Outline> {
    const outline = new Outline(parser, task, keepsRows);
    parser.position = start;
    outline.root = await outline.#value(0);
    return outline;
  }

  async #value(depth: number): Promise<Json> {
    const parser = this.#parser;
    const first = parser.peek();
    if (depth > MOST_DEPTH || (first !== OPEN_ARRAY && first !== OPEN_OBJECT)) {
      return parser.value(depth);
    }
    const start = parser.position++;
    const value: Json[] | JsonObject = first === OPEN_ARRAY ? [] : new Map();
    const closer = first === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT;
    let count = 0;
    for (; !parser.accept(closer); parser.endItem(closer)) {
      const key = value instanceof Map ? parser.key() : "";
      if (this.#isLaterRow(value)) {
        parser.members(() => undefined);
        this.isAbridged = true;
      } else {
        const part = count < MOST_ENTERED ? await this.#value(depth + 1) : parser.value(depth + 1);
        add(value, key, part);
      }
      if (++count % PARTS_PER_CHECKPOINT === 0) {
        await this.#task.checkpoint();
      }
    }
    this.extents.set(value, { start, count });
    return value;
  }

  #isLaterRow(parent: Json[] | JsonObject): boolean {
    return (
      !this.#keepsRows &&
      Array.isArray(parent) &&
      parent.at(-1) instanceof Map &&
      this.#parser.peek() === OPEN_OBJECT
    );
  }
}

/** Decodes the pages of one primitive column. */
import type { ColumnMetaData, SchemaTree } from "hyparquet";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { binaryAsText } from "../../../columns/arrow/foreign-values.ts";
import { take } from "../../../columns/select.ts";
import { dictionarySize } from "../../../columns/strings.ts";
import { vectorOf } from "../../../columns/values.ts";
import type { StringVector, Vector } from "../../../columns/vector.ts";
import { checkRowCount } from "../../../plan/limits.ts";
import { checkFileSize } from "../../../protocol/files.ts";
import type { ByteRange } from "../../../protocol/sources.ts";
import type { Task } from "../../../protocol/task.ts";
import { joined } from "../../parts.ts";
import type { RangedFile } from "../../ranged-file.ts";
import { bitWidth, readHybrid } from "../hybrid.ts";
import { plainValues } from "./encodings.ts";
import type { LeafType } from "./leaf-types.ts";
import { type DataPage, type DictionaryPage, type Expand, type Levels, pagesOf } from "./pages.ts";

/** A column as Dremel shreds it: an entry for each value, NULL or empty list. */
export interface Leaf {
  /** How many of the optional and repeated levels above each entry are present. */
  readonly definition: Uint8Array;
  /** The level of list that each entry continues; 0 starts a row. Empty outside lists. */
  readonly repetition: Uint8Array;
  /** Each entry's value, or NULL. */
  readonly values: Vector;
}

/** A primitive column's pages in one row group. */
export interface Chunk extends ByteRange {
  readonly metadata: ColumnMetaData;
  readonly expand: Expand;
}

/** Chunks are fetched together up to this size, which bounds the undecoded bytes in memory. */
const BYTES_PER_FETCH = 1 << 24;

/** `wanted` is the greatest level. */
function countOf(levels: Uint8Array, wanted: number): number {
  if (wanted === 0 || (wanted === 1 && !levels.includes(0))) {
    return levels.length;
  }
  let count = 0;
  for (let entry = 0; entry < levels.length; entry++) {
    count += +(levels[entry] === wanted);
  }
  return count;
}

function checkIndices(indices: Int32Array, length: number): void {
  for (let index = 0; index < indices.length; index++) {
    if (indices[index] >>> 0 >= length) {
      throw new Error("a page refers to a value that it does not hold");
    }
  }
}

/** For each entry at the level `present`, the next of `indices` or else the next number; for others, -1. */
function spread(definition: Uint8Array, present: number, indices?: Int32Array): Int32Array {
  const rows = new Int32Array(definition.length);
  for (let entry = 0, next = 0; entry < rows.length; entry++) {
    if (definition[entry] === present) {
      rows[entry] = indices ? indices[next] : next;
      next++;
    } else {
      rows[entry] = -1;
    }
  }
  return rows;
}

class LeafReader {
  readonly levels: Levels;
  readonly #path: SchemaTree[];
  readonly #type: LeafType;
  readonly #definition: Uint8Array;
  readonly #repetition: Uint8Array;
  readonly #pages: Vector[] = [];
  #dictionary: Vector;
  #entryCount = 0;

  constructor(path: SchemaTree[], type: LeafType, entryCount: number) {
    this.levels = {
      definition: getMaxDefinitionLevel(path),
      repetition: getMaxRepetitionLevel(path.slice(1)),
    };
    this.#path = path;
    this.#type = type;
    this.#definition = new Uint8Array(entryCount);
    this.#repetition = new Uint8Array(this.levels.repetition > 0 ? entryCount : 0);
    this.#dictionary = vectorOf(type.type, []);
  }

  add(page: DictionaryPage | DataPage): void {
    if (page.kind === "dictionary") {
      this.#dictionary = this.#type.convert(page.values, page.count);
      return;
    }
    const start = this.#entryCount;
    this.#entryCount += page.count;
    const definition = this.#definition.subarray(start, this.#entryCount);
    const repetition = this.#repetition.subarray(start, this.#entryCount);
    readHybrid(page.definition, bitWidth(this.levels.definition), definition);
    readHybrid(page.repetition, bitWidth(this.levels.repetition), repetition);
    this.#pages.push(this.#valuesOf(page, definition));
  }

  #valuesOf(page: DataPage, definition: Uint8Array): Vector {
    const present = this.levels.definition;
    const count = countOf(definition, present);
    const hasNulls = count < page.count;
    if (page.encoding?.endsWith("_DICTIONARY")) {
      const indices = new Int32Array(count);
      readHybrid(page.values.subarray(1), page.values[0] ?? 0, indices);
      checkIndices(indices, this.#dictionary.length);
      return take(this.#dictionary, hasNulls ? spread(definition, present, indices) : indices);
    }
    const { element } = this.#path[this.#path.length - 1];
    const values = this.#type.convert(plainValues(page, count, element), count);
    if (values.length !== count) {
      throw new Error("a page refers to a value that it does not hold");
    }
    return hasNulls ? take(values, spread(definition, present)) : values;
  }

  async finish(task: Task): Promise<Leaf> {
    const { type, foreign } = this.#type;
    const stored = await joined(type, this.#pages, task);
    const values = foreign === "binary" ? asText(stored as StringVector) : stored;
    return { definition: this.#definition, repetition: this.#repetition, values };
  }
}

function asText(binary: StringVector): Vector {
  const { offsets, bytes } = binary.dictionary;
  const entries = Array.from({ length: dictionarySize(binary.dictionary) }, (_, code) =>
    bytes.subarray(offsets[code], offsets[code + 1]),
  );
  return { ...take(binaryAsText(entries), binary.codes), validity: binary.validity };
}

function* fetchesOf(chunks: readonly Chunk[]): Generator<Chunk[]> {
  let together: Chunk[] = [];
  let size = 0;
  for (const chunk of chunks) {
    checkFileSize(chunk.end - chunk.start);
    if (size > 0 && size + chunk.end - chunk.start > BYTES_PER_FETCH) {
      yield together;
      together = [];
      size = 0;
    }
    together.push(chunk);
    size += chunk.end - chunk.start;
  }
  if (together.length > 0) {
    yield together;
  }
}

/** `path` leads from the schema's root to the column. */
export async function readLeaf(
  file: RangedFile,
  { path, leafType }: { readonly path: SchemaTree[]; readonly leafType: LeafType },
  chunks: readonly Chunk[],
  task: Task,
): Promise<Leaf> {
  const filled = chunks.filter(({ metadata }) => metadata.num_values > 0n);
  const entryCount = filled.reduce((sum, { metadata }) => sum + Number(metadata.num_values), 0);
  checkRowCount(entryCount, "A column of the file");
  const reader = new LeafReader(path, leafType, entryCount);
  for (const together of fetchesOf(filled)) {
    const fetched = await file.read(together);
    for (const [index, { metadata, expand }] of together.entries()) {
      for (const page of pagesOf(fetched[index], metadata, reader.levels, expand)) {
        reader.add(page);
        await task.checkpoint();
      }
    }
  }
  return reader.finish(task);
}

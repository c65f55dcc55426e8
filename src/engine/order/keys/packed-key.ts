/** All of a row's key parts as one string of bits, each part cut down to the range that it really uses. */
import { slice, take } from "../../../columns/select.ts";
import type { Vector } from "../../../columns/vector.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import { bitsFor, CHUNK_ROWS, NEW_PARTITION, type Workspace } from "../row-order.ts";
import type { KeyPart, KeyStage } from "./key-parts.ts";

/** A part's bits: each key's distance from `origin`, less the low `zeros` bits that are always zero. */
interface Field {
  readonly part: KeyPart;
  readonly origin: bigint;
  readonly zeros: number;
  readonly bits: number;
}

/** Some consecutive bits of the key, and where the lowest of them goes in a word. */
export interface KeySpan {
  /** From 0, the most significant. */
  readonly firstBit: number;
  readonly bits: number;
  readonly shift: number;
}

function bitLength(value: bigint): number {
  return value === 0n ? 0 : value.toString(2).length;
}

/** A part's least and greatest key, and the bits in which any two of its keys differ. */
export async function measure(
  part: KeyPart,
  stage: KeyStage,
  workspace: Workspace,
): Promise<{ least: bigint; greatest: bigint; varying: bigint }> {
  const { scratch, task } = workspace;
  const { vector, wide, sample } = part;
  const range = scratch.copyIn(BigInt64Array.of(sample, sample, 0n));
  const measureChunk = (start: number, end: number): void => {
    stage.load(part, slice(vector, start, end));
    scratch.kernels.measureKeys(stage.keys, wide, end - start, sample, range);
  };
  await inChunks(vector.length, task, measureChunk, CHUNK_ROWS);
  const [least, greatest, varying] = scratch.view(BigInt64Array, range, 3);
  return { least, greatest, varying };
}

async function measuredField(part: KeyPart, stage: KeyStage, workspace: Workspace): Promise<Field> {
  if (part.reading.kind === "validity" || part.reading.kind === "code") {
    return wholeField(part);
  }
  const { least, greatest, varying } = await measure(part, stage, workspace);
  const zeros = varying === 0n ? 0 : bitLength(BigInt.asUintN(64, varying & -varying)) - 1;
  const origin = part.descending ? greatest : least;
  return { part, origin, zeros, bits: bitLength(greatest - least) - zeros };
}

/** The field that holds any key of its type, or of its dictionary. */
function wholeField(part: KeyPart): Field {
  const { reading, descending } = part;
  if (reading.kind === "validity" || reading.kind === "code") {
    const count = reading.kind === "code" ? reading.count : 2;
    return { part, origin: BigInt(descending ? count - 1 : 0), zeros: 0, bits: bitsFor(count) };
  }
  const bits = part.wide ? 64 : 32;
  const least = -(1n << BigInt(bits - 1));
  return { part, origin: descending ? ~least : least, zeros: 0, bits };
}

function totalBits(fields: readonly Field[]): number {
  return fields.reduce((sum, field) => sum + field.bits, 0);
}

export class PackedKey {
  readonly bits: number;
  /** How many of the first bits belong to partition keys. */
  readonly partitionBits: number;
  readonly #fields: readonly Field[];
  readonly #stage: KeyStage;
  readonly #workspace: Workspace;

  private constructor(fields: readonly Field[], stage: KeyStage, workspace: Workspace) {
    this.#fields = fields;
    this.#stage = stage;
    this.#workspace = workspace;
    this.bits = totalBits(fields);
    this.partitionBits = totalBits(fields.filter(({ part }) => part.level === NEW_PARTITION));
  }

  static async of(
    parts: readonly KeyPart[],
    stage: KeyStage,
    workspace: Workspace,
  ): Promise<PackedKey> {
    const fields: Field[] = [];
    for (const part of parts) {
      fields.push(await measuredField(part, stage, workspace));
    }
    return new PackedKey(fields, stage, workspace);
  }

  /** For work that reads only the first word, which need not measure parts that all but fit in it. */
  static async forPrefixes(
    parts: readonly KeyPart[],
    stage: KeyStage,
    workspace: Workspace,
  ): Promise<PackedKey> {
    const whole = new PackedKey(parts.map(wholeField), stage, workspace);
    return whole.bits <= 65 ? whole : PackedKey.of(parts, stage, workspace);
  }

  /** As many bits from `firstBit` on as fit in a word above its low `shift` bits. */
  span(firstBit: number, shift: number): KeySpan {
    return { firstBit, bits: Math.min(this.bits - firstBit, 64 - shift), shift };
  }

  /** Adds `span` to the words of a chunk: the rows from `start` up to `end`. */
  packRange(span: KeySpan, start: number, end: number, words: Pointer): void {
    this.#pack(span, (vector) => slice(vector, start, end), words);
  }

  /** Adds `span` to the words of a chunk: the given rows. */
  packRows(span: KeySpan, rows: Int32Array, words: Pointer): void {
    this.#pack(span, (vector) => take(vector, rows), words);
  }

  #pack(span: KeySpan, chunkOf: (vector: Vector) => Vector, words: Pointer): void {
    const { kernels } = this.#workspace.scratch;
    const spanEnd = span.firstBit + span.bits;
    let fieldEnd = 0;
    for (const { part, origin, zeros, bits } of this.#fields) {
      const start = Math.max(fieldEnd, span.firstBit);
      fieldEnd += bits;
      const end = Math.min(fieldEnd, spanEnd);
      if (start < end) {
        const chunk = chunkOf(part.vector);
        this.#stage.load(part, chunk);
        kernels.packKeys(
          this.#stage.keys,
          part.wide,
          chunk.length,
          origin,
          part.descending,
          zeros + fieldEnd - end,
          end - start,
          span.shift + spanEnd - end,
          words,
        );
      }
    }
  }
}

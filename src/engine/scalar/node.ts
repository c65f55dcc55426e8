/** A compiled expression, and the chunks of rows that it runs on. */

import { repeat, take } from "../../columns/select.ts";
import { valueReader, vectorOf } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import type { ColumnId } from "../../plan/expression/bound.ts";
import { isNested } from "../../plan/types/cast.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";
import { type Attempt, type Rows, runToEnd, type Work, withoutPausing } from "./work.ts";

/** Values that already exist: row i of the chunk is `rows[i]` of the vector, or row i without `rows`. */
export interface Source {
  readonly vector: Vector;
  readonly rows?: Int32Array;
}

/** A few thousand consecutive rows: few enough that every intermediate result stays in the cache. */
export interface Chunk {
  /** The position of its first row. */
  readonly start: number;
  readonly length: number;
  /** The rows in all chunks together. */
  readonly total: number;
  column(id: ColumnId): Source;
  /**
   * False for a row whose result nobody will read, as in a branch not taken. Such a row may get any
   * value, and must raise no error. Fast loops compute every row and ask only when one goes wrong.
   */
  wanted(row: number): boolean;
  readonly attempt: Attempt;
}

/** The vector is good only until the next call, which may reuse its buffers. See `sharing`. */
export type Run = (chunk: Chunk) => Vector;

export interface Node {
  readonly type: DataType;
  readonly run: Run;
  /** Set where every row has this value. */
  readonly constant?: Value;
  /** Set for a column or a constant, which can be read without being copied. */
  readonly source?: (chunk: Chunk) => Source;
  /** A column's name, for messages. */
  readonly name?: string;
  /** A lambda's parameters, which its `run` reads as columns. */
  readonly parameters?: readonly ColumnId[];
}

/** Compiles a call of a function, whose arguments the binder has checked and cast. Few have a `zone`. */
export type Implementation = (args: readonly Node[], type: DataType, zone?: TimeZone) => Run;

export type Implementations = Readonly<Record<string, Implementation>>;

export function apply(
  implementation: Implementation,
  args: readonly Node[],
  type: DataType,
  zone?: TimeZone,
): Node {
  return { type, run: implementation(args, type, zone) };
}

export function columnNode(id: ColumnId, name: string, type: DataType): Node {
  const source = (chunk: Chunk): Source => chunk.column(id);
  const run: Run = (chunk) => {
    const { vector, rows } = source(chunk);
    return rows ? take(vector, rows) : vector;
  };
  return { type, name, source, run };
}

/** It fills one chunk's worth of rows, once. */
export function constantNode(type: DataType, constant: Value): Node {
  let single: Vector | undefined;
  let filled: Vector | undefined;
  const one = (): Vector => {
    single ??= vectorOf(type, [constant]);
    return single;
  };
  const run: Run = ({ length }) => {
    if (filled?.length !== length) {
      filled = repeat(one(), 0, length);
    }
    return filled;
  };
  return {
    type,
    constant,
    run,
    source: ({ length }) => ({ vector: one(), rows: new Int32Array(length) }),
  };
}

const ONE_ROW: Rows = {
  start: 0,
  length: 1,
  total: 1,
  column: () => {
    throw new Error("a constant expression reads a column");
  },
  wanted: () => true,
};

/** The node as a constant, if its operands all are. */
export function* folding(node: Node, operands: readonly Node[]): Work<Node> {
  if (isNested(node.type) || operands.some(({ constant }) => constant === undefined)) {
    return node;
  }
  try {
    return constantNode(node.type, valueReader(yield* runToEnd(node.run, ONE_ROW))(0));
  } catch (thrown) {
    // The node will raise the error again if any row really reaches it.
    if (thrown instanceof SashframeError) {
      return node;
    }
    throw thrown;
  }
}

/** `folding`, for a node that costs little. */
export function folded(node: Node, operands: readonly Node[]): Node {
  return withoutPausing(folding(node, operands));
}

/** The value of a small expression of literals, even one of a nested type. */
export function valueOfConstant({ run }: Node): Value {
  return valueReader(withoutPausing(runToEnd(run, ONE_ROW)))(0);
}

/** The chunk with only those of its wanted rows for which `keeps` holds. */
export function narrowed(chunk: Chunk, keeps: (row: number) => boolean): Chunk {
  return { ...chunk, wanted: (row) => keeps(row) && chunk.wanted(row) };
}

/** Evaluates `nodes` once a chunk, however often the expression that `build` makes of them uses each. */
export function sharing(nodes: readonly Node[], build: (shared: Node[]) => Run): Run {
  let vectors: Vector[] = [];
  const run = build(
    nodes.map((node, index) => (node.source ? node : { ...node, run: () => vectors[index] })),
  );
  return (chunk) => {
    vectors = nodes.map((node) => node.run(chunk));
    return run(chunk);
  };
}

interface Resizable<View> {
  readonly length: number;
  subarray(start: number, end: number): View;
}

/** Gives an array of the length asked for, on the same memory as last time if that is large enough. */
export function reusable<View extends Resizable<View>>(
  arrayClass: new (length: number) => View,
): (length: number) => View {
  let buffer: View | undefined;
  return (length) => {
    if (!buffer || buffer.length < length) {
      buffer = new arrayClass(length);
    }
    return buffer.length === length ? buffer : buffer.subarray(0, length);
  };
}

/** 0, 1, 2 and so on. */
export function countInto(rows: Int32Array): Int32Array {
  for (let row = 0; row < rows.length; row++) {
    rows[row] = row;
  }
  return rows;
}

/** Runs the functions that are NULL wherever an argument is, which are most of them. */

import { dictionarySize } from "../../columns/strings.ts";
import { bothValid, isValid, type Validity } from "../../columns/validity.ts";
import { valueReader } from "../../columns/values.ts";
import type { StringVector, Vector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import { describeValue } from "../../plan/types/cast.ts";
import { type DataType, isFloating, typeName } from "../../plan/types/data-type.ts";
import { fitted } from "../../plan/types/decimal.ts";
import type { Value } from "../../plan/types/value.ts";
import { EntryCache } from "./entry-cache.ts";
import { computeLanes, type Loop, loopOf, readLanes } from "./lanes.ts";
import {
  type Chunk,
  countInto,
  type Implementation,
  type Node,
  narrowed,
  type Run,
  reusable,
} from "./node.ts";
import { Output } from "./output.ts";
import { chunkTextReader } from "./text-pool.ts";

/** Given a chunk's arguments, computes one row in which none of them is NULL. */
type RowFunction = (vectors: readonly Vector[]) => (row: number) => Value;

/** Fills a chunk's output at once, lists the rows that it could not do, and gives their count. */
export type Bulk = (vectors: readonly Vector[], output: Output, misses: Int32Array) => number;

/** Evaluates arguments in order, each only for the rows in which none before it is NULL. */
export function runArguments(
  args: readonly Node[],
  chunk: Chunk,
  known: Validity = null,
): [Vector[], Validity] {
  let validity = known;
  const vectors = args.map((arg) => {
    const soFar = validity;
    const vector = arg.run(soFar ? narrowed(chunk, (row) => isValid(soFar, row)) : chunk);
    validity = bothValid(soFar, vector.validity);
    return vector;
  });
  return [vectors, validity];
}

/** The position of the only argument that varies, if that is a string; otherwise -1. */
function loneString(args: readonly Node[]): number {
  const varying = args.filter((arg) => arg.constant === undefined);
  return varying.length === 1 && varying[0].type.kind === "string" ? args.indexOf(varying[0]) : -1;
}

/** Computes each row that `bulk` leaves; a function of one string, once for each entry in use. */
export function byRow(
  args: readonly Node[],
  type: DataType,
  prepare: RowFunction,
  bulk?: Bulk,
): Run {
  const output = new Output(type);
  const missBuffer = reusable(Int32Array);
  const textIndex = loneString(args);
  const cache = textIndex < 0 ? undefined : new EntryCache();
  return (chunk) => {
    const [vectors, validity] = runArguments(args, chunk);
    const misses = missBuffer(chunk.length);
    const text = vectors[textIndex] as StringVector;
    const repeats = cache && 2 * dictionarySize(text.dictionary) <= chunk.total;
    output.begin(chunk.length, validity);
    const left = repeats ? cache.recall(text, output, misses) : bulk?.(vectors, output, misses);
    const count = left ?? countInto(misses).length;
    let compute: ((row: number) => Value) | undefined;
    for (let index = 0; index < count; index++) {
      const row = misses[index];
      if (isValid(validity, row) && chunk.wanted(row)) {
        compute ??= prepare(vectors);
        if (repeats) {
          cache.settle(text.codes[row], row, compute, output);
        } else {
          output.set(row, compute(row));
        }
      }
    }
    return output.finish();
  };
}

/** Reads those of a node's rows that are not NULL as values. */
export function readerOf({ constant }: Node, vector: Vector): (row: number) => Value {
  if (constant !== undefined) {
    return () => constant;
  }
  return vector.layout === "string" ? chunkTextReader(vector) : valueReader(vector);
}

/** A function of values, whose parameters have the forms that the binder's types promise. */
export type ValueFunction = (...values: never[]) => Value | undefined;

export interface Rule {
  /** The definition. It gives undefined for a failure. */
  readonly exact: ValueFunction;
  /** The error for a failure, which by default is an overflow. Null makes a failure NULL. */
  readonly fault?: ((values: readonly Value[]) => SashframeError) | null;
  /** The same function on the lanes of the first two arguments, where that is faster. */
  readonly loop?: Loop;
  /** What to multiply the lanes of each argument, a bigint or a decimal, by. */
  readonly factors?: readonly number[];
}

/** The arguments of a failed call, as a message shows them. */
export function describeArguments(args: readonly Node[], values: readonly Value[]): string[] {
  return args.map(({ type, name }, index) => {
    const value = describeValue(type, values[index]);
    return name === undefined ? value : `${value} (\`${name}\`)`;
  });
}

export function overflow(what: string, type: DataType, advice: string): SashframeError {
  return new SashframeError(
    "ARITHMETIC_OVERFLOW",
    `${what} overflows ${typeName(type)}. ${advice}`,
  );
}

/** Runs a loop on the lanes of the first two arguments. */
export function bulkOf(loop: Loop, factors: readonly number[] = []): Bulk {
  return ([first, second], output, misses) =>
    computeLanes(output, misses, (lanes, start, end) => {
      readLanes(lanes, lanes.left, first, start, end, factors[0]);
      if (second?.layout === "fixed") {
        readLanes(lanes, lanes.right, second, start, end, factors[1]);
      }
      loop(lanes, end - start);
    });
}

export function byRule(args: readonly Node[], type: DataType, rule: Rule): Run {
  const exact = rule.exact as (...values: Value[]) => Value | undefined;
  const outOfRange = (values: readonly Value[]): SashframeError =>
    overflow(
      `The result for ${describeArguments(args, values).join(" and ")}`,
      type,
      "Filter such rows out first.",
    );
  const { fault = outOfRange, loop, factors } = rule;
  const prepare: RowFunction = (vectors) => {
    const readers = args.map((arg, index) => readerOf(arg, vectors[index]));
    const values = new Array<Value>(args.length).fill(null);
    return (row) => {
      for (let index = 0; index < readers.length; index++) {
        values[index] = readers[index](row);
      }
      const result = exact(...values);
      if (result === undefined && fault) {
        throw fault(values);
      }
      return result ?? null;
    };
  };
  return byRow(args, type, prepare, loop && bulkOf(loop, factors));
}

export function byValue(exact: ValueFunction): Implementation {
  return (args, type) => byRule(args, type, { exact });
}

/** A function of one or two arguments whose values are all numbers: doubles, ints or dates. */
export function byNumber(
  compute: (a: number, b: number) => number | null,
  loop = loopOf(compute),
): Implementation {
  return (args, type) => {
    const exact = (a: number, b: number): Value | undefined => {
      const result = compute(a, b);
      return result === null || isFloating(type) ? result : fitted(type, BigInt(result));
    };
    return byRule(args, type, { exact, loop });
  };
}

/** Remembers the results for the last few texts, such as the patterns that a column holds. */
export function compiledOnce<Compiled>(
  compile: (text: string) => Compiled,
): (text: string) => Compiled {
  const known = new Map<string, Compiled>();
  return (text) => {
    let compiled = known.get(text);
    if (compiled === undefined) {
      compiled = compile(text);
      if (known.size >= 256) {
        known.clear();
      }
      known.set(text, compiled);
    }
    return compiled;
  };
}

export function invalidValue(message: string): SashframeError {
  return new SashframeError("INVALID_VALUE", message);
}

/** Runs the functions that are NULL wherever an argument is, which are most of them. */

import { take } from "../../columns/select.ts";
import { bothValid, isValid, type Validity } from "../../columns/validity.ts";
import { valueReader } from "../../columns/values.ts";
import type { StringVector, Vector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import { describeValue } from "../../plan/types/cast.ts";
import { type DataType, isFloating, typeName } from "../../plan/types/data-type.ts";
import { fitted } from "../../plan/types/decimal.ts";
import type { Value } from "../../plan/types/value.ts";
import { computeLanes, type Loop, loopOf, readLanes } from "./bulk/lanes.ts";
import { isWide, orWide, type WideLoop } from "./bulk/wide-decimals.ts";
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
import { EntryCache, repeatsEntries } from "./results/entry-cache.ts";
import { nestedReader } from "./results/nested-reader.ts";
import { chunkTextReader } from "./results/text-pool.ts";
import { isDue, resumable, spend, type Work } from "./work.ts";

/** Given a chunk's arguments, computes one row in which none of them is NULL. */
type RowFunction = (vectors: readonly Vector[]) => (row: number) => Value | Work<Value>;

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

/** Some rows of a function's arguments. */
export interface Arguments {
  readonly vectors: readonly Vector[];
  readonly length: number;
  /** Valid where every argument is. */
  readonly validity: Validity;
  /** Whether the row is valid and wanted. */
  isLive(row: number): boolean;
}

/** Runs `compute` on each chunk's arguments; a function of one string, once for each entry in use. */
export function byChunk(args: readonly Node[], compute: (given: Arguments) => Work<Vector>): Run {
  const textIndex = loneString(args);
  const cache = textIndex < 0 ? undefined : new EntryCache();
  return resumable((chunk) => {
    const [vectors, validity] = runArguments(args, chunk);
    const text = vectors[textIndex] as StringVector;
    if (cache && repeatsEntries(text, chunk)) {
      return cache.resultsFor(text, validity, chunk, (rows) => {
        const taken = vectors.map((vector) => take(vector, rows));
        return compute({ vectors: taken, length: rows.length, validity: null, isLive: () => true });
      });
    }
    const isLive = (row: number): boolean => isValid(validity, row) && chunk.wanted(row);
    return compute({ vectors, length: chunk.length, validity, isLive });
  });
}

const UNITS_PER_ROW = 32;

/** Computes the live ones of `rows`, one at a time. */
export function* setRows(
  output: Output,
  rows: Int32Array,
  { vectors, isLive }: Arguments,
  prepare: RowFunction,
): Work<void> {
  let compute: ReturnType<RowFunction> | undefined;
  for (let index = 0; index < rows.length; index++) {
    if (isLive(rows[index])) {
      compute ??= prepare(vectors);
      const value = compute(rows[index]);
      const isWork = typeof value === "object" && value !== null && "next" in value;
      output.set(rows[index], isWork ? yield* value : value);
      if (isDue(UNITS_PER_ROW)) {
        yield;
      }
    }
  }
}

/** Computes each row that `bulk` leaves. */
export function byRow(
  args: readonly Node[],
  type: DataType,
  prepare: RowFunction,
  bulk?: Bulk,
): Run {
  const output = new Output(type);
  const missBuffer = reusable(Int32Array);
  return byChunk(args, function* (given) {
    const misses = missBuffer(given.length);
    output.begin(given.length, given.validity);
    const count = bulk ? bulk(given.vectors, output, misses) : countInto(misses).length;
    if (count > 0) {
      yield* setRows(output, misses.subarray(0, count), given, prepare);
    }
    return output.finish();
  });
}

/** Reads those of a node's rows that are not NULL as values. */
export function readerOf({ constant }: Node, vector: Vector): (row: number) => Value {
  if (constant !== undefined) {
    const units = typeof constant === "string" ? constant.length : 0;
    return () => {
      spend(units);
      return constant;
    };
  }
  if (vector.layout === "string") {
    return chunkTextReader(vector);
  }
  return vector.layout === "fixed" ? valueReader(vector) : nestedReader(vector);
}

/**
 * A function of values, whose parameters have the forms that the binder's types promise. One that can take
 * more than a pass over them is a generator.
 */
export type ValueFunction = (...values: never[]) => Value | undefined | Work<Value>;

export interface Rule {
  /** The definition. It gives undefined for a failure. */
  readonly exact: ValueFunction;
  /** The error for a failure, which by default is an overflow. Null makes a failure NULL. */
  readonly fault?: ((values: readonly Value[]) => SashframeError) | null;
  /** The same function on the lanes of the first two arguments, where that is faster. */
  readonly loop?: Loop;
  /** What to multiply the lanes of each argument, a bigint or a decimal, by. */
  readonly factors?: readonly number[];
  /** The same function on decimals, for those that are too wide for lanes. */
  readonly wide?: WideLoop;
  /** The same function on whole vectors, in place of a `loop`. */
  readonly bulk?: Bulk;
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

/** The rule's definition, as a function of a row. */
export function followingRule(args: readonly Node[], type: DataType, rule: Rule): RowFunction {
  const exact = rule.exact as (...values: Value[]) => ReturnType<ValueFunction>;
  const outOfRange = (values: readonly Value[]): SashframeError =>
    overflow(
      `The result for ${describeArguments(args, values).join(" and ")}`,
      type,
      "Filter such rows out first.",
    );
  const { fault = outOfRange } = rule;
  return (vectors) => {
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
}

export function byRule(args: readonly Node[], type: DataType, rule: Rule): Run {
  const narrow = rule.bulk ?? (rule.loop && bulkOf(rule.loop, rule.factors));
  const givesNumbers = type.kind === "decimal" || type.kind === "double";
  const mayBeWide = givesNumbers && (isWide(type) || args.some((arg) => isWide(arg.type)));
  const bulk = rule.wide && mayBeWide ? orWide(narrow, rule.wide) : narrow;
  return byRow(args, type, followingRule(args, type, rule), bulk);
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

/** Parsing makes an object for every few characters, and cannot pause. */
const LONGEST_PARSED = 2_000_000;

/** Refuses to parse a very long text as `what`, such as "JSON". */
export function checkParsedLength(text: string, what: string): void {
  if (text.length > LONGEST_PARSED) {
    const limit = LONGEST_PARSED.toLocaleString("en-US");
    const message = `A function parses no more than ${limit} characters as ${what}. Split the text first, or read it as a file.`;
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
}

export function invalidValue(message: string): SashframeError {
  return new SashframeError("INVALID_VALUE", message);
}

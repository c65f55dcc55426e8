/** JavaScript functions as columns. They run in the thread that made them, so closures work. */
import type { UdfHost } from "../../client/worker-backend.ts";
import { vectorOf } from "../../columns/values.ts";
import { messageOf, SashframeError } from "../../plan/errors.ts";
import { callOf, type UdfReference } from "../../plan/expression/expression.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { secretId, type UdfBatch, type UdfRun } from "../../protocol/worker.ts";
import { Column, typeFrom } from "../column.ts";
import { type ColumnOrName, named } from "../operands.ts";
import { describeJs, fromJs } from "../values/from-js.ts";
import { jsReader } from "../values/to-js.ts";

type RowFunction = (...args: unknown[]) => unknown;

/** Gives the function to call on the rows of a batch, in their order. */
type BatchFunction = (batch: UdfBatch) => RowFunction;

// A function lives for as long as a plan, or its maker, holds its reference.
const references = new Map<string, WeakRef<UdfReference>>();
const functions = new WeakMap<UdfReference, BatchFunction>();
const unreachable = new FinalizationRegistry<string>((id) => references.delete(id));

/** @internal */
export const udfHost: UdfHost = {
  thread: secretId(),
  call(batch) {
    const { args, rowCount } = batch;
    const { id, name, returnType } = batch.udf;
    const reference = references.get(id)?.deref();
    const rowFunction = reference && functions.get(reference)?.(batch);
    if (!rowFunction) {
      throw new SashframeError(
        "UDF_FAILED",
        `The UDF \`${name}\` no longer exists. Make it again.`,
      );
    }
    const readers = args.map(jsReader);
    const results = Array.from({ length: rowCount }, (_, row) => {
      const values = readers.map((read) => read(row));
      const call = (): string => `${name}(${values.map(describeJs).join(", ")})`;
      let result: unknown;
      try {
        result = rowFunction(...values);
      } catch (thrown) {
        throw new SashframeError("UDF_FAILED", `The UDF ${call()} threw: ${messageOf(thrown)}`);
      }
      return fromJs(returnType, result, () => `The result of the UDF ${call()}`);
    });
    return vectorOf(returnType, results);
  },
};

/** `maker` is the function of the API that was given `given`. */
function register(
  maker: string,
  given: unknown,
  returnType: string | DataType,
  forBatch: BatchFunction,
): UdfReference {
  if (typeof given !== "function") {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `${maker} takes a function, not ${describeJs(given)}.`,
    );
  }
  const reference: UdfReference = Object.freeze({
    id: secretId(),
    thread: udfHost.thread,
    name: given.name || "UDF",
    returnType: typeFrom(returnType),
  });
  references.set(reference.id, new WeakRef(reference));
  functions.set(reference, forBatch);
  unreachable.register(reference, reference.id);
  return reference;
}

/**
 * Makes a function of columns out of a function of values. It gets the values that `collect()` would
 * give, NULL as `null`, and is called for every row, even inside a `when`.
 *
 * @example
 * const rate = 1.25;
 * const withTax = udf((price: number) => price * rate, "double");
 * await session.range(3).select(withTax("id").as("gross")).show();
 */
export function udf<Args extends unknown[], Result>(
  rowFunction: (...args: Args) => Result,
  returnType: string | DataType = "string",
): (...columns: ColumnOrName[]) => Column<Result> {
  const reference = register("udf", rowFunction, returnType, () => rowFunction as RowFunction);
  return (...columns) => new Column({ kind: "udf", udf: reference, args: columns.map(named) });
}

/**
 * Makes an aggregate out of a function of arrays, for `.over()` and `agg`. It gets an array for each
 * column, with the values of the frame's rows in order. NULL is `null`, unless `.ignoreNulls()` leaves
 * those rows out. It is called for every frame, even an empty one.
 *
 * @example
 * const spread = frameUdf((values: number[]) => Math.max(...values) - Math.min(...values));
 * const week = Window.orderBy("id").rowsBetween(-6, Window.currentRow);
 * await session.range(9).withColumn("spread", spread("id").over(week)).show();
 */
export function frameUdf<Args extends unknown[][], Result>(
  frameFunction: (...columns: Args) => Result,
  returnType: string | DataType = "double",
): (...columns: ColumnOrName[]) => Column<Result> {
  const udf = register("frameUdf", frameFunction, returnType, () => frameFunction as RowFunction);
  return (...columns) => new Column({ ...callOf("frame_udf", ...columns.map(named)), udf });
}

/**
 * Makes a window function out of a step from one state to the next. In each partition the state starts as a
 * copy of `initial`. The step gets it with each row's values in window order, and returns the new state,
 * which is that row's result.
 *
 * @example
 * const balance = runningUdf((held: number, change: number) => Math.max(0, held + change), 0);
 * const changes = session.createDataFrame([[1, 5], [2, -8], [3, 4]], "day int, change int");
 * await changes.withColumn("held", balance("change").over(Window.orderBy("day"))).show();
 */
export function runningUdf<State, Args extends unknown[]>(
  step: (state: State, ...values: Args) => State,
  initial: State,
  returnType: string | DataType = "double",
): (...columns: ColumnOrName[]) => Column<State> {
  // Two sessions may be in the middle of it at once.
  const states = new Map<string, State>();
  const udf = register("runningUdf", step, returnType, ({ run, rowCount }) => {
    const { id, restarts, isLast } = run as UdfRun;
    const firstRows = new Set(restarts);
    let state = states.get(id) as State;
    let row = 0;
    states.delete(id);
    return (...values) => {
      const before = firstRows.has(row) ? copyOf(initial) : state;
      state = step(before, ...(values as Args));
      if (++row === rowCount && !isLast) {
        states.set(id, state);
      }
      return state;
    };
  });
  return (...columns) => new Column({ ...callOf("running_udf", ...columns.map(named)), udf });
}

function copyOf<State>(state: State): State {
  return typeof state === "object" ? structuredClone(state) : state;
}

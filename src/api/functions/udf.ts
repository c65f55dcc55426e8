/** JavaScript functions as columns. They run in the thread that made them, so closures work. */
import type { UdfHost } from "../../client/worker-backend.ts";
import { vectorOf } from "../../columns/values.ts";
import { messageOf, SashframeError } from "../../plan/errors.ts";
import type { UdfReference } from "../../plan/expression/expression.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { secretId } from "../../protocol/worker.ts";
import { Column, typeFrom } from "../column.ts";
import { type ColumnOrName, named } from "../operands.ts";
import { describeJs, fromJs } from "../values/from-js.ts";
import { jsReader } from "../values/to-js.ts";

type RowFunction = (...args: unknown[]) => unknown;

// A function lives for as long as a plan, or its maker, holds its reference.
const references = new Map<string, WeakRef<UdfReference>>();
const functions = new WeakMap<UdfReference, RowFunction>();
const unreachable = new FinalizationRegistry<string>((id) => references.delete(id));

/** @internal */
export const udfHost: UdfHost = {
  thread: secretId(),
  call({ udf: { id, name, returnType }, args, rowCount }) {
    const reference = references.get(id)?.deref();
    const rowFunction = reference && functions.get(reference);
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
  if (typeof rowFunction !== "function") {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `udf takes a function, not ${describeJs(rowFunction)}.`,
    );
  }
  const reference: UdfReference = Object.freeze({
    id: secretId(),
    thread: udfHost.thread,
    name: rowFunction.name || "UDF",
    returnType: typeFrom(returnType),
  });
  references.set(reference.id, new WeakRef(reference));
  functions.set(reference, rowFunction as RowFunction);
  unreachable.register(reference, reference.id);
  return (...columns) => new Column({ kind: "udf", udf: reference, args: columns.map(named) });
}

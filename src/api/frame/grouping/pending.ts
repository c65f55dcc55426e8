/** Lets a chain of calls go on from a value that is still being computed. */
import { SashframeError } from "../../../plan/errors.ts";

/**
 * A promise of a value that also has the value's methods. Each waits for the value and is then called on
 * it, so one `await` at the start of a chain is enough. Properties need the value itself: await it first.
 *
 * @example
 * const sales = session.createDataFrame([{ year: 2024, store: "north", revenue: 10 }]);
 * await sales.groupBy("year").pivot("store").sum("revenue").orderBy("year").show();
 */
export type Pending<Value> = Promise<Value> & {
  readonly [Name in keyof Value as Value[Name] extends (...args: never) => unknown
    ? Name
    : never]: Value[Name] extends (...args: infer Arguments) => infer Result
    ? (...args: Arguments) => Pending<Awaited<Result>>
    : never;
} & { readonly [Name in keyof Value & MethodGroup]: Pending<Value[Name]> };

/** The properties of a DataFrame that only lead to more methods. */
const METHOD_GROUPS = ["na", "stat", "write"] as const;
type MethodGroup = (typeof METHOD_GROUPS)[number];

/** `frame` is any DataFrame, by which to tell the names that are no methods. */
export function pending<Value>(promise: Promise<Value>, frame: object): Pending<Value> {
  const get = (_: unknown, name: string | symbol): unknown => {
    if (typeof name === "symbol" || name in promise || name === "toJSON") {
      const member = Reflect.get(promise, name);
      return typeof member === "function" && name !== "constructor" ? member.bind(promise) : member;
    }
    if (METHOD_GROUPS.includes(name as MethodGroup)) {
      const group = promise.then((value) => Reflect.get(value as object, name));
      return pending(group, frame);
    }
    if (name in frame && typeof Reflect.get(frame, name) !== "function") {
      const message = `\`${name}\` is not known until the values that become columns are found. Await the DataFrame first, or give pivot a list of values.`;
      throw new SashframeError("INVALID_ARGUMENT", message);
    }
    const callOn = (value: Value, args: unknown[]): unknown => {
      const method = (value as Record<string, unknown> | undefined)?.[name];
      if (typeof method !== "function") {
        throw new SashframeError(
          "INVALID_ARGUMENT",
          `There is no method \`${name}\` at this point of the chain.`,
        );
      }
      return method.apply(value, args);
    };
    return (...args: unknown[]) =>
      pending(
        promise.then((value) => callOn(value, args)),
        frame,
      );
  };
  return new Proxy(promise, { get }) as Pending<Value>;
}

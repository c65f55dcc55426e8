/** The builders that scalar definitions share: their documentation, and the checks of their arguments. */
import { SashframeError } from "../../errors.ts";
import type { Bound } from "../../expression/bound.ts";
import { castsImplicitly, castTo, commonType, withDaysCounted } from "../../types/coercion.ts";
import { type DataType, DOUBLE, isNumeric, typeName } from "../../types/data-type.ts";
import type { Value } from "../../types/value.ts";
import type { ScalarDefinition } from "../definition.ts";

/** Checks and casts the arguments of the function called `name`. */
export type Bind = (args: readonly Bound[], name: string) => Bound;

/** An expression, and its value cast to a string. */
type Example = readonly [expression: string, result: string];

type Overrides = Partial<
  Pick<ScalarDefinition, "name" | "aliases" | "arity" | "parameters" | "print" | "lambdaParameters">
>;

export type Define = (
  signature: string,
  summary: string,
  example: Example,
  bind: Bind,
  overrides?: Overrides,
) => ScalarDefinition;

/** Reads `f(a, b[, c])` as two or three arguments, and `f(a, ...)` as one or more. */
function arityOf(signature: string): [min: number, max: number] {
  const parameters = signature.slice(signature.indexOf("("));
  const count = (text: string): number => text.match(/\w+/g)?.length ?? 0;
  return [
    count(parameters.split("[")[0]),
    parameters.includes("...") ? Infinity : count(parameters),
  ];
}

/** Defines functions under one heading. The name and the arity come from the signature. */
export function definer(category: string): Define {
  return (signature, summary, example, bind, overrides = {}) => {
    const name = overrides.name ?? signature.slice(0, signature.indexOf("("));
    return {
      kind: "scalar",
      name,
      category,
      signature,
      summary,
      example: { sql: `SELECT ${example[0]}`, result: [example[1]] },
      arity: arityOf(signature),
      bind: (args) => bind(args, name),
      ...overrides,
    };
  };
}

/** An operator that stands between its two operands. */
export function infix(name: string, word = name): Overrides {
  return { name, arity: [2, 2], print: ([left, right]) => `(${left} ${word} ${right})` };
}

export function also(...aliases: string[]): Overrides {
  return { aliases };
}

export function call(name: string, args: readonly Bound[], type: DataType): Bound {
  return { kind: "call", name, args, type };
}

/** The error for arguments that are not what the function `wants`, such as "two numbers". */
export function mismatch(name: string, wants: string, given: readonly Bound[]): SashframeError {
  const found = given.map((arg) =>
    arg.kind === "column" ? `${typeName(arg.type)} (\`${arg.name}\`)` : typeName(arg.type),
  );
  const message = `\`${name}\` takes ${wants}, but was given ${found.join(" and ")}.`;
  return new SashframeError("TYPE_MISMATCH", message);
}

export function invalidArgument(message: string): SashframeError {
  return new SashframeError("INVALID_ARGUMENT", message);
}

/** `arg` cast to `type`, where Spark would do that unasked. */
export function argumentAs(name: string, arg: Bound, type: DataType): Bound {
  if (!castsImplicitly(arg.type, type)) {
    throw mismatch(name, `an argument of type ${typeName(type)} here`, [arg]);
  }
  return castTo(arg, type);
}

/** A number as it is, and a string or NULL as a double. */
export function numericArgument(name: string, arg: Bound): Bound {
  if (arg.type.kind === "string" || arg.type.kind === "void") {
    return castTo(arg, DOUBLE);
  }
  if (!isNumeric(arg.type)) {
    throw mismatch(name, "a number", [arg]);
  }
  return arg;
}

/** The value of an argument that decides the result's type or meaning. */
export function constantOf(name: string, what: string, arg: Bound, type: DataType): Value {
  const cast = argumentAs(name, arg, type);
  if (cast.kind !== "literal") {
    throw invalidArgument(`The ${what} of \`${name}\` must be a literal ${typeName(type)}.`);
  }
  return cast.value;
}

/** The expressions, cast to their common type. */
export function unified(name: string, given: readonly Bound[]): Bound[] {
  const args = withDaysCounted(given);
  const type = commonType(args.map((arg) => arg.type));
  if (!type) {
    throw mismatch(name, "values that can be cast to one type", args);
  }
  return args.map((arg) => castTo(arg, type));
}

/** A function with parameters of fixed types; the last type serves any further arguments. */
export function typed(parameters: readonly DataType[], result: DataType): Bind {
  return (args, name) => {
    const typeAt = (index: number): DataType => parameters[Math.min(index, parameters.length - 1)];
    return call(
      name,
      args.map((arg, index) => argumentAs(name, arg, typeAt(index))),
      result,
    );
  };
}

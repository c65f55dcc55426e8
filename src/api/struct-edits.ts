/** `withField` and `dropFields`. Each writes the struct anew, once its fields are known. */
import { SashframeError } from "../plan/errors.ts";
import type { Bound } from "../plan/expression/bound.ts";
import { callOf, type Expression } from "../plan/expression/expression.ts";
import { applied } from "../plan/functions/registry.ts";
import { mismatch } from "../plan/functions/scalar/define.ts";
import { bindItem } from "../plan/functions/scalar/index.ts";
import { STRING } from "../plan/types/data-type.ts";
import { literal } from "../plan/types/value.ts";
import { nameParts } from "./operands.ts";

/** The struct with the field at `path` set to `value`, or without it. A NULL struct stays NULL. */
function edited(
  method: string,
  struct: Bound,
  [name, ...inner]: readonly string[],
  value?: Bound,
): Bound {
  if (struct.type.kind !== "struct") {
    throw mismatch(method, "a struct", [struct]);
  }
  const fieldOf = (text: string): Bound => bindItem(struct, literal(STRING, text));
  const changed = inner.length > 0 ? edited(method, fieldOf(name), inner, value) : value;
  const own = changed ? [literal(STRING, name), changed] : [];
  const names = struct.type.fields.map((field) => field.name);
  const isNamed = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  const fields = names.flatMap((other) =>
    isNamed(other) ? own : [literal(STRING, other), fieldOf(other)],
  );
  const all = names.some(isNamed) ? fields : [...fields, ...own];
  if (all.length === 0) {
    throw new SashframeError("INVALID_ARGUMENT", "dropFields cannot drop every field of a struct.");
  }
  const built = applied("named_struct", ...all);
  return applied("if", applied("isnull", struct), literal(built.type, null), built);
}

export function withField(struct: Expression, path: string, value: Expression): Expression {
  const parts = nameParts(path);
  const written = callOf("with_field", struct, literal(STRING, path), value);
  return { ...written, bindAs: ([bound, , field]) => edited("withField", bound, parts, field) };
}

export function withoutFields(struct: Expression, paths: readonly string[]): Expression {
  const written = callOf("drop_fields", struct, ...paths.map((path) => literal(STRING, path)));
  const drop = (bound: Bound, path: string): Bound => edited("dropFields", bound, nameParts(path));
  return { ...written, bindAs: ([bound]) => paths.reduce(drop, bound) };
}

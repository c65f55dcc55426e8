/** Expressions after binding: typed, with every implicit cast written out, and row-by-row only. */
import { checkColumnType } from "../limits.ts";
import type { DataType } from "../types/data-type.ts";
import type { Literal } from "../types/value.ts";

/** Identifies a column throughout a plan, whatever it is called at the time. */
export type ColumnId = number;

let lastColumnId = 0;

export function newColumnId(): ColumnId {
  return ++lastColumnId;
}

/** Keeps new ids clear of those in a plan that another thread made. */
export function reserveColumnIds(highest: ColumnId): void {
  lastColumnId = Math.max(lastColumnId, highest);
}

export interface ColumnReference {
  readonly kind: "column";
  readonly id: ColumnId;
  /** For people to read; `id` alone says which column this is. */
  readonly name: string;
  readonly type: DataType;
  /** Set on a subquery's stand-in for a value of the query around it. None is left in a whole plan. */
  readonly isParameter?: boolean;
}

/** A scalar function by its main name. Written as SQL with these arguments, Spark gives the same. */
export interface BoundCall {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Bound[];
  readonly type: DataType;
  /** The time zone, where it reads one. So too for a cast; see zones.ts. */
  readonly zone?: string;
}

export type Bound =
  | Literal
  | ColumnReference
  | BoundCall
  | {
      readonly kind: "case";
      readonly branches: readonly { readonly when: Bound; readonly result: Bound }[];
      readonly otherwise: Bound;
      readonly type: DataType;
    }
  | {
      readonly kind: "cast";
      readonly operand: Bound;
      readonly lenient: boolean;
      readonly type: DataType;
      readonly zone?: string;
    }
  /** A struct's field by name, an array's element from 0, or a map's value. */
  | { readonly kind: "item"; readonly operand: Bound; readonly key: Bound; readonly type: DataType }
  /** Its type is its body's; the body reads the parameters as columns. */
  | {
      readonly kind: "lambda";
      readonly parameters: readonly ColumnReference[];
      readonly body: Bound;
      readonly type: DataType;
    };

export function newColumn(name: string, type: DataType): ColumnReference {
  checkColumnType(type);
  return { kind: "column", id: newColumnId(), name, type };
}

export function newParameter(name: string, type: DataType): ColumnReference {
  return { ...newColumn(name, type), isParameter: true };
}

/** A copy of `bound` with `change` applied to each expression directly inside it. */
export function mapOperands(bound: Bound, change: (operand: Bound) => Bound): Bound {
  switch (bound.kind) {
    case "literal":
    case "column":
      return bound;
    case "call":
      return { ...bound, args: bound.args.map((arg) => change(arg)) };
    case "cast":
      return { ...bound, operand: change(bound.operand) };
    case "item":
      return { ...bound, operand: change(bound.operand), key: change(bound.key) };
    case "lambda":
      return { ...bound, body: change(bound.body) };
    case "case": {
      const branches = bound.branches.map(({ when, result }) => ({
        when: change(when),
        result: change(result),
      }));
      return { ...bound, branches, otherwise: change(bound.otherwise) };
    }
  }
}

/** `bound` with other expressions in place of some columns. It is `bound` itself if it reads none. */
export function replacing(bound: Bound, replacements: ReadonlyMap<ColumnId, Bound>): Bound {
  const replace = (part: Bound): Bound =>
    part.kind === "column" ? (replacements.get(part.id) ?? part) : mapOperands(part, replace);
  return referencesOf(bound).some(({ id }) => replacements.has(id)) ? replace(bound) : bound;
}

export function operandsOf(bound: Bound): readonly Bound[] {
  switch (bound.kind) {
    case "literal":
    case "column":
      return [];
    case "call":
      return bound.args;
    case "cast":
      return [bound.operand];
    case "item":
      return [bound.operand, bound.key];
    case "lambda":
      return [bound.body];
    case "case":
      return [...bound.branches.flatMap(({ when, result }) => [when, result]), bound.otherwise];
  }
}

/** The columns that an expression reads, with repeats. A lambda's own parameters are not among them. */
export function referencesOf(bound: Bound): ColumnReference[] {
  if (bound.kind === "column") {
    return [bound];
  }
  const references = operandsOf(bound).flatMap(referencesOf);
  if (bound.kind === "lambda") {
    return references.filter(({ id }) => !bound.parameters.some((own) => own.id === id));
  }
  return references;
}

/** Text that is equal exactly when two pieces of a plan compute the same, however columns are named. */
export function fingerprint(piece: unknown): string {
  // Each lambda has parameters of its own, so they go by their order of appearance.
  const parameters = new Map<ColumnId, string>();
  return JSON.stringify(piece, (_key, value) => {
    if (typeof value === "bigint" || typeof value === "number") {
      return Object.is(value, -0) ? "-0" : String(value);
    }
    switch (value?.kind) {
      case "literal":
        return { type: value.type, value: value.value };
      case "column":
        return { column: parameters.get(value.id) ?? value.id };
      case "lambda":
        for (const { id } of value.parameters) {
          parameters.set(id, parameters.get(id) ?? `parameter ${parameters.size}`);
        }
        return value;
      default:
        return value;
    }
  });
}

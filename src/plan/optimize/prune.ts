/** Works out which columns each step must give, and removes all that computes any other. */
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  referencesOf,
} from "../expression/bound.ts";
import type { AsOfJoin, Compute, Join, Operator, Scan, SortKey } from "../operator.ts";
import { inputsFirst, type PlanNode } from "../relation.ts";
import { callExpressions } from "../window/call-expressions.ts";
import type { Draft } from "./draft.ts";

type Needed = Set<ColumnId>;

/** A scan of a cached result of `node` that has all the `needed` columns, if there is one. */
export type CacheLookUp = (node: PlanNode, needed: ReadonlySet<ColumnId>) => Scan | undefined;

/** An operator cut down to what is needed (null if nothing is), and what it needs of each input. */
type Pruned = readonly [operator: Operator | null, ...ofInputs: Needed[]];

function reading(needed: Needed, expressions: readonly (Bound | null)[]): Needed {
  for (const expression of expressions) {
    for (const { id } of expression ? referencesOf(expression) : []) {
      needed.add(id);
    }
  }
  return needed;
}

function keyExpressions(keys: readonly SortKey[]): Bound[] {
  return keys.map(({ expression }) => expression);
}

function pruneCompute(operator: Compute, needed: Needed): Pruned {
  const columns = [];
  for (const computed of operator.columns.toReversed()) {
    if (needed.delete(computed.column.id)) {
      columns.push(computed);
      reading(needed, [computed.expression]);
    }
  }
  return [columns.length > 0 ? { ...operator, columns: columns.reverse() } : null, needed];
}

function pruneJoin(operator: Join | AsOfJoin, needed: Needed): Pruned {
  const used = reading(needed, [operator.residual]);
  const leftColumns = operator.leftColumns.filter((id) => used.has(id));
  const rightColumns = operator.rightColumns.filter((id) => used.has(id));
  const keys = operator.kind === "join" ? operator.keys : [...operator.keys, operator.times];
  const leftKeys = keys.map(({ left }) => left);
  const rightKeys = keys.map(({ right }) => right);
  return [
    { ...operator, leftColumns, rightColumns },
    reading(new Set(leftColumns), leftKeys),
    reading(new Set(rightColumns), rightKeys),
  ];
}

/** Keeps the entries of a row that stand under a needed column. */
function underNeeded(columns: readonly ColumnReference[], needed: Needed) {
  return <Entry>(row: readonly Entry[]): Entry[] =>
    row.filter((_, index) => needed.has(columns[index].id));
}

/** `needed` is handed on, changed, as what the first input must give: a long chain copies no set. */
function pruneOperator(operator: Operator, needed: Needed): Pruned {
  const isNeeded = ({ column }: { column: ColumnReference }): boolean => needed.delete(column.id);
  switch (operator.kind) {
    case "scan":
    case "range":
    case "previousRows":
      return [operator];
    case "recursion":
      return [operator, ...operator.sources.map((source) => reading(new Set(), source))];
    case "values": {
      const pick = underNeeded(operator.columns, needed);
      return [{ ...operator, columns: pick(operator.columns), rows: operator.rows.map(pick) }];
    }
    case "union": {
      const pick = underNeeded(operator.columns, needed);
      const sources = operator.sources.map(pick);
      const ofInputs = sources.map((source) => reading(new Set(), source));
      return [{ ...operator, columns: pick(operator.columns), sources }, ...ofInputs];
    }
    case "compute":
      return pruneCompute(operator, needed);
    case "join":
    case "asOfJoin":
      return pruneJoin(operator, needed);
    case "rowIndex":
      return [isNeeded(operator) ? operator : null, needed];
    case "udf":
      return isNeeded(operator) ? [operator, reading(needed, operator.args)] : [null, needed];
    case "subquery": {
      const { test } = operator;
      if (!isNeeded(operator)) {
        return [null, needed];
      }
      const outer = reading(needed, [test.kind === "in" ? test.value : null]);
      return [operator, outer, reading(new Set(), [test.kind === "exists" ? null : test.inner])];
    }
    case "window": {
      const calls = operator.calls.filter(isNeeded);
      if (calls.length === 0) {
        return [null, needed];
      }
      const keys = [...operator.partitionBy, ...keyExpressions(operator.orderBy)];
      return [{ ...operator, calls }, reading(needed, [...keys, ...callExpressions(calls)])];
    }
    case "aggregate": {
      const calls = operator.calls.filter(isNeeded);
      const keys = operator.keys.map(({ expression }) => expression);
      return [{ ...operator, calls }, reading(new Set(), [...keys, ...callExpressions(calls)])];
    }
    case "topPerPartition":
      return [
        operator,
        reading(needed, [...operator.partitionBy, ...keyExpressions(operator.orderBy)]),
      ];
    case "windowFrame":
      needed.delete(operator.segment.id);
      needed.delete(operator.position.id);
      return [operator, reading(needed, operator.within)];
    case "explode":
      for (const { id } of operator.columns) {
        needed.delete(id);
      }
      return [operator, reading(needed, [operator.collection])];
    case "filter":
      return [operator, reading(needed, [operator.condition])];
    case "sort":
      return needed.size === 0
        ? [null, needed]
        : [operator, reading(needed, keyExpressions(operator.keys))];
    case "deduplicate":
      return [operator, reading(needed, operator.keys)];
    case "hint":
      return [operator, reading(needed, operator.columns)];
    case "limit":
      return [operator, needed];
  }
}

export interface PruneOptions {
  readonly dropsHints?: boolean;
  readonly cached?: CacheLookUp;
  /** Told what each step must give. The set is changed afterwards. */
  readonly onNeeded?: (step: Draft, needed: ReadonlySet<ColumnId>) => void;
}

/** Prunes the plan in place, and gives its root, which may be another step. */
export function prune(root: Draft, output: readonly ColumnId[], options: PruneOptions): Draft {
  const steps = inputsFirst(root);
  const neededOf = new Map<Draft, Needed>([[root, new Set(output)]]);
  const idle = new Set<Draft>();
  for (const step of steps.toReversed()) {
    const needed = neededOf.get(step);
    if (!needed) {
      continue;
    }
    options.onNeeded?.(step, needed);
    const scan = step.origin && options.cached?.(step.origin, needed);
    const isUnheeded = !scan && step.operator.kind === "hint" && options.dropsHints;
    const [operator, ...ofInputs]: Pruned = isUnheeded
      ? [null, needed]
      : pruneOperator(scan ?? step.operator, needed);
    step.operator = operator ?? step.operator;
    step.inputs = step.inputs.slice(0, ofInputs.length);
    if (!operator) {
      idle.add(step);
    }
    step.inputs.forEach((input, index) => {
      const already = neededOf.get(input);
      neededOf.set(input, already ? new Set([...already, ...ofInputs[index]]) : ofInputs[index]);
    });
  }
  const skipIdle = (step: Draft): Draft => (idle.has(step) ? step.inputs[0] : step);
  for (const step of steps) {
    step.inputs = step.inputs.map(skipIdle);
  }
  return skipIdle(root);
}

/** Tells each scan which of its rows can matter, so that it may leave whole files and row groups unread. */
import { type Bound, type ColumnId, operandsOf, replacing } from "../expression/bound.ts";
import { conjunctsOf, isVolatile, readsOnly } from "../expression/conditions.ts";
import { isStar } from "../functions/window/index.ts";
import type { Aggregate, ComputedColumn, Operator, RowsNeeded, Window } from "../operator.ts";
import type { Step } from "../query.ts";
import { callExpressions } from "../window/call-expressions.ts";

const EVERY_ROW: RowsNeeded = { anyOf: [[]], firstRows: null };
const ONLY_THE_COUNT: RowsNeeded = { ...EVERY_ROW, isOnlyCounted: true };
/** Dropping a condition is always safe, and these bounds keep the work on a long plan linear. */
const MOST_CONDITIONS = 32;
const MOST_ROUNDS = 8;
const MOST_TERMS = 1000;

function termsIn(bound: Bound): number {
  return operandsOf(bound).reduce((terms, operand) => terms + termsIn(operand), 1);
}

/** The conditions that `change` gives for each. A count of first rows holds only where no row comes or goes. */
function changed(
  { anyOf }: RowsNeeded,
  change: (conditions: readonly Bound[]) => Bound[],
): RowsNeeded {
  return {
    anyOf: anyOf.map((conditions) => change(conditions).slice(0, MOST_CONDITIONS)),
    firstRows: null,
  };
}

function onlyOn(needed: RowsNeeded, ids: readonly ColumnId[]): RowsNeeded {
  const columns = new Set(ids);
  return changed(needed, (conditions) => conditions.filter((each) => readsOnly(each, columns)));
}

/** The same need in terms of what the `computed` columns are made of. */
function rewritten(needed: RowsNeeded, computed: readonly ComputedColumn[]): RowsNeeded {
  const isNew = ({ column, expression }: ComputedColumn): boolean =>
    expression.kind !== "column" || expression.id !== column.id;
  const expressions = new Map(
    computed.filter(isNew).map(({ column, expression }) => [column.id, expression]),
  );
  const rewrite = (condition: Bound): Bound[] => {
    let result = replacing(condition, expressions);
    if (result === condition) {
      return [condition];
    }
    // A column may be computed from those before it.
    for (let round = 0; round < MOST_ROUNDS && termsIn(result) <= MOST_TERMS; round++) {
      const next = replacing(result, expressions);
      if (next === result) {
        return [result];
      }
      result = next;
    }
    return [];
  };
  return {
    ...changed(needed, (conditions) => conditions.flatMap(rewrite)),
    firstRows: needed.firstRows,
  };
}

/** What a step needs of its `input`-th input. Any step that is not named here needs every row. */
function neededOfInput(operator: Operator, needed: RowsNeeded, input: number): RowsNeeded {
  switch (operator.kind) {
    case "filter":
      return isVolatile(operator.condition)
        ? EVERY_ROW
        : changed(needed, (conditions) => [...conjunctsOf(operator.condition), ...conditions]);
    case "compute":
      return operator.columns.some(({ expression }) => isVolatile(expression))
        ? { ...EVERY_ROW, firstRows: needed.firstRows }
        : rewritten(needed, operator.columns);
    case "rowIndex":
    case "udf":
      return { ...EVERY_ROW, firstRows: needed.firstRows };
    case "limit":
      return {
        ...EVERY_ROW,
        firstRows: operator.count === null ? null : operator.offset + operator.count,
      };
    case "sort": {
      const isWhole =
        operator.limit === null && !operator.keys.some((key) => isVolatile(key.expression));
      return isWhole ? { anyOf: needed.anyOf, firstRows: null } : EVERY_ROW;
    }
    case "union": {
      const sources = operator.sources[input];
      return rewritten(
        needed,
        operator.columns.map((column, at) => ({ column, expression: sources[at] })),
      );
    }
    case "window":
      return isVolatileIn(operator)
        ? EVERY_ROW
        : onlyOn(
            needed,
            operator.partitionBy.flatMap((key) => (key.kind === "column" ? [key.id] : [])),
          );
    case "aggregate":
      if (
        operator.keys.length === 0 &&
        operator.calls.every((call) => isStar(call) && !call.filter)
      ) {
        return ONLY_THE_COUNT;
      }
      return isVolatileIn(operator)
        ? EVERY_ROW
        : rewritten(
            onlyOn(
              needed,
              operator.keys.map(({ column }) => column.id),
            ),
            operator.keys,
          );
    case "join": {
      // A row of the other side would lose its match, and come out with NULLs instead.
      const mayDrop = input === 0 ? ["left", "semi", "anti"] : ["right"];
      return ["inner", "cross", ...mayDrop].includes(operator.type)
        ? onlyOn(needed, input === 0 ? operator.leftColumns : operator.rightColumns)
        : EVERY_ROW;
    }
    default:
      return EVERY_ROW;
  }
}

function isVolatileIn(operator: Window | Aggregate): boolean {
  const [keys, others] =
    operator.kind === "window" ? [operator.orderBy, operator.partitionBy] : [operator.keys, []];
  return [
    ...keys.map(({ expression }) => expression),
    ...others,
    ...callExpressions(operator.calls),
  ].some(isVolatile);
}

/** What two readers of one step need together. */
function either(left: RowsNeeded, right: RowsNeeded): RowsNeeded {
  const anyOf = [...left.anyOf, ...right.anyOf];
  const isOpen =
    anyOf.length > MOST_CONDITIONS || anyOf.some((conditions) => conditions.length === 0);
  const areLimited = left.firstRows !== null && right.firstRows !== null;
  return {
    anyOf: isOpen ? EVERY_ROW.anyOf : anyOf,
    firstRows: areLimited ? Math.max(left.firstRows, right.firstRows) : null,
  };
}

export function withScanNeeds(steps: readonly Step[]): Step[] {
  const needs: RowsNeeded[] = [];
  for (let at = steps.length - 1; at >= 0; at--) {
    const { operator, inputs } = steps[at];
    for (const [index, input] of inputs.entries()) {
      const needed = neededOfInput(operator, needs[at] ?? EVERY_ROW, index);
      needs[input] = needs[input] ? either(needs[input], needed) : needed;
    }
  }
  return steps.map((step, at) =>
    step.operator.kind === "scan"
      ? {
          ...step,
          operator: {
            ...step.operator,
            needed: needs[at] ?? (step.keep.length === 0 ? ONLY_THE_COUNT : EVERY_ROW),
          },
        }
      : step,
  );
}

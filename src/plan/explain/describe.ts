/** A query's steps as data for people to read. */
import type { Bound, ColumnId, ColumnReference } from "../expression/bound.ts";
import { literalName, printBound, quoteName } from "../expression/print.ts";
import { isStar, nameOfCall } from "../functions/window/index.ts";
import type { Window, WindowCall } from "../operator.ts";
import { columnsMadeBy } from "../operator-columns.ts";
import type { Query, Step } from "../query.ts";
import { typeName } from "../types/data-type.ts";
import { evaluatorOf } from "../window/evaluator.ts";
import { mapOffsets } from "../window/frame.ts";
import { WindowFrame } from "../window/frame-model.ts";
import { argumentTexts, detailOf, orderTexts, type Print } from "./detail.ts";

/** One window function of a plan. Expressions are SQL text. */
export interface WindowFunctionDescription {
  readonly alias: string;
  readonly name: string;
  readonly arguments: readonly string[];
  readonly partition: readonly string[];
  readonly order: readonly string[];
  readonly frame: WindowFrame;
  /** The algorithm that computes it. */
  readonly evaluator: string;
  /** Whether it is `count(*)`. */
  readonly isStar: boolean;
  readonly isDistinct: boolean;
  /** Whether it is computed for a partition at once, as ranks are. */
  readonly isPivotResult: boolean;
  readonly ignoreNulls: boolean;
  readonly filter: string | null;
}

/** What a step did when `cache()` ran it. */
export interface StepMeasurement {
  readonly milliseconds: number;
  readonly rowCount: number;
  /** The algorithms that it chose on seeing the data. */
  readonly algorithms: readonly string[];
}

/** One step of a plan. */
export interface StepDescription {
  /** Such as "Scan", "Window" or "Filter". */
  readonly operator: string;
  /** What it does, in one line. */
  readonly detail: string;
  /** The positions of the steps that it reads. */
  readonly inputs: readonly number[];
  /** The columns that it passes on. */
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  readonly windowFunctions: readonly WindowFunctionDescription[];
  /** Null unless the DataFrame is cached. */
  readonly measured: StepMeasurement | null;
}

/** A plan as data: each step after those that it reads, the last giving the result. */
export interface PlanDescription {
  readonly steps: readonly StepDescription[];
}

/** Every column by id. A window's goes by its alias, or by a short name where it has none. */
function namedColumns({ steps, output }: Query): Map<ColumnId, ColumnReference> {
  const columns = new Map<ColumnId, ColumnReference>();
  const finalNames = new Map(output.toReversed().map(({ id, name }) => [id, name]));
  let unnamed = 0;
  for (const { operator } of steps) {
    for (const column of columnsMadeBy(operator)) {
      const isCall = operator.kind === "window" || operator.kind === "aggregate";
      const name = (isCall ? finalNames.get(column.id) : undefined) ?? column.name;
      const isWindowText = operator.kind === "window" && name.includes(" OVER (");
      columns.set(column.id, { ...column, name: isWindowText ? `window_${unnamed++}` : name });
    }
  }
  return columns;
}

function describeCall(
  call: WindowCall,
  window: Window,
  alias: string,
  print: Print,
): WindowFunctionDescription {
  const evaluator = evaluatorOf(call);
  const offsetText = (offset: Bound): string =>
    offset.kind === "literal" ? literalName(offset) : print(offset);
  return {
    alias,
    name: nameOfCall(call),
    arguments: argumentTexts(call, print),
    partition: window.partitionBy.map(print),
    order: orderTexts(window.orderBy, print),
    frame: new WindowFrame(call.frame, mapOffsets(call.frame, offsetText)),
    evaluator: evaluator.name,
    isStar: isStar(call),
    isDistinct: call.distinct,
    isPivotResult: evaluator.pivot,
    ignoreNulls: call.ignoreNulls,
    filter: call.filter && print(call.filter),
  };
}

export function describeQuery(
  query: Query,
  measurements: readonly StepMeasurement[],
): PlanDescription {
  const columns = namedColumns(query);
  const nameOf = (column: ColumnReference): string => (columns.get(column.id) ?? column).name;
  // A reference has the name that the column went by where it was written, unless that is a call's text.
  const writtenName = (column: ColumnReference): string =>
    column.name.includes("(") ? nameOf(column) : column.name;
  const print: Print = (bound) => printBound(bound, (column) => quoteName(writtenName(column)));
  const describeStep = ({ operator, inputs, keep }: Step, index: number): StepDescription => ({
    operator: operator.kind[0].toUpperCase() + operator.kind.slice(1),
    detail: detailOf(operator, print),
    inputs,
    columns: keep
      .toSorted((left, right) => left - right)
      .flatMap((id) => columns.get(id) ?? [])
      .map(({ name, type }) => ({ name, type: typeName(type) })),
    windowFunctions:
      operator.kind === "window"
        ? operator.calls.map((call) => describeCall(call, operator, nameOf(call.column), print))
        : [],
    measured: measurements[index] ?? null,
  });
  return { steps: query.steps.map(describeStep) };
}

/** Writes a recursive query as a common table expression of WITH RECURSIVE. */
import { quoteName } from "../../plan/expression/print.ts";
import type { PreviousRows, Recursion } from "../../plan/operator.ts";
import type { Step } from "../../plan/query.ts";
import { blockOverDefinition, Select } from "./select.ts";
import { distinctNames, unionPart } from "./sources.ts";
import { indent, refuse, type Statement } from "./statement.ts";

/** Refuses a repeated step that Spark does not allow. `isRepeated` says which of its inputs are. */
export function checkRepeated({ operator }: Step, isRepeated: readonly boolean[]): void {
  const [left, right] = isRepeated;
  const type = operator.kind === "join" && !operator.onlySavesWork ? operator.type : "inner";
  const isOptional =
    type === "full" || (type === "right" ? left : right && type !== "inner" && type !== "cross");
  const looksAcrossRows =
    ["aggregate", "window", "sort"].includes(operator.kind) && !("restoresOrder" in operator);
  if (isOptional || looksAcrossRows) {
    refuse(
      "a recursive query that reads its own rows in an aggregate, a window, a sort, a correlated subquery or the optional side of a join",
      "Do that after the recursion.",
    );
  }
}

export function selectPreviousRows(statement: Statement, { name, columns }: PreviousRows): Select {
  const ids = columns.map(({ id }) => id);
  return new Select(
    statement,
    blockOverDefinition(statement.recursionName(name), ids, distinctNames(columns)),
  );
}

/** `position` is that of the step, by which the statement knows the recursion. */
export function selectRecursion(
  operator: Recursion,
  [start, next]: readonly Select[],
  position: number,
): Select {
  if (operator.distinct) {
    refuse(
      "a recursive query with UNION",
      "Use UNION ALL, and keep the path in an array to stop at a cycle.",
    );
  }
  const { columns, sources, mostLevels } = operator;
  const { statement } = start;
  const names = distinctNames(columns);
  const first = unionPart(start, sources[0], names);
  statement.recursion = position;
  const name = statement.recursionName(operator.name);
  const later = statement.withDefinitions(unionPart(next, sources[1], names));
  statement.recursion = undefined;
  const head = `${quoteName(name)}(${names.map(quoteName).join(", ")}) MAX RECURSION LEVEL ${mostLevels}`;
  statement.defineAs(head, [...first, "UNION ALL (", ...indent(later), ")"]);
  const ids = columns.map(({ id }) => id);
  return new Select(statement, blockOverDefinition(name, ids, names));
}

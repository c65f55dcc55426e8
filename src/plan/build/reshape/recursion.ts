/** Builds recursive queries. */
import { asKey } from "../../bind/checks.ts";
import { SashframeError } from "../../errors.ts";
import { newColumn } from "../../expression/bound.ts";
import type { Recursion } from "../../operator.ts";
import { columnsOf, inputsFirst, planNode, type Relation, relationOf } from "../../relation.ts";
import { computing, copyOf } from "../../steps.ts";
import { castTo, commonType, namedLike } from "../../types/coercion.ts";
import { type DataType, sameType, typeName } from "../../types/data-type.ts";

/** PostgreSQL's `numeric` without a size keeps this many digits after the point here. */
const PLACES_ENOUGH = 10;

/** What the name of a recursive query means inside it: the rows that the level before added. */
export function previousRows(name: string, start: Relation): Relation {
  const columns = columnsOf(start).map(({ name, type }) => newColumn(name, type));
  return relationOf(planNode({ kind: "previousRows", name, columns }), columns);
}

/** Arithmetic widens a decimal at each level, so a wider one is cast back where that keeps its digits. */
function fitsIn(type: DataType, wanted: DataType): boolean {
  if (type.kind === "decimal" && wanted.kind === "decimal") {
    return wanted.scale >= Math.min(type.scale, PLACES_ENOUGH);
  }
  const common = commonType([wanted, namedLike(type, wanted)]);
  return common !== undefined && sameType(common, wanted);
}

/** The rows of `start`, then those that `next` makes of the `previous` ones, until it makes none. */
export function recursion(
  start: Relation,
  previous: Relation,
  next: Relation,
  options: Pick<Recursion, "name" | "distinct" | "mostLevels">,
): Relation {
  const [columns, given] = [columnsOf(previous), columnsOf(next)];
  if (given.length !== columns.length) {
    const message = `A recursive query needs the same number of columns on each side of its UNION, not ${columns.length} and ${given.length}.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const typed = columns.map((column, index) => {
    const { name, type } = column;
    if (!fitsIn(given[index].type, type)) {
      const message = `In \`${options.name}\`, column \`${name}\` starts as ${typeName(type)} and goes on as ${typeName(given[index].type)}. Cast it to one type on both sides of the UNION.`;
      throw new SashframeError("TYPE_MISMATCH", message, { column: name });
    }
    return {
      ...copyOf(options.distinct ? asKey(column, "compared") : column),
      expression: castTo(given[index], type),
    };
  });
  const sources = [columnsOf(start), typed.map(({ column }) => column)];
  const operator = { kind: "recursion", ...options, columns, sources, limit: null } as const;
  const node = planNode(operator, start.node, computing(next.node, typed));
  const kinds = inputsFirst(node).map((step) => step.operator.kind);
  const countOf = (wanted: string): number => kinds.filter((kind) => kind === wanted).length;
  if (countOf("previousRows") > countOf("recursion")) {
    const message = `The recursive query \`${options.name}\` cannot read a recursive query that it stands in.`;
    throw new SashframeError("UNSUPPORTED", message);
  }
  return relationOf(node, columns);
}

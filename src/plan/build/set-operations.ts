/** UNION, INTERSECT and EXCEPT. Columns are matched by position, and NULL equals NULL. */
import { attributesWith } from "../bind/attribute-index.ts";
import { Binder } from "../bind/binder.ts";
import { asKey } from "../bind/checks.ts";
import { referenceTo } from "../bind/names.ts";
import { SashframeError } from "../errors.ts";
import { type ColumnReference, newColumn } from "../expression/bound.ts";
import { callOf } from "../expression/expression.ts";
import type { JoinKey } from "../operator.ts";
import { columnsOf, type PlanNode, planNode, type Relation, relationOf } from "../relation.ts";
import { castTo, commonType, namedLike } from "../types/coercion.ts";
import { type DataType, INT, typeName } from "../types/data-type.ts";
import { literal } from "../types/value.ts";
import { withFreshIds } from "./join.ts";
import { distinct } from "./rows.ts";

export function requireCommonType(
  types: readonly DataType[],
  column: string,
  operation: string,
): DataType {
  const type = commonType(types);
  if (!type) {
    const names = [...new Set(types.map(typeName))].join(" and ");
    const message = `In ${operation}, column \`${column}\` has the types ${names}, which do not mix. Cast one.`;
    throw new SashframeError("TYPE_MISMATCH", message, { column });
  }
  return type;
}

/** The relations with each column cast to the type that all can take. */
function aligned(relations: readonly Relation[], operation: string): Relation[] {
  const first = columnsOf(relations[0]);
  const odd = relations.find(({ attributes }) => attributes.length !== first.length);
  if (odd) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `${operation} needs the same number of columns on each side, not ${first.length} and ${odd.attributes.length}.`,
    );
  }
  const types = first.map(({ name, type }, index) => {
    const candidates = relations.map(({ attributes }) =>
      namedLike(attributes[index].column.type, type),
    );
    return requireCommonType(candidates, name, operation);
  });
  return relations.map((relation) => {
    const binder = new Binder(relation);
    const columns = columnsOf(relation).map((column, index) =>
      binder.materialize(castTo(column, types[index]), column.name),
    );
    return relationOf(binder.build(), columns);
  });
}

/** As in Spark, `df.col` of the first input still finds its column in the result, if it stands once. */
function inPlaceOf(first: Relation, result: Relation): Relation {
  const attributes = result.attributes.map((attribute, index) => {
    const { identity } = first.attributes[index];
    return attributesWith(identity, first.attributes).length === 1
      ? { ...attribute, identity }
      : attribute;
  });
  return { ...result, attributes };
}

/** UNION ALL. */
export function union(relations: readonly Relation[]): Relation {
  const inputs = aligned(relations, "a union");
  const columns = columnsOf(inputs[0]).map(({ name, type }) => newColumn(name, type));
  const nodes = inputs.map(({ node }) => node);
  const node = planNode({ kind: "union", columns, sources: inputs.map(columnsOf) }, ...nodes);
  return inPlaceOf(relations[0], relationOf(node, columns));
}

/** Numbers the copies of each row, so that the nth on one side can be matched with the nth on the other. */
function withCopyNumber(relation: Relation): [PlanNode, ColumnReference[]] {
  const binder = new Binder(relation);
  const window = {
    partitionBy: relation.attributes.map(referenceTo),
    orderBy: [{ expression: literal(INT, 0), descending: false, nullsFirst: true }],
    frame: null,
  };
  const over = { kind: "over", call: callOf("row_number"), window } as const;
  const number = binder.bind(over, { name: "A set operation", takesWindows: true });
  const column = binder.materialize(number, "copy");
  return [binder.build(), [...columnsOf(relation), column]];
}

function matchRows(type: "semi" | "anti", sides: readonly Relation[], all: boolean): Relation {
  const [left, unnumbered] = aligned(sides, type === "semi" ? "INTERSECT" : "EXCEPT");
  const right = withFreshIds(unnumbered, left);
  const [[leftNode, leftKeys], [rightNode, rightKeys]] = [left, right].map((side) =>
    all ? withCopyNumber(side) : ([side.node, columnsOf(side)] as const),
  );
  const keys: JoinKey[] = leftKeys.map((key, index) => ({
    left: asKey(key, "compared"),
    right: rightKeys[index],
    nullSafe: true,
  }));
  const leftColumns = [...new Set(columnsOf(left).map(({ id }) => id))];
  const join = { kind: "join", type, keys, residual: null, leftColumns, rightColumns: [] } as const;
  const matched = inPlaceOf(sides[0], { ...left, node: planNode(join, leftNode, rightNode) });
  return all ? matched : distinct(matched);
}

export function intersect(left: Relation, right: Relation, { all }: { all: boolean }): Relation {
  return matchRows("semi", [left, right], all);
}

export function except(left: Relation, right: Relation, { all }: { all: boolean }): Relation {
  return matchRows("anti", [left, right], all);
}

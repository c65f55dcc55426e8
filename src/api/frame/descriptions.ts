/** How a session describes a plan, and names its tables, to people. */
import { describeQuery, type PlanDescription } from "../../plan/explain/describe.ts";
import type { TableReference } from "../../plan/operator.ts";
import type { Relation } from "../../plan/relation.ts";
import type { SessionContext } from "../context.ts";

export function planOf(context: SessionContext, relation: Relation): PlanDescription {
  const cached = context.cached.find(relation);
  const ranAsItIs =
    cached?.ids.size === new Set(relation.attributes.map(({ column }) => column.id)).size;
  return cached && ranAsItIs
    ? describeQuery(cached.query, cached.profile)
    : describeQuery(context.queryOf(relation), []);
}

/** The name of the view that is this table and nothing more, or else a name that no view has. */
export function tableNameIn({ catalog }: SessionContext, table: TableReference): string {
  const view = catalog.names().find((name) => {
    const { node, attributes } = catalog.get(name) as Relation;
    const scan = node.operator;
    return (
      scan.kind === "scan" &&
      scan.table.id === table.id &&
      scan.columns.length === attributes.length &&
      scan.columns.every(({ column }, index) => column === attributes[index].column)
    );
  });
  let name = view ?? table.name.replace(/(\.\w+)+$/, "");
  while (view === undefined && catalog.get(name)) {
    name += "_source";
  }
  return name;
}

/** What `toSql()` does. A session is handed this, so that a page which never calls it need not load it. */
import { toQuery } from "../../plan/optimize/index.ts";
import { toSql } from "../../sql/generate/index.ts";
import type { DataFrame } from "../data-frame.ts";
import { tableNameIn } from "./descriptions.ts";

export function sparkSqlOf({ context, relation }: DataFrame<object>): string {
  return toSql(toQuery(relation), { tableName: (table) => tableNameIn(context, table) });
}

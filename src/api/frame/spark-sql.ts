/** What `toSql()` does. A session is handed this, so that a page which never calls it need not load it. */

import { toQuery } from "../../plan/optimize/index.ts";
import { UTC } from "../../plan/types/time/zone.ts";
import { toSql } from "../../sql/generate/index.ts";
import { inOneZone } from "../../sql/generate/time-zone.ts";
import type { DataFrame } from "../data-frame.ts";
import { tableNameIn } from "./descriptions.ts";

/** The query alone, and the time zone that it must be run in. */
export function sparkQueryOf({ context, relation }: DataFrame<object>): {
  sql: string;
  timeZone: string;
} {
  const query = inOneZone({
    ...toQuery(relation, undefined, true),
    timeZone: context.timeZone.name,
  });
  const sql = toSql(query, { tableName: (table) => tableNameIn(context, table) });
  return { sql, timeZone: query.timeZone };
}

export function sparkSqlOf(frame: DataFrame<object>): string {
  const { sql, timeZone } = sparkQueryOf(frame);
  const isInUtc = timeZone === UTC.name && frame.context.timeZone === UTC;
  return isInUtc ? sql : `SET TIME ZONE '${timeZone}';\n${sql}`;
}

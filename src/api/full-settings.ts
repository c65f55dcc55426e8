/** Gives a session of the package all that the site's own sessions load only when they need it. */
import { sqlExtras } from "../sql/extras.ts";
import type { SessionSettings } from "./context.ts";
import { installExtras } from "./extras.ts";
import { sparkSqlOf } from "./frame/spark-sql.ts";

export async function withEverything(settings: SessionSettings): Promise<SessionSettings> {
  installExtras();
  if (settings.dialect === "postgres") {
    sqlExtras.postgres = (await import("../sql/dialect/postgres.ts")).POSTGRES;
  }
  return { ...settings, writeSql: sparkSqlOf };
}

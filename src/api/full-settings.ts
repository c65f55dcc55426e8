/** Gives a session all that the site's own sessions load only when they need it. */
import type { SessionSettings } from "./context.ts";
import { installExtras } from "./extras.ts";
import { sparkSqlOf } from "./frame/spark-sql.ts";

export function withEverything(settings: SessionSettings): SessionSettings {
  installExtras();
  return { ...settings, writeSql: sparkSqlOf };
}

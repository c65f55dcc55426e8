/** What a session's options say about its SQL. */

import { sqlExtras } from "../extras.ts";
import type { DoubleQuotes, Settings } from "../translate/context.ts";
import { type DialectName, SPARK } from "./dialect.ts";

export interface SqlOptions {
  readonly dialect?: DialectName;
  readonly doubleQuotes?: DoubleQuotes;
}

export function sqlSettings({ dialect, doubleQuotes }: SqlOptions): Settings {
  if (dialect !== "postgres") {
    return { dialect: SPARK, doubleQuotes: doubleQuotes ?? "string" };
  }
  if (!sqlExtras.postgres) {
    throw new Error("PostgreSQL's dialect is used before it is loaded");
  }
  return { dialect: sqlExtras.postgres, doubleQuotes: doubleQuotes ?? "identifier" };
}

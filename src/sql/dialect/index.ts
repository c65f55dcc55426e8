/** What a session's options say about its SQL. */
import type { DoubleQuotes, Settings } from "../translate/context.ts";
import { type DialectName, SPARK } from "./dialect.ts";
import { POSTGRES } from "./postgres.ts";

export interface SqlOptions {
  readonly dialect?: DialectName;
  readonly doubleQuotes?: DoubleQuotes;
}

export function sqlSettings({ dialect, doubleQuotes }: SqlOptions): Settings {
  return dialect === "postgres"
    ? { dialect: POSTGRES, doubleQuotes: doubleQuotes ?? "identifier" }
    : { dialect: SPARK, doubleQuotes: doubleQuotes ?? "string" };
}

/** Runs SQL in a catalog of its own, and gives results in forms that are short to write down. */
import { createContext, type SessionSettings } from "../../src/api/context.ts";
import type { DataFrame } from "../../src/api/data-frame.ts";
import { Session } from "../../src/api/session.ts";
import { valuesOf } from "../../src/columns/values.ts";
import { SashframeError } from "../../src/plan/errors.ts";
import { formatValue } from "../../src/plan/types/text.ts";
import type { Value } from "../../src/plan/types/value.ts";
import { installAllExtras } from "../../src/tooling/extras.ts";
import { session } from "../support/session.ts";

// The sessions below are made at once, with no time to load a dialect.
installAllExtras();

/** A session on the shared engine, with no tables. It needs no closing. */
export function emptySession(settings: SessionSettings = {}): Session {
  return new Session(
    createContext(session.context.backend, { ...session.context.settings, ...settings }),
  );
}

export async function exactRows({ context, relation }: DataFrame): Promise<Value[][]> {
  const { rowCount, vectors } = await context.backend.collect(context.queryOf(relation), {});
  const columns = vectors.map(valuesOf);
  return Array.from({ length: rowCount }, (_, row) => columns.map((column) => column[row]));
}

/** Each row as its cells, cast to strings, with spaces between. */
export async function linesOf(frame: DataFrame): Promise<string[]> {
  const types = frame.relation.attributes.map(({ column }) => column.type);
  const rows = await exactRows(frame);
  return rows.map((row) => row.map((value, index) => formatValue(types[index], value)).join(" "));
}

export function lines(sql: string): Promise<string[]> {
  return linesOf(emptySession().sql(sql));
}

/** The error that `sql` is refused with at the call, and the text that it points at. */
export function refusal(sql: string, within: Session = emptySession()) {
  try {
    within.sql(sql);
  } catch (error) {
    if (!(error instanceof SashframeError)) {
      throw error;
    }
    const { span } = error.details;
    return {
      code: error.code,
      message: error.message,
      span,
      at: span && sql.slice(span.start, span.end),
    };
  }
  throw new Error(`This was not refused: ${sql}`);
}

export const STAFF = `
  CREATE TABLE staff (name text, team varchar(10), pay int);
  INSERT INTO staff VALUES
    ('Ada', 'red', 30), ('Bo', 'red', 20), ('Cy', 'blue', 20), ('Di', 'blue', 10), ('Ed', NULL, 40);
  CREATE TABLE teams (team text, floor int);
  INSERT INTO teams VALUES ('red', 1), ('green', 3);
`;

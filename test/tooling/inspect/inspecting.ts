/** Opens inspectors for a test, and closes them after it. */
import { onTestFinished } from "vitest";
import { FrameInspector, traceWindows } from "../../../src/tooling/inspect/index.ts";
import { session } from "../../support/session.ts";

/** Two stores, out of order. In store a, days 2 and 4 come twice and one amount is NULL. */
export const SALES = `(VALUES
  ('a', 4, 10), ('b', 2, 200), ('a', 1, 3), ('a', 2, 5), ('b', 1, 100),
  ('a', 7, 1), ('a', 2, NULL), ('a', 4, 20)) AS sales(store, day, amount)`;

/** The positions of the rows of SALES by store and day. */
export const POSITIONS = [3, 7, 0, 1, 6, 5, 2, 4];

export const BY_DAY = "PARTITION BY store ORDER BY day";

export function overSales(call: string) {
  return session.sql(`SELECT ${call} AS result FROM ${SALES}`);
}

export async function inspect(frame, column = 0, call = 0) {
  const inspector = await FrameInspector.open(traceWindows(frame, column)[call]);
  onTestFinished(() => inspector.close());
  return inspector;
}

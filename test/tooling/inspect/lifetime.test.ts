import { afterEach, expect, it, vi } from "vitest";
import { FrameInspector, traceWindows } from "../../../src/tooling/inspect/index.ts";
import { session } from "../../support/session.ts";
import { BY_DAY, overSales } from "./inspecting.ts";

afterEach(() => vi.restoreAllMocks());

/** Gives a function that lists the tables stored from now on and not yet dropped. */
function watchTables() {
  const stored = vi.spyOn(session.context.backend, "store");
  const dropped = vi.spyOn(session.context.backend, "dropTable");
  return () =>
    stored.mock.calls.map(([id]) => id).filter((id) => !dropped.mock.calls.flat().includes(id));
}

it("frees its tables when it is closed", async () => {
  const liveTables = watchTables();
  const [window] = traceWindows(overSales(`sum(amount) OVER (${BY_DAY})`), 0);
  const inspector = await FrameInspector.open(window);
  expect(liveTables()).toHaveLength(2);
  inspector.close();
  expect(liveTables()).toEqual([]);
});

it("frees the first of them when a later step fails", async () => {
  const liveTables = watchTables();
  const failing = overSales(`sum(amount) OVER (${BY_DAY})`).filter("1 / (result - 3) > 0");
  const opening = FrameInspector.open(traceWindows(failing, 0)[0]);
  await expect(opening).rejects.toMatchObject({ code: "DIVIDE_BY_ZERO" });
  const [[first]] = session.context.backend.store.mock.calls;
  expect(liveTables()).not.toContain(first);
});

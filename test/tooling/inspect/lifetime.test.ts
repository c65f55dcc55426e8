import { afterEach, expect, it, vi } from "vitest";
import {
  FrameInspector,
  traceWindows,
  withWindowFrame,
} from "../../../src/tooling/inspect/index.ts";
import { session } from "../../support/session.ts";
import { BY_DAY, overSales, POSITIONS } from "./inspecting.ts";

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
  expect(liveTables()).toHaveLength(3);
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

const TWO_ROWS = {
  unit: "rows",
  start: { kind: "preceding", offset: "1" },
  end: { kind: "currentRow" },
  exclude: "none",
};

/** Opens an inspector on `query`, then another on two-row frames, and closes the first. */
async function reframedAfter(query) {
  const [window] = traceWindows(query, 0);
  const previous = await FrameInspector.open(window);
  const [reframed] = traceWindows(withWindowFrame(window, TWO_ROWS), 0);
  const inspector = await FrameInspector.open(reframed, { previous });
  previous.close();
  return inspector;
}

it("takes over the ordered rows and the positions when only the frame changes", async () => {
  const liveTables = watchTables();
  const inspector = await reframedAfter(overSales(`sum(amount) OVER (${BY_DAY})`));
  expect(session.context.backend.store).toHaveBeenCalledTimes(4);
  expect(liveTables()).toHaveLength(3);
  const values = (await inspector.rows(0, 8)).map(({ value }) => Number(value));
  expect(values).toEqual([3, 8, 5, 10, 30, 21, 100, 300]);
  expect(await inspector.positionsOf(0, 8)).toEqual(POSITIONS);
  inspector.close();
  expect(liveTables()).toEqual([]);
});

it.each([
  ["filter", (sums) => sums.filter("result > 20"), [7, 6, 5, 4]],
  ["sort", (sums) => sums.orderBy("result"), [0, 2, 1, 3, 5, 4, 6, 7]],
])("finds the positions anew when a %s reads the value", async (_, onward, positions) => {
  const inspector = await reframedAfter(onward(overSales(`sum(amount) OVER (${BY_DAY})`)));
  expect(await inspector.positionsOf(0, 8)).toEqual(positions);
  inspector.close();
});

/** Trying a frame, and then keeping it. */
import { expect, it } from "vitest";
import { eventually } from "../playground/playground.ts";

const WEEK = "ROWS BETWEEN 6 PRECEDING AND CURRENT ROW";

export function applyingTests(views) {
  const app = views.playground;
  const marks = () => views.page.locator(".monaco-editor .inspected-call");
  const isTried = () => views.page.getByText("Tried frame").isVisible();

  /** In the first example: the mean of the ninth day's 9.4 and the days before it. */
  const meanIs = (value) => eventually(() => views.cell(8, 2).textContent()).toBe(value);

  it("marks a tried frame in every view, and they all agree", async () => {
    await app.button("A moving week").click();
    await views.says("7 rows");
    await marks().waitFor();
    await views.dragHandle("Frame start", 4);
    await views.says("avg(7.2, 10, 9.4)");
    await meanIs("8.9");
    expect(
      await views.grid.getByRole("columnheader").filter({ hasText: "tried" }).allInnerTexts(),
    ).toEqual(["avg\ntried"]);
    await views.page.locator(".monaco-editor .inspected-call.is-tried").waitFor();
    await app.tab("Spark");
    await views.page
      .locator(".spark")
      .getByText(/2\s+PRECEDING/)
      .first()
      .waitFor();
    expect(await isTried()).toBe(true);
    await app.tab("Grid");
    expect(await views.seriousFindings()).toEqual([]);
  });

  it("applies it to that one call in TypeScript, and the editor's Undo takes it back", async () => {
    await app.button("Apply").click();
    await eventually(() => app.code()).toContain(
      'avg("temp_max").over(week.rowsBetween(-2, Window.currentRow))',
    );
    await eventually(isTried).toBe(false);
    await meanIs("8.9");
    await views.page.locator(".monaco-editor .view-lines").click();
    await views.press("ControlOrMeta+z");
    await eventually(() => app.code()).toContain('avg("temp_max").over(week)');
  });

  it("applies it through a named window in SQL, and the page's Undo takes it back", async () => {
    await app.button("Dismiss").click();
    await app.button("SQL").click();
    await app.button("Run").click();
    await views.cell(8, 2).click();
    await views.says(`OVER (ORDER BY date ${WEEK})`);
    await app.type("From: offset", "1");
    await app.button("Apply").click();
    await eventually(() => app.code()).toContain(
      "OVER (ORDER BY date ROWS BETWEEN 1 PRECEDING AND CURRENT ROW), 1)",
    );
    await eventually(isTried).toBe(false);
    await meanIs("9.7");
    await app.button("Undo").click();
    await eventually(() => app.code()).toContain("avg(temp_max) OVER week");
    await meanIs("9.1");
  });

  it("applies a warning's fix", async () => {
    await views.show("SELECT last_value(id) OVER w FROM range(3) WINDOW w AS (ORDER BY id)");
    await views.cell(0, 0).click();
    await views.button("Use the whole partition").click();
    await app.button("Apply").click();
    await eventually(() => app.code()).toContain(
      "(ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)",
    );
    await eventually(isTried).toBe(false);
    await views.columnIs(0, [2, 2, 2]);
  });

  it("inspects a window in QUALIFY alone, with a name for each row and those that it dropped", async () => {
    await views.show(
      "await session.sql(`SELECT date, precipitation FROM weather\nQUALIFY rank() OVER (PARTITION BY year(date) ORDER BY precipitation DESC) = 1`).show();",
      "TypeScript",
    );
    await views.button("Inspect").click();
    await views.says("year(date) = 2012");
    await views.says("OVER (PARTITION BY year(date) ORDER BY precipitation DESC)");
    const rows = views.inspector.getByRole("listbox").getByRole("option");
    await eventually(() => rows.first().textContent()).toMatch(/^12012-11-1954\.11current$/);
    expect(await rows.nth(1).textContent()).toContain("dropped");
    await marks().first().waitFor();
  });
}

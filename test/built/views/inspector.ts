/** The flows of the frame inspector. */
import { expect, it } from "vitest";
import { eventually } from "../playground/playground.ts";

const SALES = `(VALUES ('a', 1, 3), ('a', 2, 5), ('a', 2, 10), ('a', 4, 20), ('a', 7, 40), ('b', 1, 100))
  AS sales(store, day, amount)`;
const BY_DAY = "PARTITION BY store ORDER BY day";

const MOVING = `SELECT amount, sum(amount) OVER (${BY_DAY} ROWS 1 PRECEDING) AS total FROM ${SALES}`;

export function inspectorTests(views) {
  /** The words that mark each row of the partition, seen or only spoken. */
  function marks() {
    return views.inspector
      .getByRole("listbox")
      .getByRole("option")
      .evaluateAll((rows) =>
        rows.map(
          (row) =>
            row.textContent
              .match(/in-frame|current|peer|source|neighbour|excluded|filtered/g)
              ?.join(" ") ?? "",
        ),
      );
  }

  it("opens beside all four moving columns of the first example", async () => {
    await views.says("7 rows");
    const { x: edge } = await views.inspector.boundingBox();
    await eventually(() => views.cell(0, 5).textContent()).toBe("0.0");
    const { x, width } = await views.cell(0, 5).boundingBox();
    expect(x + width).toBeLessThanOrEqual(edge);
  });

  it("keeps its handles clear of the values", async () => {
    const cell = await views.inspector.locator(".partition-cell").last().boundingBox();
    for (const name of ["Frame start", "Frame end"]) {
      const handle = await views.page.getByRole("slider", { name }).boundingBox();
      expect(handle.x).toBeGreaterThanOrEqual(cell.x + cell.width);
    }
  });

  it("explains a clicked cell, and marks its rows in words", async () => {
    await views.show(MOVING);
    await views.cell(2, 1).click();
    await views.says("From 1 row before to this row; 2 rows");
    await views.says("sum(5, 10) = 15");
    await views.says("store = a");
    await views.says("ROWS depends on which tied row comes first");
    await eventually(marks).toEqual(["", "peer in-frame", "current in-frame", "", ""]);
    await eventually(() => views.grid.locator(".in-frame").allInnerTexts()).toEqual(["2\n5\n8"]);
    expect(await views.seriousFindings()).toEqual([]);
  });

  it("recomputes the result when the unit is switched, and can go back", async () => {
    await views.button("RANGE").click();
    await views.columnIs(1, [3, 18, 18, 20, 40, 100]);
    await views.says("RANGE BETWEEN 1 PRECEDING AND CURRENT ROW");
    await views.button("GROUPS").click();
    await views.columnIs(1, [3, 18, 18, 35, 60, 100]);
    await views.button("Reset").click();
    await views.columnIs(1, [3, 8, 15, 30, 60, 100]);
  });

  it("recomputes it when a bound is dragged, as far as unbounded", async () => {
    await views.says("sum(5, 10) = 15");
    await views.page.getByRole("slider", { name: "Frame end" }).hover();
    await views.dragHandle("Frame end", 1);
    await views.says("ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING");
    await views.columnIs(1, [8, 18, 35, 70, 60, 100]);
    await views.dragHandle("Frame start", -2);
    await views.says("ROWS BETWEEN UNBOUNDED PRECEDING AND 1 FOLLOWING");
  });

  it("keeps the tried frame across tabs", async () => {
    await views.playground.tab("Plan");
    await views.page.getByText("ROWS UNBOUNDED PRECEDING to 1 FOLLOWING").waitFor();
    await views.button("Reset frame").waitFor();
    await views.button("Inspect").click();
    await views.says("sum(3, 5, 10, 20) = 38");
  });

  it("says why a frame is refused, and keeps the last one", async () => {
    await views.playground.type("To: offset", "soon");
    expect(await views.inspector.getByRole("alert").innerText()).toMatch(/"soon" is no offset/);
    await views.columnIs(1, [8, 18, 38, 78, 78, 100]);
  });

  it("works by keyboard alone", async () => {
    await views.show(MOVING);
    await views.grid.focus();
    await views.press("ArrowDown", "ArrowRight", "Enter");
    await views.says("sum(3) = 3");
    await views.press("ArrowDown", "ArrowDown", "ArrowDown");
    await views.says("sum(10, 20) = 30");
    await eventually(() => views.cell(3, 1).getAttribute("aria-selected")).toBe("true");
    await views.press("Tab", "ArrowUp", "ArrowUp");
    await views.says("sum(3, 5, 10, 20) = 38");
    await views.press("Shift+Tab", "ArrowRight");
    await views.says("store = b");
    await views.press("Escape");
    await views.columnIs(1, [3, 8, 15, 30, 60, 100]);
    await eventually(() => views.page.evaluate(() => document.activeElement.role)).toBe("grid");
  });

  it("plays to the end of the partition", async () => {
    await views.cell(2, 1).click();
    await views.says("sum(5, 10) = 15");
    await views.button("Play").click();
    await views.says("sum(20, 40) = 60");
    await views.button("Play").waitFor();
    await views.says("row 5 of 5");
  });

  it("stays on its row when the grid is sorted", async () => {
    await views.cell(-1, 0).click();
    await views.cell(-1, 0).click();
    await views.columnIs(0, [100, 40, 20, 10, 5, 3]);
    await eventually(() => views.grid.locator(".current").allInnerTexts()).toEqual(["2\n40\n60"]);
  });

  it("marks excluded, filtered and source rows, and warns of the traps", async () => {
    await views.show(`SELECT
      sum(amount) FILTER (WHERE amount <> 3) OVER (${BY_DAY} GROUPS 2 PRECEDING EXCLUDE TIES) AS part,
      lag(amount, 2) OVER (${BY_DAY}) AS before,
      sum(amount) OVER (${BY_DAY}) AS running,
      last_value(amount) OVER (${BY_DAY}) AS latest FROM ${SALES}`);
    await views.cell(1, 0).click();
    await eventually(marks).toEqual(["filtered", "current in-frame", "excluded peer", "", ""]);
    await views.cell(4, 1).click();
    await eventually(marks).toEqual(["", "", "source", "", "current"]);
    await views.cell(0, 2).click();
    await views.says("the default is in force");
    await views.button("Show a tie").click();
    await views.says("sum(3, 5, 10) = 18");
    await views.cell(0, 3).click();
    await views.button("Use the whole partition").click();
    await views.columnIs(3, [40, 40, 40, 40, 40, 100]);
  });

  it("draws each row's weight, and the two neighbours of an interpolation", async () => {
    await views.show(`SELECT ewm_mean(x, alpha => 0.5) OVER w, interpolate(x) OVER w
      FROM VALUES (1, 10), (2, NULL), (3, 20) t(day, x) WINDOW w AS (ORDER BY day)`);
    await views.cell(2, 0).click();
    await eventually(() => views.inspector.locator(".partition-weight").allInnerTexts()).toEqual([
      "20%",
      "",
      "80%",
    ]);
    await views.cell(1, 1).click();
    await views.says("10 + (20 − 10) × 0.5 = 15");
    await eventually(marks).toEqual(["neighbour", "current", "neighbour"]);
    expect(await views.seriousFindings()).toEqual([]);
  });

  it("finds the side of a union that a row came from, or says that there is none", async () => {
    await views.show(`SELECT sum(id) OVER () FROM range(2)
      UNION ALL SELECT max(id) OVER () FROM range(5, 7) UNION ALL SELECT 0`);
    await views.cell(3, 0).click();
    await views.says("max(5, 6) = 6");
    await views.cell(4, 0).click();
    await views.says("did not come through the window");
  });

  it("reaches the last of a million rows, and writes TypeScript", async () => {
    await views.show(
      `import { sum, Window } from "sashframe";
      const recent = Window.orderBy("id").rowsBetween(-99, 0);
      await session.range(1_000_000).withColumn("total", sum("id").over(recent)).show();`,
      "TypeScript",
    );
    await views.grid.focus();
    await views.press("ControlOrMeta+End", "Enter");
    await views.says("… 94 more …, 999997, 999998, 999999) = 99994950");
    await views.button("GROUPS").click();
    await views.says('Window.orderBy("id").groupsBetween(-99, Window.currentRow)');
    await eventually(async () => (await marks()).at(-1)).toBe("current in-frame");
  });

  it("fits a phone, in the dark", async () => {
    await views.page.emulateMedia({ colorScheme: "dark" });
    await views.page.setViewportSize({ width: 375, height: 700 });
    await views.button("Previous row").click();
    await views.says("row 999,999 of 1,000,000");
    const overflow = await views.inspector
      .locator(".inspector-body")
      .evaluate((body) => body.getBoundingClientRect().left + body.scrollWidth - innerWidth);
    const findings = await views.seriousFindings();
    await views.page.setViewportSize({ width: 1440, height: 900 });
    await views.page.emulateMedia({ colorScheme: "light" });
    expect(overflow).toBeLessThanOrEqual(0);
    expect(findings).toEqual([]);
  });
}

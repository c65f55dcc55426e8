/** What the editor knows, in both languages, and the window builder. */
import { expect, test } from "vitest";
import { eventually } from "./playground.ts";

export function testEditing(app) {
  async function suggestions(typed) {
    await app.page.keyboard.type(typed);
    const labels = app.page.locator(".suggest-widget.visible .monaco-list-row .label-name");
    await labels.first().waitFor();
    const names = await labels.allInnerTexts();
    await app.page.keyboard.press("Escape");
    return names;
  }

  /** Puts the cursor `back` characters before the end, and asks for the hover there. */
  async function hover(back) {
    await app.page.keyboard.press("ControlOrMeta+End");
    for (let step = 0; step < back; step++) {
      await app.page.keyboard.press("ArrowLeft");
    }
    await app.page.keyboard.press("ControlOrMeta+k");
    await app.page.keyboard.press("ControlOrMeta+i");
    return () => app.page.locator(".monaco-hover:visible").first().innerText();
  }

  const underlines = () => app.page.locator(".squiggly-error").count();

  test("TypeScript has the library's docs, and the rows of a table have their types", async () => {
    await app.write(`import { ntile } from "sashframe";
const [day] = await session.table("weather").collect();
const right: number | null = day.wind;
const wrong: boolean = day.wind;
ntile`);
    await eventually(underlines).toBe(1);
    await eventually(await hover(2)).toMatch(/ntile\([\s\S]*@example/);
  });

  test("JavaScript's &&, || and ! are warned of on a Column, and on nothing else", async () => {
    await app.write(`import { type Column, col } from "sashframe";
const [wet, cold] = [col("precipitation").gt(0), col("temp_max").lt(5)];
const given = (maybe?: Column) => (!maybe || 1 > 0) && (maybe || wet);
session.table("weather").filter(wet || cold).filter(!wet as never).filter(wet && cold);`);
    await eventually(() => app.page.locator(".squiggly-warning").count()).toBe(3);
    await eventually(await hover(8)).toContain("a.and(b)");
  });

  test("column names complete inside strings, and methods after a dot", async () => {
    await app.write(`import { avg } from "sashframe";\nsession.table("weather").select(avg(`);
    expect(await suggestions('"temp')).toEqual(["temp_max", "temp_min"]);
    await app.write(`session.table("weather")`);
    expect(await suggestions(".withCol")).toContain("withColumnRenamed");
  });

  test("SQL completes tables, columns and functions", async () => {
    await app.write("SELECT * FROM ", "SQL");
    expect(await suggestions("empl")).toEqual(["employment"]);
    await app.write("SELECT * FROM employment WHERE ", "SQL");
    expect(await suggestions("job")).toContain("jobs");
    expect(await suggestions(" dense")).toContain("dense_rank");
  });

  test("SQL has docs on hover, and faults underlined as one types", async () => {
    await app.write("SELECT * FROM co2 ORDER BY abs(ppm)", "SQL");
    await eventually(underlines).toBe(0);
    await eventually(await hover(6)).toMatch(/abs\(x\)[\s\S]*SELECT abs/);
    await app.write("SELECT * FROM co2 WHERE ppm > lag(ppm) OVER (ORDER BY month)", "SQL");
    await eventually(underlines).toBeGreaterThan(0);
    await eventually(await hover(29)).toMatch(/QUALIFY/);
  });

  test("the builder runs as it changes, has a summary, and opens as code", async () => {
    const ranked = [
      ["3", "1"],
      ["2", "2"],
      ["1", "3"],
    ];
    await app.pick("scores.csv", "team,points\na,3\na,2\na,\na,1\n");
    await app.shows([["a", "3"]]);
    await app.button("Add a window").click();
    await app.button("Rank").click();
    await app.page.getByLabel("Descending").check();
    await app.field("Columns to keep").selectOption("points");
    await app.field("Rows whose order is NULL").selectOption("return");
    await app.type("Notes", "Best first");
    await app.shows(ranked);
    await app.tab("Removed rows");
    await app.shows([["a", "NULL"]]);
    await app.tab("Summary");
    await eventually(() => app.page.locator(".counts dd").allInnerTexts()).toEqual(["4", "3", "1"]);

    await app.type("Buckets (ntile)", "0");
    await eventually(() => app.alert()).toMatch(/ntile/);
    await app.type("Buckets (ntile)", "");

    await app.button("Open as TypeScript").click();
    await eventually(() => app.code()).toMatch(/Best first[\s\S]*windowRank/);
    await app.shows(ranked);
    await app.tab("Examples");
    await app.button("Window over scores").click();
    await app.button("Open as SQL").click();
    await eventually(() => app.code()).toMatch(/Best first[\s\S]*rank\(\) OVER/);
    await app.shows(ranked);
  });
}

/** Understanding a file: its profile, filters, next week's export, a workbook's sheets and the builder. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { number, text, workbook } from "../../io/workbooks.ts";
import { eventually } from "./playground.ts";

const WEEK = "shop;day;sold\nOslo;01/02/2024;3\nOslo;02/02/2024;\nRome;01/02/2024;8\n";

export function testUnderstanding(app) {
  const column = async (index) => (await app.rows()).map((row) => row[index]);
  const file = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

  async function replaceWith(text) {
    const choosing = app.page.waitForEvent("filechooser");
    await app.button("Replace file").click();
    await (await choosing).setFiles(file("another name.csv", text));
  }

  test("each column has a profile", async () => {
    await app.visit();
    await app.pick("week.csv", WEEK);
    await app.button(/^Day first/).click();
    const profiles = async () =>
      (await app.page.locator(".profile").allInnerTexts()).map((text) =>
        text.replace(/\s+/g, " ").trim(),
      );
    await eventually(profiles).toEqual([
      "most often Oslo 67% 2 distinct no NULLs",
      "2024-02-01 to 2024-02-02 2 distinct no NULLs",
      "3 to 8 2 distinct 1 NULL",
    ]);
    expect(await app.page.locator(".profile-bars").count()).toBe(3);
  });

  test("the grid filters, and the download has the same rows", async () => {
    await app.button("Filter").click();
    await app.type("Value", "oslo");
    await eventually(() => column(2)).toEqual(["3", "NULL"]);
    await app.button("Add a filter").click();
    const days = app.page.getByRole("group", { name: "Filter on day" });
    await days.getByLabel("Value").fill("Friday");
    await days.getByText("Give a date").waitFor();
    await days.getByLabel("Value").fill("2024-02-02");
    await app.page.getByText("1 of 3 rows").waitFor();
    const saving = app.page.waitForEvent("download");
    await app.button("Download").click();
    await app.button("CSV").click();
    const saved = await saving;
    expect(saved.suggestedFilename()).toBe("week (filtered).csv");
    expect(readFileSync(await saved.path(), "utf8")).toBe("shop,day,sold\nOslo,2024-02-02,\n");
    await app.button("Filter").click();
    await eventually(() => column(2)).toEqual(["3", "NULL", "8"]);
  });

  test("next week's export runs the same query, with the same options, and can be taken back", async () => {
    await app.run("SELECT max(day), sum(sold) FROM week", "SQL");
    await replaceWith("shop;day;sold\nOslo;08/02/2024;20\n");
    await app.shows([["2024-02-08", "20"]]);
    await app.button("Dismiss").click();
    await replaceWith("shop;day;units\nOslo;09/02/2024;1\n");
    await app.page.getByText("where sold is gone").waitFor();
    await app.button("Undo").click();
    await app.shows([["2024-02-08", "20"]]);
    await app.saved();
    await app.reload();
    await app.shows([["2024-02-08", "20"]]);
  });

  test("a file that is dropped again can replace its table instead of being another", async () => {
    await app.pick("another name.csv", "shop;day;sold\nOslo;15/02/2024;30\n");
    await app.button("Replace week instead").click();
    await app.shows([["2024-02-15", "30"]]);
    expect(await app.button(/^another_name/).count()).toBe(0);
  });

  test("a workbook's sheets come in at once", async () => {
    const costs = (cost) => [
      [text("item"), text("cost")],
      [text("rent"), number(cost)],
      [text("heat"), number(1)],
    ];
    await app.pick(
      "budget.xlsx",
      workbook({ Plan: costs(900), Notes: [[text("Draft")]], "Q1 actual": costs(950) }),
    );
    await app.page.getByText("Read 2 sheets as tables. Found no table in Notes.").waitFor();
    await app.run(
      "SELECT max(a.cost - p.cost) FROM budget p JOIN budget_q1_actual a USING (item)",
      "SQL",
    );
    await app.shows([["50"]]);
  });

  test("the builder takes the name of its table, several order keys, and the median", async () => {
    await app.pick("laps.csv", "day,lap,secs\n1,1,10\n1,2,\n1,3,40\n2,1,90\n");
    await app.shows([["1", "1", "10"]]);
    await app.button("Add a window").click();
    const title = () => app.page.getByLabel("Program name").inputValue();
    await app.field("Table").selectOption("week");
    await eventually(title).toBe("Window over week");
    await app.field("Table").selectOption("laps");
    await eventually(title).toBe("Window over laps");
    await app.field("Then by").selectOption("lap");
    await app.page.getByLabel("lap descending").check();
    await app.field("Median").selectOption("secs");
    await eventually(() => column(4)).toEqual(["25.0", "40.0", "40.0", "40.0"]);
  });

  test("it fills gaps, and opens that as SQL", async () => {
    await app.button("Remove lap from Then by").click();
    await app.field("Order by").selectOption("lap");
    await app.field("Partition by").selectOption("day");
    await app.button("Smooth").click();
    await app.field("Interpolate").selectOption("secs");
    await app.button("Open as SQL").click();
    await eventually(() => app.code()).toContain("interpolate(secs) OVER");
    await eventually(() => column(4)).toEqual(["10.0", "25.0", "40.0", "90.0"]);
  });
}

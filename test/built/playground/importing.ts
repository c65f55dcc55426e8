/** Adding tables, and correcting how they are read. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { eventually } from "./playground.ts";

export function testImporting(app) {
  test("a dropped file opens as a table, with its schema and row count", async () => {
    const dataTransfer = await app.page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["shop;day\nOslo;31.01.2024\n"], "My Shops.csv"));
      return transfer;
    });
    await app.page.dispatchEvent("main", "dragover", { dataTransfer });
    await app.page.getByText("Drop to add a table").waitFor();
    await app.page.dispatchEvent("main", "drop", { dataTransfer });
    await app.shows([["Oslo", "2024-01-31"]]);
    await app.button("my_shops 1 row").waitFor();
    expect(await app.page.locator(".columns dd").allInnerTexts()).toEqual(["string", "date"]);
  });

  test("cells can be pasted, into the dialog or onto the page", async () => {
    await app.button("Paste").click();
    await app.page.getByRole("dialog").getByRole("textbox").fill("name\tage\nAda\t36");
    await app.button("Add table").click();
    await app.shows([["Ada", "36"]]);
    await app.page.evaluate(() => navigator.clipboard.writeText("name\tage\nAlan\t41"));
    await app.page.getByRole("heading", { name: "Sashframe" }).click();
    await app.page.keyboard.press("ControlOrMeta+v");
    await app.shows([["Alan", "41"]]);
    await app.button("pasted_2 1 row").waitFor();
  });

  test.each([
    ["data/missing.csv", /404/],
    ["index.html", /HTML|web page/i],
  ])("the URL %s is refused with the reason", async (path, reason) => {
    await app.button("URL").click();
    await app.type("Address of the file", app.server.url + path);
    await app.button("Add table").click();
    expect(await app.alert()).toMatch(reason);
    await app.button("Cancel").click();
  });

  test("a URL becomes a table, under a name that is free", async () => {
    await app.button("URL").click();
    await app.type("Address of the file", `${app.server.url}data/clicks.csv`);
    await app.button("Add table").click();
    await app.button(/^clicks_2 776 rows/).waitFor();
  });

  test("an ambiguous date is settled in one click", async () => {
    await app.pick("visits.csv", "day\n01/02/2024\n03/04/2024\n");
    await app.button(/^Day first/).click();
    await app.shows([["2024-02-01"], ["2024-04-03"]]);
  });

  test("a JSON document's rows can be named by their key", async () => {
    await app.pick("nested.json", '{"shops": [{"a": 1}], "items": [{"b": 2}, {"b": 3}]}');
    await app.button("nested 1 row").waitFor();
    await app.button("Options").click();
    await app.type("Key of the rows", "items");
    await app.page.getByText("JSON, 2 rows").waitFor();
    await app.button("Apply").click();
    await app.shows([["2"], ["3"]]);
  });

  test("a note gives the other reading in one click, or leads to its control", async () => {
    await app.pick("months.csv", "Report\n\nmonth,n\n2024-01,10\n2024-02,25\n,35\n");
    await app.button("months 3 rows").waitFor();
    await app.button("Options").click();
    await app.button("Totals: Leave out").click();
    await app.page.getByText("CSV, 2 rows").waitFor();
    await app.button("Read as date").click();
    await eventually(() => app.field("month").inputValue()).toBe("date");
    await app.button("Change “Lines to skip”").click();
    expect(await app.page.locator(":focus").getAttribute("placeholder")).toBe("Auto: 2");
    await app.page.getByText("More options").click();
    expect(await app.field("Totals").locator(":checked").innerText()).toBe("Leave out");
    await app.button("Apply").click();
    await app.shows([
      ["2024-01-01", "10"],
      ["2024-02-01", "25"],
    ]);
  });

  test("bad rows are set aside in one click, and saved as NAME_baddata", async () => {
    await app.pick("orders.csv", "id,amount\n1,10\n2,20,extra\n3,n/a!\n4,40\n");
    expect(await app.alert()).toMatch(/Line 3/);
    await app.button("Set bad rows aside").click();
    await app.shows([
      ["1", "10"],
      ["3", "n/a!"],
      ["4", "40"],
    ]);
    const downloading = app.page.waitForEvent("download");
    await app.button("Save orders_baddata").click();
    const download = await downloading;
    expect(download.suggestedFilename()).toBe("orders_baddata.csv");
    expect(readFileSync(await download.path(), "utf8")).toMatch(/^line,reason,raw\n3,.*2,20,extra/);
  });

  test("detected options can be corrected, and the table changes only when they are applied", async () => {
    await app.button("Options").click();
    await eventually(() => app.field("Separator").locator(":checked").innerText()).toBe(
      "Auto: Comma",
    );
    await app.field("First row").selectOption("Data");
    await app.button("Cancel").click();
    await app.button("orders 3 rows").waitFor();

    await app.button("Options").click();
    await app.field("amount").selectOption("int");
    await app.page.getByText("2 rows, and 2 set aside").waitFor();
    await app.type("Table name", "weather");
    expect(await app.alert()).toMatch(/already a table/);
    await app.type("Table name", "amounts");
    await app.button("Apply").click();
    await app.shows([
      ["1", "10"],
      ["4", "40"],
    ]);
    await app.button("Show amounts_baddata").click();
    await eventually(async () => (await app.rows()).map(([line]) => line)).toEqual(["3", "4"]);
  });
}

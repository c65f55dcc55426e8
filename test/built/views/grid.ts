/** The flows of the grid. */
import { readFile } from "node:fs/promises";
import { expect, it } from "vitest";
import { session } from "../../support/session.ts";
import { eventually } from "../playground/playground.ts";

export function gridTests(views) {
  /** The number of the first row beneath the header. */
  function topRow() {
    return views.grid.evaluate((grid) => {
      const { left, bottom } = grid.firstElementChild.getBoundingClientRect();
      return Number(
        document.elementFromPoint(left + 9, bottom + 1).textContent.replaceAll(",", ""),
      );
    });
  }

  it("scrolls through 10,000,000 rows, true to scale under the wheel", async () => {
    await views.show("SELECT id FROM range(10000000)");
    expect(await views.grid.getAttribute("aria-rowcount")).toBe("10000001");
    await views.grid.evaluate((grid) => grid.scrollTo(0, grid.scrollHeight / 2));
    await eventually(topRow).toBeGreaterThan(4_990_000);
    const middle = await topRow();
    expect(middle).toBeLessThan(5_010_000);
    await views.grid.hover();
    await views.page.mouse.wheel(0, 280);
    await eventually(topRow).toBe(middle + 10);

    await views.grid.evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
    await eventually(() => views.cell(9_999_999, 0).textContent()).toBe("9999999");
    const [cell, grid] = [
      await views.cell(9_999_999, 0).boundingBox(),
      await views.grid.boundingBox(),
    ];
    expect(cell.y + cell.height).toBeLessThanOrEqual(grid.y + grid.height);
    expect(await views.grid.getByRole("row").count()).toBeLessThan(50);
  });

  it("reaches the last of 2,000 columns, and draws only a few", async () => {
    const program = `import { col } from "sashframe";
      const columns = Array.from({ length: 2000 }, (_, n) => col("id").plus(n).as("c" + n));
      await session.range(100).select(...columns).show();`;
    await views.show(program, "TypeScript");
    await views.grid.focus();
    await views.press("ControlOrMeta+End");
    await eventually(() => views.cell(99, 1999).textContent()).toBe("2098");
    expect(await views.grid.getByRole("columnheader").count()).toBeLessThan(40);
  });

  it("cuts short no name or text, however wide its letters", async () => {
    await views.show("SELECT 'WMW mmm' AS w, 1.5e0 AS maximum_mm");
    await views.cell(-1, 1).click();
    await views.grid.locator("[aria-sort]").waitFor();
    const cut = () =>
      views.grid
        .locator(".grid-cell:not(.figures), .grid-cell span")
        .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length);
    await eventually(cut).toBe(0);
  });

  it("scrolls sideways by whole columns, and shades the side that has more", async () => {
    const columns = Array.from({ length: 30 }, (_, n) => `${n} AS column_${n}`);
    await views.show(`SELECT ${columns}`);
    const shading = () => views.page.locator(".grid-view").getAttribute("class");
    await eventually(shading).toBe("grid-view has-more-right");
    await views.cell(0, 0).click();
    await views.press("End");
    await eventually(shading).toBe("grid-view has-more-left");
    const isAtAnEdge = await views.grid.evaluate((grid) =>
      [...grid.querySelectorAll(".grid-cell")].some(
        ({ style }) => style.left === `${grid.scrollLeft}px`,
      ),
    );
    expect(isAtAnEdge).toBe(true);
  });

  it("shows types, text as text, NULL apart from 'NULL', and exact values on demand", async () => {
    await views.show(`SELECT * FROM VALUES
      ('<img src=x>', 1 / 3e0, TIMESTAMP '2024-03-01 12:00:00.000001', array(1, 2)),
      ('NULL', 20.5, NULL, NULL),
      (NULL, NULL, NULL, NULL),
      ('=1+1', -4, NULL, NULL) AS t(\`<b>text</b>\`, share, at, list)`);
    expect((await views.playground.rows()).slice(0, 2)).toEqual([
      ["<img src=x>", "0.3333", "2024-03-01 12:00:00.000001", "[1, 2]"],
      ["NULL", "20.5000", "NULL", "NULL"],
    ]);
    expect(await views.cell(-1, 0).innerText()).toBe("<b>text</b>\nstring");
    const slant = (row) => views.cell(row, 0).evaluate((cell) => getComputedStyle(cell).fontStyle);
    expect([await slant(1), await slant(2)]).toEqual(["normal", "italic"]);
    await views.cell(0, 1).click();
    await eventually(() => views.page.getByLabel("Exact value").inputValue()).toBe(String(1 / 3));
    expect(await views.seriousFindings()).toEqual([]);
  });

  it("sorts both ways with NULLs last, and back", async () => {
    await views.cell(-1, 1).click();
    await views.columnIs(1, ["-4.0000", "0.3333", "20.5000", "NULL"]);
    await views.press("Enter");
    await views.columnIs(1, ["20.5000", "0.3333", "-4.0000", "NULL"]);
    expect(await views.cell(-1, 1).getAttribute("aria-sort")).toBe("descending");
    await views.press("Enter");
    await views.columnIs(1, ["0.3333", "20.5000", "NULL", "-4.0000"]);
  });

  it("copies a range", async () => {
    await views.cell(1, 0).click();
    await views.press("Shift+ArrowDown", "Shift+ArrowDown", "Shift+ArrowRight", "ControlOrMeta+c");
    await views.page.getByText("Copied 6 cells").waitFor();
    const copied = await views.page.evaluate(() => navigator.clipboard.readText());
    expect(copied).toBe("NULL\t20.5\n\t\n'=1+1\t-4.0");
  });

  it("invites no selection where there are no rows", async () => {
    await views.playground.run("SELECT rank() OVER (ORDER BY id) FROM range(0)", "SQL");
    await views.page.getByText("No rows", { exact: true }).waitFor();
    expect(await views.page.locator(".grid-footer").textContent()).toBe("");
  });

  it("gives up a download when asked, and keeps the result", async () => {
    await views.show("SELECT id, id / 7 AS part FROM range(3000000)");
    const saved = [];
    const note = (download) => saved.push(download.suggestedFilename());
    views.page.on("download", note);
    for (const name of ["Cancel JSON", "Stop"]) {
      await views.button("Download").click();
      await views.button("JSON").click();
      await views.playground.button(name).click();
      await views.button("Cancel JSON").waitFor({ state: "hidden" });
    }
    await views.cell(7, 1).click();
    await eventually(() => views.page.getByLabel("Exact value").inputValue()).toBe("1.0");
    views.page.off("download", note);
    expect(saved).toEqual([]);
    expect(await views.page.locator(".view-failure").count()).toBe(0);
  });

  it("downloads each format", async () => {
    await views.show("SELECT id, 'é' || id AS name FROM range(2)");
    for (const format of ["CSV", "TSV", "JSON", "Parquet", "Arrow", "Avro"]) {
      await views.button("Download").click();
      const saving = views.page.waitForEvent("download");
      await views.button(format).click();
      const saved = await saving;
      const extension = format.toLowerCase();
      expect(saved.suggestedFilename()).toMatch(new RegExp(`\\.${extension}$`));
      const bytes = await readFile(await saved.path());
      const table = await session.read[format === "TSV" ? "csv" : extension](bytes);
      expect(await table.collect()).toEqual([
        { id: 0, name: "é0" },
        { id: 1, name: "é1" },
      ]);
    }
  });
}

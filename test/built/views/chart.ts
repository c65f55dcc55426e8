/** The flows of the chart and the plan. */
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { expect, it } from "vitest";
import { eventually } from "../playground/playground.ts";

const WAVES = `SELECT day, shop, avg(sin(day / 9) + shop * 3) OVER (PARTITION BY shop ORDER BY day ROWS 19 PRECEDING) AS wave
  FROM (SELECT id div 2 AS day, id % 2 AS shop FROM range(402))`;

export function chartTests(views) {
  /** A point at a share of the plot's width, near its top. */
  async function across(share) {
    const { x, y, width } = await views.page.locator(".u-over").boundingBox();
    return [x + width * share, y + 12];
  }

  /** The x that the chart reads out for a share of the plot's width. */
  async function xAt(share) {
    await views.page.mouse.move(...(await across(share / 2)));
    await views.page.mouse.move(...(await across(share)));
    return views.page.locator(".chart-readout > p").innerText();
  }

  /** The days that the shading starts and ends on, with the whole of 0 to 200 in view. */
  async function shadedDays() {
    const plot = await views.page.locator(".u-over").boundingBox();
    const { x, width } = await views.page.locator(".chart-frame").boundingBox();
    return [x, x + width].map((edge) => Math.round(((edge - plot.x) / plot.width) * 200));
  }

  it("draws a series for each partition along the order key", async () => {
    await views.show(WAVES);
    await views.playground.tab("Chart");
    await views.page.getByRole("img", { name: "Line chart of wave by day" }).waitFor();
    const lines = views.page.getByRole("list", { name: "Lines" }).getByRole("listitem");
    expect(await lines.allInnerTexts()).toEqual(["shop 0", "shop 1"]);
    expect(await views.seriousFindings()).toEqual([]);
  });

  it("zooms to a dragged span, and out again", async () => {
    await eventually(() => xAt(0.5)).toBe("100");
    await views.page.mouse.down();
    await views.page.mouse.move(...(await across(0.7)), { steps: 3 });
    await views.page.mouse.up();
    await eventually(() => xAt(0.5)).toBe("120");
    expect(await views.inspector.count()).toBe(0);
    await views.button("Show everything").click();
    await eventually(() => xAt(0.5)).toBe("100");
  });

  it("inspects a clicked point, and slides its frame along", async () => {
    await views.page.mouse.click(...(await across(0.5)));
    await views.says("shop = 1");
    await views.says("row 101 of 201");
    await eventually(shadedDays).toEqual([81, 100]);
    await views.button("Play").click();
    await eventually(async () => (await shadedDays())[0]).toBeGreaterThan(82);
    await views.button("Pause").click();
  });

  it("lists each step with its rows, time and algorithm", async () => {
    await views.playground.tab("Plan");
    const step = views.page.getByRole("row", { name: /Window PARTITION BY/ });
    expect(await step.innerText()).toMatch(
      /ROWS 19 PRECEDING to CURRENT ROW\s+block scan\s+402\s+[\d.]+ m?s/,
    );
    await views.page.getByText("As explain() prints it").click();
    expect(await views.page.locator(".plan pre").innerText()).toMatch(/^1\. Range/m);
    expect(await views.seriousFindings()).toEqual([]);
  });

  const switchedOn = () =>
    views.page.locator('.chart-legend [aria-pressed="true"]').allInnerTexts();

  /** How many pixels of the saved picture have the colour of the series with this number. */
  async function savedPixels(...series) {
    const saving = views.page.waitForEvent("download");
    await views.button("Save as an image").click();
    const { data } = PNG.sync.read(readFileSync(await (await saving).path()));
    const pixels = data.toString("hex").match(/.{8}/g);
    const colourOf = (number) =>
      views.page.evaluate(
        (name) => getComputedStyle(document.body).getPropertyValue(name).slice(1),
        `--color-series-${number}`,
      );
    const colours = await Promise.all(series.map(colourOf));
    return colours.map((colour) => pixels.filter((pixel) => pixel === `${colour}ff`).length);
  }

  it("draws all of twelve stores, and its legend hides and isolates them, after a reload too", async () => {
    await views.show(`SELECT day, store, sum(day * store) OVER (PARTITION BY store ORDER BY day) AS total
      FROM (SELECT id div 12 AS day, id % 12 + 1 AS store FROM range(240))`);
    await views.playground.tab("Chart");
    await eventually(async () => (await switchedOn()).length).toBe(12);
    await views.button("store 3").click();
    await eventually(switchedOn).not.toContain("store 3");
    await views.button("Show only store 12").press("Enter");
    await views.page.getByLabel("Kind of chart").selectOption("Bars");
    await views.playground.reload();
    await views.page.getByRole("img", { name: "Bar chart of total by day" }).waitFor();
    expect(await switchedOn()).toEqual(["store 12"]);
    const [first, twelfth] = await savedPixels(1, 12);
    expect([first, twelfth > 10_000]).toEqual([0, true]);
  });

  it("draws totals by store as bars, each as long as its value", async () => {
    await views.show(
      "SELECT * FROM VALUES ('north', 'a', 30), ('south', 'b', 10) t(store, part, total)",
    );
    await views.playground.tab("Chart");
    await views.page.getByRole("img", { name: "Bar chart of total by store" }).waitFor();
    await eventually(() => xAt(0.75)).toBe("south");
    const [north, south] = await savedPixels(1, 2);
    expect(north / south).toBeCloseTo(3, 0);
    expect(await views.seriousFindings()).toEqual([]);
  });
}

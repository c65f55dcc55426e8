/** The page for everyone: by keyboard, in the dark, on a phone, and to axe-core. */
import axe from "axe-core";
import { expect, test } from "vitest";
import { eventually } from "./playground.ts";

export function testAccess(app) {
  async function seriousFindings() {
    await app.page.evaluate(`window.axe || (() => {${axe.source}})(), null`);
    await app.page.evaluate(() =>
      Promise.all(document.getAnimations().map((each) => each.finish())),
    );
    const { violations } = await app.page.evaluate(
      "axe.run({ iframes: false, resultTypes: ['violations'] })",
    );
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
  }

  const focused = () =>
    app.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);

  test("axe-core finds nothing serious in either theme", async () => {
    await app.tab("Examples");
    await app.button("A moving week").click();
    await app.page.getByText("7 rows").first().waitFor();
    expect(await seriousFindings()).toEqual([]);
    await app.button("Use the dark theme").click();
    expect(await app.page.locator("html").getAttribute("data-theme")).toBe("dark");
    await app.run('console.warn("Careful");\nawait session.range(2).show();\nnull.length;');
    await app.tab("Spark");
    expect(await seriousFindings()).toEqual([]);
    await app.button("Use the light theme").click();
  });

  test("nor in the builder, the data panel or a dialog", async () => {
    await app.pick("checked.csv", "day,n\n2024-01-01,1\n");
    await app.shows([["2024-01-01", "1"]]);
    await app.button("Add a window").click();
    await app.tab("Summary");
    expect(await seriousFindings()).toEqual([]);
    await app.button("Options").click();
    await app.page.getByRole("grid", { name: "Preview" }).waitFor();
    expect(await seriousFindings()).toEqual([]);
    await app.page.keyboard.press("Escape");
    await eventually(focused).toBe("Options");
    await app.tab("Examples");
    await app.button("New program").click();
  });

  test("Tab passes through the editor until the user types there", async () => {
    await app.write("SELECT 1", "SQL");
    await app.button("Skip to the program").press("Enter");
    expect(await focused()).toMatch(/^SQL program/);
    await app.page.keyboard.press("Tab");
    expect(await focused()).toBe("Editor height");
    expect(await app.code()).toBe("SELECT 1");
    for (const key of ["Shift+Tab", "Home", "Tab"]) {
      await app.page.keyboard.press(key);
    }
    await eventually(() => app.code()).toBe("  SELECT 1");
  });

  test("the keyboard skips to the results, and steps through a menu", async () => {
    await app.run("SELECT 1", "SQL");
    await app.shows([["1"]]);
    await app.button("Skip to the results").press("Enter");
    for (const key of ["Tab", "Tab", "Tab", "Enter", "ArrowDown", "ArrowDown"]) {
      await app.page.keyboard.press(key);
    }
    expect(await focused()).toBe("TSV");
    await app.page.keyboard.press("Escape");
    expect(await focused()).toBe("Download");
  });

  test("the keyboard runs a program, leaves the editor and resizes the panes", async () => {
    const height = async () => (await app.page.locator(".program").boundingBox()).height;
    const before = await height();
    await app.write("SELECT 42", "SQL");
    for (const key of ["ControlOrMeta+Enter", "Escape", "Tab"]) {
      await app.page.keyboard.press(key);
    }
    await app.shows([["42"]]);
    expect(await focused()).toBe("Editor height");
    await app.page.keyboard.press("ArrowDown");
    await eventually(height).toBeGreaterThan(before);
  });

  test("a rail can be dragged", async () => {
    const { x, y } = await app.page.getByRole("separator", { name: "Sidebar width" }).boundingBox();
    const width = async () => (await app.page.locator(".sidebar").boundingBox()).width;
    const before = await width();
    await app.page.mouse.move(x + 5, y + 100);
    await app.page.mouse.down();
    await app.page.mouse.move(x + 65, y + 100);
    await app.page.mouse.up();
    await eventually(width).toBe(before + 60);
  });

  test("a phone 375 px wide can open an example, edit it and run it", async () => {
    const phone = { viewport: { width: 375, height: 700 }, isMobile: true, hasTouch: true };
    await app.visit(undefined, { ...phone, colorScheme: "dark" });
    await app.page.evaluate(() => scrollTo(0, 400));
    await app.button("Examples and data").tap();
    await app.button("Quartiles").tap();
    await eventually(() => app.page.evaluate(() => scrollY)).toBe(0);
    expect(await focused()).toBe("Examples and data");
    await app.button("SQL").tap();
    await app.page
      .getByRole("textbox", { name: "SQL program" })
      .fill("SELECT max(year) || '!' FROM countries");
    await app.button("Run").tap();
    await app.shows([["2005!"]]);
    expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    expect(await app.page.locator("html").getAttribute("data-theme")).toBe("dark");
    expect(await seriousFindings()).toEqual([]);
  });
}

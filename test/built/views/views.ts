/** Drives the result views as a user does. */
import { createRequire } from "node:module";
import { eventually } from "../playground/playground.ts";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

export class Views {
  constructor(playground) {
    this.playground = playground;
  }

  get page() {
    return this.playground.page;
  }

  get grid() {
    return this.page.getByRole("grid", { name: "Result", exact: true });
  }

  get inspector() {
    return this.page.getByRole("region", { name: "Frame inspector" });
  }

  button(name) {
    return this.page.locator(".result-view").getByRole("button", { name, exact: true });
  }

  /** Runs a program, and leaves its result in the grid with the inspector closed. */
  async show(code, language = "SQL") {
    await this.page.getByRole("tab", { name: "Grid" }).click();
    if (await this.inspector.isVisible()) {
      await this.button("Close the inspector").click();
    }
    const before = await this.grid.elementHandle();
    await this.playground.run(code, language);
    await before.waitForElementState("hidden");
    await this.grid.getByRole("gridcell").first().filter({ hasText: /./ }).waitFor();
  }

  /** Rows and columns count from 0; the header is row -1. */
  cell(row, column) {
    return this.grid.locator(`[aria-rowindex="${row + 2}"] > [aria-colindex="${column + 2}"]`);
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Drags a bound of the frame down by some rows. */
  async dragHandle(name, rows) {
    const handle = this.page.getByRole("slider", { name });
    await handle.hover();
    const { x, y, width, height } = await handle.boundingBox();
    await this.page.mouse.down();
    await this.page.mouse.move(x + width / 2, y + height / 2 + rows * 28, { steps: 4 });
    await this.page.mouse.up();
  }

  columnIs(column, cells) {
    const read = async () => (await this.playground.rows()).map((row) => row[column]);
    return eventually(read).toEqual(cells.map(String));
  }

  /** Waits for the inspector to show some text. */
  says(text) {
    return eventually(() => this.inspector.textContent()).toContain(text);
  }

  async seriousFindings() {
    if (!(await this.page.evaluate(() => "axe" in window))) {
      await this.page.addScriptTag({ path: AXE });
    }
    return this.page.evaluate(async () => {
      await Promise.allSettled(document.getAnimations().map(({ finished }) => finished));
      const { violations } = await window.axe.run(".result-view");
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    });
  }
}

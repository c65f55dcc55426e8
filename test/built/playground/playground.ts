/** Drives the built playground as a user does. */
import { fileURLToPath } from "node:url";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchBrowser, serve } from "../../support/browser.ts";

export const SITE = fileURLToPath(new URL("../../../dist/site", import.meta.url));

export const eventually = (read) => expect.poll(read, { timeout: 30_000 });

export class Playground {
  browser;
  server;
  page;
  /** Uncaught errors in the page, of which no test may leave any. */
  errors = [];

  /** Opens the page in a fresh profile. `prepare` runs before it loads. */
  async visit(prepare = (_page) => {}, options = {}) {
    await this.page?.context().close();
    const viewport = { width: 1440, height: 900 };
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await this.browser.newContext({
      viewport,
      permissions,
      serviceWorkers: "block",
      ...options,
    });
    await this.#open(context, prepare, this.server.url);
  }

  /** Another tab of the same profile. */
  async openTab(prepare = (_page) => {}, url = this.server.url) {
    const { browser, server, errors } = this;
    const other = Object.assign(new Playground(), { browser, server, errors });
    await this.saved();
    await other.#open(this.page.context(), prepare, url);
    return other;
  }

  async #open(context, prepare, url) {
    this.page = await context.newPage();
    this.page.on("pageerror", (error) => this.errors.push(error.stack));
    await prepare(this.page);
    await this.page.goto(url);
    await this.settled();
  }

  /** Waits until the page would let itself be closed without asking. */
  saved() {
    const mayLeave = () => dispatchEvent(new Event("beforeunload", { cancelable: true }));
    return eventually(() => this.page.evaluate(mayLeave)).toBe(true);
  }

  async reload() {
    await this.page.reload();
    await this.page.getByRole("region", { name: "Results" }).waitFor();
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" }).first();
  }

  field(name) {
    return this.page.getByRole("combobox", { name, exact: true });
  }

  async type(name, text) {
    const box = this.page.getByRole("textbox", { name, exact: true });
    await box.fill(text);
    await box.blur();
  }

  tab(name) {
    return this.page.getByRole("tab", { name, exact: true }).click();
  }

  settled() {
    return this.page.locator('.results[data-status="finished"]').waitFor();
  }

  /** Replaces the program in Monaco. */
  async write(code, language = "TypeScript") {
    await this.button(language).click();
    await this.page.locator(".monaco-editor .view-lines").first().click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), code);
    await this.page.keyboard.press("ControlOrMeta+v");
  }

  async start(code, language) {
    await this.write(code, language);
    await this.button("Run").click();
  }

  async run(code, language) {
    await this.start(code, language);
    await this.settled();
  }

  async code() {
    const lines = await this.page.locator(".monaco-editor .view-lines").first().innerText();
    return lines.replaceAll("\u00a0", " ");
  }

  /** The text of the result's cells that are on view, row by row. */
  rows() {
    const grid = this.page.getByRole("grid", { name: "Result", exact: true });
    return grid.evaluate((element) =>
      [...element.querySelectorAll('[role="row"]')]
        .map((row) =>
          [...row.querySelectorAll('[role="gridcell"]')].map((cell) => cell.textContent),
        )
        .filter((cells) => cells.length > 0),
    );
  }

  shows(rows) {
    return eventually(async () => (await this.rows()).slice(0, rows.length)).toEqual(rows);
  }

  logs() {
    return this.page.getByRole("log").locator("pre").allTextContents();
  }

  /** Monaco keeps empty alerts of its own, outside these two. */
  alert() {
    return this.page.locator("main, dialog").getByRole("alert").first().innerText();
  }

  async pick(name, text) {
    await this.tab("Data");
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(text) };
    await this.page.locator("input[type=file]").setInputFiles(file);
  }
}

/** One browser and one server for a file's tests. The site is served under a sub-path. */
export function usePlayground() {
  const playground = new Playground();
  beforeAll(async () => {
    playground.server = await serve(SITE, { base: "/some/folder/" });
    playground.browser = await launchBrowser();
  });
  afterEach(async ({ task }) => {
    if (task.result.state === "fail") {
      await playground.page?.screenshot({
        path: `build/failures/${task.name.replace(/\W+/g, "-")}.png`,
      });
    }
    expect(playground.errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await playground.browser?.close();
    await playground.server?.close();
  });
  return playground;
}

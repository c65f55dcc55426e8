/** One visit to the built playground. The tests share a page, and so run in this order. */
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { examples } from "../../../web/examples/index.ts";
import { testAccess } from "./access.ts";
import { testAnswering } from "./answering.ts";
import { testEditing } from "./editing.ts";
import { testImporting } from "./importing.ts";
import { testKeeping } from "./keeping.ts";
import { eventually, SITE, usePlayground } from "./playground.ts";
import { testRoom } from "./room.ts";
import { testRunning } from "./running.ts";
import { testUnderstanding } from "./understanding.ts";

const app = usePlayground();

describe("opening", () => {
  const requested = [];
  let releaseMonaco: () => void;

  test("the first program has run before Monaco arrives", async () => {
    const released = new Promise<void>((resolve) => {
      releaseMonaco = resolve;
    });
    await app.visit((page) => {
      page.on("request", (request) => requested.push(request.url()));
      return page.route(/monaco.*\.js/, (route) => released.then(() => route.continue()));
    });
    const firstDays = async () => (await app.rows()).slice(0, 2).map((row) => row.slice(0, 3));
    await eventually(firstDays).toEqual([
      ["2012-01-01", "12.8", "12.8"],
      ["2012-01-02", "10.6", "11.7"],
    ]);
    await app.page.getByRole("link", { name: /NOAA/ }).waitFor();
  });

  test("typing carries on from the plain editor into Monaco", async () => {
    await app.page.getByRole("textbox", { name: "TypeScript program" }).fill("// before");
    releaseMonaco();
    await eventually(() => app.code()).toBe("// before");
    await app.page.keyboard.type(" and after");
    await eventually(() => app.code()).toBe("// before and after");
    await app.page.unrouteAll();
  });

  test("a sample that no program has used yet completes", async () => {
    await app.write("SELECT * FROM cli", "SQL");
    await eventually(async () => {
      await app.page.keyboard.press("Control+Space");
      return app.page.locator(".suggest-widget.visible .label-name").allInnerTexts();
    }).toEqual(["clicks"]);
    await app.page.keyboard.press("Escape");
    await app.button("TypeScript").click();
  });

  test("every example runs in the sandbox", async () => {
    for (const { title } of examples) {
      await app.button(title).click();
      await app.settled();
      expect(await app.page.locator("main").getByRole("alert").allInnerTexts(), title).toEqual([]);
      await app.page.getByRole("gridcell").first().waitFor();
    }
  });

  test("nothing is requested from outside the site's folder", () => {
    const isLocal = (url) => url.startsWith(app.server.url) || /^(blob|data):/.test(url);
    expect(requested.length).toBeGreaterThan(5);
    expect(requested.filter((url) => !isLocal(url))).toEqual([]);
  });

  test("the same text runs in Node against the built package", async () => {
    const program = ["--input-type=module", "--eval", examples[0].typescript];
    const { stdout } = await promisify(execFile)(process.execPath, program, { cwd: SITE });
    expect(stdout).toMatch(/\|2012-01-02\| +10\.6\| *11\.7\| *12\.8\| +2\.8\| *10\.9\|/);
  });
});

describe("running", () => testRunning(app));
describe("editing", () => testEditing(app));
describe("importing", () => testImporting(app));
describe("keeping", () => testKeeping(app));
describe("access", () => testAccess(app));
describe("answering", () => testAnswering(app));
describe("understanding", () => testUnderstanding(app));
describe("room", () => testRoom(app));

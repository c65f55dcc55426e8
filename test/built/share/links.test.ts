/** Sharing from the built playground, and opening what was shared. */
import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { linkTo, noisyCsv } from "../../web/share/hand-made.ts";
import frozen from "../../web/share/v1/links.json";
import { eventually, usePlayground } from "../playground/playground.ts";
import { shows } from "./browsing.ts";
import { testGuards } from "./guards.ts";

const app = usePlayground();
const open = (fragment) => app.page.goto(app.server.url + fragment);
const shownLink = () => app.page.getByRole("textbox", { name: "Link" }).inputValue();
const clipboard = () => app.page.evaluate(() => navigator.clipboard.readText());
const unpacked = (link) => gunzipSync(Buffer.from(link.split("#v1=")[1], "base64url")).toString();

async function share() {
  await app.button("Share").click();
  await app.page.getByText("Copied, and in the address bar").waitFor();
  return shownLink();
}

/** A link that lacks a table is not copied unasked. */
async function shareWithout(table) {
  await app.button("Share").click();
  await app.page.getByText(`This leaves out ${table}`).waitFor();
  return shownLink();
}

async function inAnotherBrowser(url, check) {
  const viewport = { width: 1440, height: 900 };
  const page = await app.browser.newPage({ viewport, serviceWorkers: "block" });
  await page.goto(url);
  await check(page);
  await page.close();
}

describe("sharing", () => {
  const totals = [
    ["1", "20"],
    ["2", "70"],
  ];

  test("an example has a short link, until its view changes", async () => {
    await app.visit();
    expect(await share()).toBe(`${app.server.url}#example=moving-week`);
    await app.button("Done").click();
    await app.tab("Chart");
    const link = await share();
    await app.button("Done").click();
    await app.tab("Grid");
    await inAnotherBrowser(link, async (page) => {
      await page.getByRole("tab", { name: "Chart", selected: true }).waitFor();
      await page.getByRole("region", { name: "Frame inspector" }).getByText("7 rows").waitFor();
    });
  });

  test("a table goes along only by consent, and the inspected cell with it", async () => {
    await app.pick("mine.csv", "day,secret\n1,20\n2,50\n");
    await app.shows([["1", "20"]]);
    await app.run("SELECT day, sum(secret) OVER (ORDER BY day) AS total FROM mine", "SQL");
    await app.page.getByRole("gridcell", { name: "70" }).click();
    const bare = await shareWithout("mine");
    expect(unpacked(bare)).not.toContain("2,50");

    await app.page.getByRole("checkbox", { name: /mine/ }).check();
    await eventually(shownLink).not.toBe(bare);
    const link = await shownLink();
    await eventually(clipboard).toBe(link);
    await eventually(() => app.page.url()).toBe(link);
    await inAnotherBrowser(link, async (page) => {
      await shows(page, totals);
      await page.getByText("sum(20, 50)").waitFor();
    });
  });

  test("the address is cleared when the program moves on", async () => {
    await app.button("Done").click();
    await app.type("Program name", "My totals");
    await eventually(() => app.page.url()).toBe(app.server.url);
  });

  test("a link neither sees nor replaces the visitor's work", async () => {
    await open(linkTo("sql", "SELECT * FROM mine"));
    await eventually(() => app.alert()).toMatch(/mine/);
    await app.page.getByText("a table that did not come with it").waitFor();
    await open(linkTo("sql", "SELECT * FROM mine", { mine: "a\n7\n" }, { title: "Theirs" }));
    await shows(app.page, [["7"]]);
    await app.type("Program name", "Changed");
    await app.button("Back to my work").click();
    await shows(app.page, totals);
    await app.reload();
    await shows(app.page, totals);
    expect(await app.page.getByText(/Theirs|Changed/).count()).toBe(0);
  });

  test("a kept copy's table gets another name where its own is taken", async () => {
    await open(linkTo("sql", "SELECT * FROM mine", { mine: "a\n7\n" }, { title: "Theirs" }));
    await app.button("Keep a copy").click();
    await app.page.getByText("so the shared one is mine_2").waitFor();
    await app.reload();
    await app.run("SELECT a, secret FROM mine_2 CROSS JOIN mine", "SQL");
    await shows(app.page, [["7", "20"]]);
  });

  test("a large table is named, and goes in a workspace file that opens as a visit", async () => {
    await app.pick("big.csv", noisyCsv(20_000));
    await app.shows([["0", "48271"]]);
    await shareWithout("big");
    await app.page.getByText("big is too large for the link").waitFor();
    expect(await app.page.getByRole("checkbox", { name: /big/ }).isDisabled()).toBe(true);
    const saving = app.page.waitForEvent("download");
    await app.button(/Workspace file/).click();
    const saved = await saving;
    const buffer = readFileSync(await saved.path());
    await app.visit();
    await app.pick(saved.suggestedFilename(), buffer);
    await app.button("Keep a copy").waitFor();
    await shows(app.page, [["0", "48271"]]);
  });
});

describe("opening", () => {
  test.each(frozen.links)("the frozen link “$title” gives its rows", async ({ fragment, rows }) => {
    await open(fragment);
    await shows(app.page, rows);
  });

  test("an example's link opens it in its language", async () => {
    await open("#example=running-total&language=sql");
    await eventually(() => app.code()).toMatch(/^SELECT.*rain_so_far/s);
    expect(await app.button("Keep a copy").count()).toBe(0);
  });

  test.each([
    [/cut off or damaged/, frozen.links[0].fragment.slice(0, -9)],
    [/newer Sashframe/, "#v2=AAAA"],
    [/limit of 8 MB/, `#v1=${gzipSync(Buffer.alloc(2e8)).toString("base64url")}`],
  ])("a bad link says %s, and the page works on", async (message, fragment) => {
    await open(fragment);
    await app.page.getByRole("alert").getByText(message).waitFor();
    await app.page.getByRole("gridcell").first().waitFor();
  });

  test("a view that makes no sense is ignored, and a title stays text", async () => {
    const view = {
      tab: 7,
      sort: "x",
      chart: { y: [9], series: [] },
      inspect: { column: {}, row: -1 },
    };
    const title = '<img src="x" onerror="throw 1">';
    await open(linkTo("sql", "SELECT 5", {}, { view, title, result: "__proto__" }));
    await shows(app.page, [["5"]]);
    expect(await app.page.getByRole("textbox", { name: "Program name" }).inputValue()).toBe(title);
  });

  test("a frame that the window cannot take gives way to the query's own", async () => {
    const view = { inspect: { column: 0, row: 0, frame: { unit: "rows" } } };
    await open(linkTo("sql", "SELECT sum(id) OVER (ORDER BY id) FROM range(3)", {}, { view }));
    await shows(app.page, [["0"], ["1"], ["3"]]);
  });

  test("a link's table hides a sample of the same name", async () => {
    await open(linkTo("sql", "SELECT * FROM weather", { Weather: "a\n8\n" }));
    await shows(app.page, [["8"]]);
  });
});

describe("a stranger's program", () => testGuards(app));

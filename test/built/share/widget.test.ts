/** The widget in a docs page on another origin. Neither server sends CORS headers. */
import { describe, expect, test } from "vitest";
import { gzippedSize, widgetSize } from "../../../scripts/site/widget-size.ts";
import { linkTo } from "../../web/share/hand-made.ts";
import { eventually, usePlayground } from "../playground/playground.ts";
import { shows, useListener } from "./browsing.ts";
import { useDocsPage } from "./docs-page.ts";

const app = usePlayground();
const listener = useListener();
const { host, widget, button, script, publish } = useDocsPage(app, {
  "Cups sold.csv": "day,cups\n1,2\n2,5\n3,1\n",
  "shops.json": '[{"day": 2, "shop": "Harbour"}]',
});

const heightOf = async (locator) => (await locator.boundingBox()).height;
const frameCount = () => host.page.locator("sash-frame iframe").count();

function setAttributes(attributes, code) {
  return host.page.locator("sash-frame").evaluate(
    (element, [attributes, code]) => {
      for (const name of element.getAttributeNames()) {
        element.removeAttribute(name);
      }
      for (const [name, value] of Object.entries(attributes)) {
        element.setAttribute(name, value);
      }
      element.textContent = code;
    },
    [attributes, code],
  );
}

describe("one widget", () => {
  const totals = [["2"], ["7"], ["8"]];

  test("runs the code block inside it, on data beside the docs page, without Monaco", async () => {
    await publish(`${script()}
      <style>iframe, div, pre, button { display: none !important } * { letter-spacing: 9px }</style>
      <sash-frame language="sql" data="Cups%20sold.csv"><pre><code>
        SELECT sum(cups) OVER (ORDER BY day) AS total<br>        FROM cups_sold WHERE day &lt; 9
      </code></pre><span>Copy</span></sash-frame>`);
    await shows(widget(), totals);
    expect(await widget().getByRole("textbox", { name: "SQL program" }).inputValue()).toBe(
      "SELECT sum(cups) OVER (ORDER BY day) AS total\nFROM cups_sold WHERE day < 9",
    );
    expect(await button("Run").isVisible()).toBe(true);
    expect(await host.page.evaluate(() => document.styleSheets.length)).toBe(1);
    expect(app.server.requests.join()).not.toContain("monaco");
  });

  test("takes the height of its content, as the inspector opens", async () => {
    const outer = () => heightOf(host.page.locator("sash-frame"));
    const gap = async () => (await outer()) - (await heightOf(widget().locator("#widget")));
    await eventually(outer).toBeLessThan(330);
    await eventually(gap).toBeCloseTo(0, 0);
    await widget().getByRole("gridcell", { name: "7" }).click();
    await widget().getByText("sum(2, 5)").waitFor();
    await eventually(outer).toBeGreaterThan(500);
    await eventually(gap).toBeCloseTo(0, 0);
  });

  test("is edited in Monaco, opens in the playground as edited, and resets", async () => {
    await widget().getByRole("textbox", { name: "SQL program" }).click();
    await widget().locator(".monaco-editor textarea:focus").waitFor({ state: "attached" });
    await host.page.keyboard.press("ControlOrMeta+End");
    await host.page.keyboard.type(" AND day > 1");
    await host.page.keyboard.press("ControlOrMeta+Enter");
    await shows(widget(), [["5"], ["6"]]);

    await host.page.context().route("**/service-worker.js", (route) => route.abort());
    const opening = host.page.context().waitForEvent("page");
    await button("Open in the playground").click();
    const playground = await opening;
    await shows(playground, [["5"], ["6"]]);
    await playground.close();
    await button("Reset the example").click();
    await shows(widget(), totals);
    app.server.requests.length = 0;
  });

  test("follows the page from light to dark, unless it is given a theme", async () => {
    const theme = () => widget().locator("html").getAttribute("data-theme");
    const style = (text) =>
      host.page.locator("html").evaluate((root, css) => root.setAttribute("style", css), text);
    expect(await theme()).toBe("light");
    await style("background: oklch(0.2 0.02 250)");
    await eventually(theme).toBe("dark");
    await style("color-scheme: light dark");
    await eventually(theme).toBe("light");
    await host.page.emulateMedia({ colorScheme: "dark" });
    await eventually(theme).toBe("dark");
    await host.page
      .locator("sash-frame")
      .evaluate((element) => element.setAttribute("theme", "light"));
    await eventually(theme).toBe("light");
  });

  test("takes inline CSV, and waits for Run where it is told to", async () => {
    const attributes = { data: "\n  a,b\n  1,x\n", autorun: "false", readonly: "" };
    await setAttributes(attributes, "SELECT * FROM data");
    await widget().getByText("Press Run").waitFor();
    expect(await widget().getByRole("textbox").isEditable()).toBe(false);
    await button("Run").click();
    await shows(widget(), [["1", "x"]]);
  });

  test("takes a sample under another name, and opens on a view and a cell", async () => {
    const attributes = { data: "weather", table: "w", view: "chart", inspect: "total 2" };
    await setAttributes(attributes, "SELECT date, sum(temp_max) OVER (ORDER BY date) total FROM w");
    await widget().locator("canvas").first().waitFor();
    await widget().getByText("sum(12.8, 10.6)").waitFor();
  });

  test("takes several files, under their own names or others", async () => {
    const attributes = { files: "Cups%20sold.csv\n  open=shops.json" };
    await setAttributes(attributes, "SELECT shop, cups FROM cups_sold JOIN open USING (day)");
    await shows(widget(), [["Harbour", "5"]]);
  });

  test("is short in its compact form, with the inspector open too", async () => {
    const outer = () => heightOf(host.page.locator("sash-frame"));
    await setAttributes({ compact: "" }, "SELECT sum(id) OVER (ORDER BY id)\nFROM range(2, 5)");
    await shows(widget(), [["2"], ["5"], ["9"]]);
    await eventually(outer).toBeLessThan(210);
    await widget().getByRole("gridcell", { name: "5" }).click();
    await widget().getByText("sum(2, 3)").waitFor();
    await eventually(outer).toBeGreaterThan(300);
    expect(await outer()).toBeLessThan(450);
  });

  test("says what to do when it has no code", async () => {
    await setAttributes({}, "");
    await widget().getByText("This example has no code").waitFor();
  });

  test.each([
    [{ files: "shops.json lost.csv" }, /files could not be loaded.*lost.csv.*404/],
    [{ files: "shops.json shops=Cups%20sold.csv" }, /two tables called shops/],
    [{ data: "missing.csv" }, /missing.csv.*404/],
    [{ language: "cobol" }, /must be sql or typescript/],
  ])("explains %o, and keeps the code on view", async (attributes, message) => {
    await setAttributes(attributes, "SELECT 12");
    await eventually(() => widget().getByRole("alert").innerText()).toMatch(message);
    await widget().getByText("SELECT 12").waitFor();
  });

  test("asks before its program sends a request", async () => {
    const code = `await (await session.read.csv("${listener.url}")).show();`;
    await setAttributes({ language: "typescript" }, code);
    await widget().getByRole("alertdialog").getByText(listener.host, { exact: true }).waitFor();
    expect(listener.connections).toBe(0);
    await button("Allow").click();
    await shows(widget(), [["41"]]);
  });

  test("ends its workers when it is removed", async () => {
    expect(host.page.workers().length).toBeGreaterThan(0);
    await host.page.locator("sash-frame").evaluate((element) => element.remove());
    await eventually(() => host.page.workers().length).toBe(0);
    await eventually(() => host.page.frames().length).toBe(1);
  });
});

test("twenty start only when near, and few stay live; one in use is kept", async () => {
  const examples = Array.from({ length: 20 }, (_, n) => `<sash-frame>SELECT ${n}</sash-frame>`);
  await publish(script() + examples.join('<p style="height: 200px"></p>'));
  await shows(widget(), [["0"]]);
  expect(await frameCount()).toBeLessThanOrEqual(4);
  await button("Run").click();
  for (const index of [6, 12, 19]) {
    await host.page.locator("sash-frame").nth(index).scrollIntoViewIfNeeded();
    await shows(widget(index), [[`${index}`]]);
    expect(await frameCount()).toBeLessThanOrEqual(7);
  }
  expect(await host.page.locator("sash-frame").first().locator("iframe").count()).toBe(1);
  expect(await host.page.locator("sash-frame").nth(6).locator("iframe").count()).toBe(0);
  await host.page.locator("sash-frame").nth(6).scrollIntoViewIfNeeded();
  await shows(widget(6), [["6"]]);
});

test("the wheel scrolls the page until the reader is in the widget, and again after", async () => {
  const code = `SELECT id, sum(id) OVER (ORDER BY id) AS total${"\n".repeat(30)}FROM range(500)`;
  await publish(
    `${script()}<sash-frame inspect="total 2">${code}</sash-frame><p style="height: 4000px">`,
  );
  await widget().getByText("sum(0, 1)").waitFor();
  const scrollable = () =>
    widget()
      .locator("#widget *")
      .evaluateAll((all) =>
        all
          .filter((element) => /auto|scroll/.test(getComputedStyle(element).overflowY))
          .filter((element) => element.scrollHeight > element.clientHeight + 1)
          .map((element) => element.className),
      );
  const grid = widget().getByRole("grid", { name: "Result", exact: true });
  const gridTop = () => grid.evaluate((element) => element.scrollTop);
  const pageTop = () => host.page.evaluate(() => scrollY);
  expect(await scrollable()).toEqual([]);
  await grid.getByRole("gridcell").first().hover();
  await host.page.mouse.wheel(0, 40);
  await eventually(pageTop).toBe(40);
  expect(await gridTop()).toBe(0);

  await grid.getByRole("gridcell").first().click();
  await host.page.mouse.wheel(0, 120);
  await eventually(gridTop).toBeGreaterThan(100);
  expect(await pageTop()).toBe(40);
  await host.page.mouse.click(2, 2);
  await eventually(scrollable).toEqual([]);
});

describe("a plain iframe that lacks a permission names it", () => {
  async function framed(sandbox) {
    const src = `${app.server.url}embed/${linkTo("sql", "SELECT 41 + 1", {})}`;
    await publish(`<iframe sandbox="${sandbox}" src="${src}" width="900" height="600"></iframe>`);
    return host.page.frameLocator("iframe");
  }

  test.each([
    ["", /allow-scripts/],
    ["allow-scripts", /needs allow-same-origin/],
  ])("with sandbox='%s'", async (sandbox, advice) => {
    const frame = await framed(sandbox);
    await eventually(() => frame.locator("body").innerText()).toMatch(advice);
  });

  test("for a tab, a download and the clipboard", async () => {
    const frame = await framed("allow-scripts allow-same-origin");
    await frame.getByRole("gridcell", { name: "42" }).click();
    await frame.getByRole("button", { name: "Copy the selection" }).click();
    await frame.getByText("clipboard-write").waitFor();
    await frame.getByRole("button", { name: "Download" }).click();
    await frame.getByText("CSV").first().click();
    await frame.getByText("allow-downloads").waitFor();
    await frame.getByRole("button", { name: "Open in the playground" }).click();
    await frame.getByText("allow-popups").waitFor();
  });
});

describe("Share's snippets", () => {
  const text = `</code></pre><script>throw 1</script> &amp; {{x}} "`;
  const code = `SELECT '${text}' AS text,\n\n  a FROM t`;
  const snippets = {};

  test("the dialog offers both", async () => {
    await app.visit();
    const rest = {
      title: `"'><script>throw 1</script>`,
      view: { sort: { column: 1, descending: true } },
    };
    await app.page.goto(app.server.url + linkTo("sql", code, { t: "a\n1\n2\n" }, rest));
    await shows(app.page, [[text, "2"]]);
    await app.button("Share").click();
    await app.page.getByRole("checkbox").check();
    await app.button("Widget").click();
    const html = () => app.page.getByRole("textbox", { name: "HTML" }).inputValue();
    await eventually(html).toContain("data=");
    snippets.widget = await html();
    await app.button("Iframe").click();
    snippets.iframe = await html();
    expect(snippets.iframe).toContain(`${app.server.url}embed/#v1=`);
  });

  test("both show the same result, with the user's text as text", async () => {
    await publish(`${snippets.widget}<section>${snippets.iframe}</section>`);
    await shows(widget(), [[text, "2"]]);
    await shows(host.page.frameLocator("section > iframe"), [[text, "2"]]);
    expect(snippets.widget).not.toMatch(/\n\n|\{\{/);
  });

  test("the code is readable where scripts are off", async () => {
    await publish(snippets.widget, { javaScriptEnabled: false });
    expect(await host.page.locator("sash-frame").innerText()).toBe(code);
  });
});

test("embed.js is within 5 KB, a SQL widget's first grid within 300 KB, and any view within 400 KB", async () => {
  expect(gzippedSize("embed.js")).toBeLessThanOrEqual(5000);
  expect(await widgetSize(app.browser, "sql", "grid")).toBeLessThanOrEqual(300_000);
  expect(await widgetSize(app.browser, "typescript", "chart and inspector")).toBeLessThanOrEqual(
    400_000,
  );
});

/** `data-blocks`, on markup of the shapes that highlighters write. test/external/docs-sites has real sites. */
import { describe, expect, test } from "vitest";
import { eventually, usePlayground } from "../playground/playground.ts";
import { shows } from "./browsing.ts";
import { useDocsPage } from "./docs-page.ts";

const app = usePlayground();
const { host, widget, button, script, publish } = useDocsPage(app, {
  "cups.csv": "day,n\n1,2\n2,5\n",
  "days.csv": "day,name\n2,Tuesday\n",
});

/** On a touch screen the editor stays a plain text area. */
const PHONE_PAGE = '<meta name="viewport" content="width=device-width">';
const LINES = ["SELECT 1 +", "", "  2"];
const CODE = LINES.join("\n");
const each = (write, between = "") => LINES.map((line, at) => write(line, at + 1)).join(between);
const block = (language, code) =>
  `<div class="language-${language}"><pre><code>${code}</code></pre></div>`;

/** Out of view, so that no engine starts: a widget shows the code that it found until then. */
const FAR_BELOW = '<p style="height: 3000px"></p>';
const foundCode = () =>
  host.page.locator("sash-frame pre:not(code pre):not(:has(*))").allTextContents();

const MARKUP = {
  "plain Markdown": `<pre><code class="language-sql">${CODE}\n</code></pre>`,
  "Pygments, with numbers in a table": `<div class="language-sql highlight"><table class="highlighttable"><tr>
    <td class="linenos"><div><pre>1\n2\n3</pre></div></td>
    <td class="code"><div><pre><span></span><nav><button>Copy</button></nav><code>${CODE}</code></pre></div></td></tr></table></div>`,
  "Pygments, with numbers in the lines": `<div class="highlight-sql"><div class="highlight">
    <pre>${each((line, n) => `<span class="linenos">${n}</span>${line}\n`)}</pre><button>Copy to clipboard</button></div></div>`,
  Shiki: `<div class="language-sql"><button></button><span class="lang">sql</span>
    <pre class="shiki"><code>${each((line) => `<span class="line">${line}</span>`, "\n")}</code></pre>
    <div aria-hidden="true">1<br>2<br>3</div></div>`,
  "Prism in React": `<div class="language-sql codeBlockContainer"><div class="codeBlockContent"><pre class="language-sql">
    <code>${each((line) => `<div class="token-line">${line}<br></div>`)}</code></pre></div></div>`,
  "Chroma, with inline styles": `<div class="highlight"><pre><code data-lang="sql">${each(
    (line, n) => `<span><span style="user-select:none">${n}</span><span>${line}\n</span></span>`,
  )}</code></pre></div>`,
  Rouge: `<figure class="highlight"><pre><code class="language-sql"><table><tr><td class="gutter gl"><pre class="lineno">1\n2\n3\n</pre></td><td class="code"><pre>${CODE}\n</pre></td></tr></table></code></pre></figure>`,
  "highlight.js, with a row for each line": `<pre><code class="hljs sql"><table>${each(
    (line, n) => `<tr><td data-line-number="${n}"></td><td class="hljs-ln-code">${line}</td></tr>`,
  )}</table></code></pre>`,
  "Expressive Code": `<div class="expressive-code"><figure><figcaption></figcaption><pre data-language="sql"><code>${each(
    (line, n) =>
      `<div><div class="gutter"><div>${n}</div></div><div class="code">${line || "\n"}</div></div>`,
  )}</code></pre><div><button></button></div></figure></div>`,
};

describe("finding the code", () => {
  test.each(Object.entries(MARKUP))("in %s", async (_, markup) => {
    await publish(script("data-blocks") + FAR_BELOW + markup);
    await eventually(foundCode).toEqual([CODE]);
    expect(await host.page.locator("pre:visible, button:visible").count()).toBe(1);
  });

  test("takes each chosen block once, and leaves other languages, titles and hidden tabs", async () => {
    await publish(`${script('data-blocks=".live, .live code"')}${FAR_BELOW}${block("sql", "SELECT 'not chosen'")}
      <section class="live">${block("bash", "ls -l")}<pre>SELECT 'no fence'</pre>
      <div class="highlight"><span class="filename">a.sql</span><pre><code class="sql">SELECT 'titled'</code></pre></div>
      <div class="language-sql" hidden><pre>SELECT 'other tab'</pre></div></section>`);
    await eventually(foundCode).toEqual([
      "SELECT 'no fence'",
      "SELECT 'titled'",
      "SELECT 'other tab'",
    ]);
    expect(await host.page.locator("pre:visible, .filename:visible").allInnerTexts()).toEqual([
      "SELECT 'not chosen'",
      "ls -l",
      "SELECT 'no fence'",
      "a.sql",
      "SELECT 'titled'",
    ]);
  });

  test("leaves the page's own nodes as they were, and follows a framework that reuses them", async () => {
    const markup = block("sql", "SELECT 'first'");
    await publish(`${script("data-blocks")}${FAR_BELOW}<main>${markup}</main>`);
    await eventually(foundCode).toEqual(["SELECT 'first'"]);
    const main = host.page.locator("main");
    expect(await main.innerHTML()).toBe(markup);

    const rewrite = (language, code) =>
      main.evaluate(
        ({ firstChild: wrapper }, [name, text]) => {
          wrapper.className = `language-${name}`;
          wrapper.querySelector("code").firstChild.data = text;
        },
        [language, code],
      );
    await rewrite("sql", "SELECT 'second'");
    await eventually(foundCode).toEqual(["SELECT 'second'"]);
    await rewrite("bash", "ls -l");
    await eventually(() => host.page.locator("pre:visible").allInnerTexts()).toEqual(["ls -l"]);
    await main.evaluate((element, html) => {
      element.innerHTML = html;
    }, MARKUP["plain Markdown"]);
    await eventually(foundCode).toEqual([CODE]);
    await main.locator("> pre").evaluate((pre) => pre.remove());
    await eventually(() => main.innerHTML()).toBe("");
  });
});

test("an element that Markdown split from its block takes the block, and its language", async () => {
  const code = "await session.range(7, 8).show();";
  await publish(
    `${script("data-blocks")}<p><sash-frame readonly></p>${block("ts", code)}<p></sash-frame></p>`,
  );
  await shows(widget(), [["7"]]);
  expect(await widget().getByRole("textbox").isEditable()).toBe(false);
  expect(await host.page.locator("sash-frame").count()).toBe(1);
  expect(await host.page.locator("code").isVisible()).toBe(false);
});

test("settings come from the script, the page and the block, and a dialect from the fence", async () => {
  await publish(`${script('data-blocks data-compact data-files="lost.csv"')}
    ${block("postgresql", "SELECT name, n / 2 FROM cups JOIN days USING (day)")}
    <div class="language-sql" data-autorun="false"><pre>SELECT 1</pre></div>
    <div data-sashframe data-files="cups.csv days.csv"></div>`);
  await shows(widget(), [["Tuesday", "2"]]);
  expect(await widget().getByRole("tab").count()).toBe(0);
  await widget(1).getByText("Press Run").waitFor();
});

describe("blocks that build on one another", () => {
  test("use the tables above them, and follow the reader's edits", async () => {
    const create = (n) => `CREATE TABLE t (n int); INSERT INTO t VALUES (${n}), (5);`;
    await publish(
      PHONE_PAGE +
        script("data-blocks data-compact") +
        block("sql", create(2)) +
        block("sql", "SELECT sum(n) FROM t"),
      {
        hasTouch: true,
        isMobile: true,
      },
    );
    await shows(widget(1), [["7"]]);
    await widget().getByText("Done.").waitFor();
    await widget().getByRole("textbox").fill(create(30));
    await button("Run").click();
    await shows(widget(1), [["35"]]);

    await host.page.context().route("**/service-worker.js", (route) => route.abort());
    const opening = host.page.context().waitForEvent("page");
    await button("Open in the playground", 1).click();
    await shows(await opening, [["35"]]);
    app.server.requests.length = 0;
  });

  test("in TypeScript, use variables and tables, and keep their own line numbers", async () => {
    const first = `import { lit, sum } from "sashframe";
      const step: number = 1, more = session.table("t").withColumn("m", lit(step));
      await more.show();`;
    const second = `import { lit } from "sashframe";
      const step = 10;
      await more.agg(sum("m").plus(lit(step))).show();
      more.select("nothing");`;
    const blocks = [
      ["sql", "CREATE TABLE t AS SELECT * FROM range(3)"],
      ["ts", first],
      ["ts", second],
    ];
    await publish(
      script("data-blocks data-compact") + blocks.map((each) => block(...each)).join(""),
    );
    await shows(widget(2), [["13"]]);
    await eventually(() => widget(2).getByRole("alert").innerText()).toMatch(/Line 4/);
    expect(await widget(2).getByRole("tablist", { name: "Results" }).count()).toBe(0);
  });
});

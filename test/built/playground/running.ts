/** Running programs: their results, their errors, Stop and the sandbox. */
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../../support/browser.ts";
import { eventually } from "./playground.ts";

export function testRunning(app) {
  test("a program written for Node runs unchanged", async () => {
    await app.run(`import { createSession, Window, avg, col } from "sashframe";
const source: Blob = new Blob(["store,day,revenue\\na,1,100\\na,2,200\\nb,1,300\\nb,2,100"]);
const session = await createSession();
const sales = await session.read.csv(source);
const week = Window.partitionBy("store").orderBy("day").rowsBetween(-6, Window.currentRow);
const result = sales.withColumn("avg7", avg("revenue").over(week)).filter(col("avg7").gt(100));
await result.show();
await session.close();`);
    await eventually(async () => (await app.rows()).map((row) => Number(row[3]))).toEqual([
      150, 300, 200,
    ]);
  });

  test("closures, Arrow, several results and the console all work", async () => {
    await app.run(`import { udf } from "sashframe";
import { tableFromArrays } from "apache-arrow";
const step = 10;
const numbers = session.fromArrow(tableFromArrays({ n: Int32Array.of(1, 2) }));
await numbers.select(udf((n) => n * step, "int")("n")).show();
await session.range(7, 8).show();
console.log("rows", (await numbers.toArrow()).numRows, { big: 1n, list: [null, "a"] });`);
    await app.shows([["10"], ["20"]]);
    expect(await app.logs()).toEqual(['rows 2 { big: 1n, list: [ null, "a" ] }']);
    await app.tab("Result 2");
    await app.shows([["7"]]);
  });

  test("a session that a program creates has its own settings", async () => {
    await app.run(`import { createSession } from "sashframe";
const strict = await createSession({ doubleQuotes: "identifier" });
await strict.sql('SELECT "sector" FROM employment').show();`);
    await app.shows([["construction"]]);
  });

  test("the last result fades while the next run has nothing to show", async () => {
    const opacity = () =>
      app.page.locator(".result-view").evaluate((view) => getComputedStyle(view).opacity);
    await app.start("for (;;);");
    await eventually(opacity).toBe("0.45");
    await app.start("await session.range(5, 6).show(); for (;;);");
    await app.shows([["5"]]);
    expect(await opacity()).toBe("1");
    await app.button("Stop").click();
  });

  test("a run lasts until work that nobody awaited is done", async () => {
    await app.run(`setTimeout(() => session.range(3).count().then(console.log), 200);`);
    expect(await app.logs()).toEqual(["3"]);
  });

  test.each([
    ["a misspelt column", `session.table("weather").select("temp_mx");`, /temp_max/],
    ["a fault in the data", `await session.sql("SELECT 1 / id FROM range(2)").collect();`, /zero/],
    ["one that is not awaited", `session.sql("SELECT 1 / id FROM range(2)").show();`, /zero/],
    ["a missing file", `await session.read.csv("data/none.csv");`, /404/],
    ["a fault of JavaScript", "null.length;", /TypeError/],
    ["bad syntax", "const = 1;", /SyntaxError/],
    ["a name declared twice", "let first = 2;", /already been declared/],
    ["an unknown package", `import "left-pad";`, /Cannot import "left-pad"/],
  ])("an error points at its line: %s", async (_, line, message) => {
    await app.run(`interface Unused {}\nconst first = 1;\n${line}\nconsole.log(first);`);
    expect(await app.alert()).toMatch(message);
    expect(await app.alert()).toContain(`Line 3 ${line}`);
    await app.page.locator(".failed-line").waitFor();
  });

  test("a SQL script that creates a table can be run again", async () => {
    const script = "CREATE TABLE t (n int);\nINSERT INTO t VALUES (1), (2);\nSELECT sum(n) FROM t";
    await app.run(script, "SQL");
    await app.run(`${script} WHERE n > 1`, "SQL");
    await app.shows([["2"]]);
  });

  test("a SQL error has its line, and a warning is shown", async () => {
    await app.run("SELECT date\nFROM wether", "SQL");
    expect(await app.alert()).toMatch(/weather[\s\S]*Line 2/);
    await app.run('SELECT "wind" FROM weather', "SQL");
    expect(await app.logs()).toEqual([expect.stringContaining("wind")]);
  });

  test("cells, names, logs and errors reach the page as text", async () => {
    const markup = "<img src=x class=injected>";
    await app.run(`const markup = "${markup}";
await session.createDataFrame([[markup]], [markup]).show();
console.log(markup);
throw new Error(markup);`);
    await app.shows([[markup]]);
    expect(await app.logs()).toEqual([markup]);
    expect(await app.alert()).toContain(markup);
    expect(await app.page.locator(".injected").count()).toBe(0);
  });

  test.each([
    ["an endless loop", "TypeScript", "for (;;);"],
    ["a flood of logs", "TypeScript", "for (let n = 0; ; n++) console.log(n);"],
    [
      "an endless UDF",
      "TypeScript",
      `import { udf } from "sashframe";
await session.range(1).select(udf(() => { for (;;); }, "int")("id")).show();`,
    ],
    [
      "a huge query",
      "SQL",
      "SELECT median(sin(id)) OVER (ORDER BY cos(id) ROWS 999 PRECEDING) FROM range(20000000)",
    ],
  ])("Stop ends %s, and keeps the code and the tables", async (_, language, code) => {
    await app.start(code, language);
    await app.page.waitForTimeout(400);
    await app.button("Stop").click();
    await app.page.getByText("Stopped.").waitFor();
    expect(await app.code()).toContain(code.slice(0, 20));
    await app.run("SELECT count(*) FROM weather", "SQL");
    await eventually(async () => (await app.rows())[0][0]).toMatch(/^1,?461$/);
  });

  test("Stop ends what a view started, and the result stays", async () => {
    // The inspector computes the function's input again, and the second time it never ends.
    await app.run(`import { sum, udf, Window } from "sashframe";
let calls = 0;
const once = udf(() => { while (calls > 0); return ++calls; }, "int");
await session.range(1).select(sum(once("id")).over(Window.orderBy("id"))).show();`);
    await app.button("Inspect").click();
    await app.button("Stop").click();
    await app.page.getByRole("region", { name: "Frame inspector" }).getByText("Stopped.").waitFor();
    await app.shows([["1"]]);
    await eventually(() => app.button("Stop").isDisabled()).toBe(true);
    await app.button("Inspect").click();
  });

  test("the sandbox has no storage, and no network but the page's fetch", async () => {
    const other = await serve(import.meta.dirname, {
      headers: { "access-control-allow-origin": "*" },
    });
    onTestFinished(() => other.close());
    await app.run(`const url = "${other.url}";
const attempts = [
  () => indexedDB.open("sashframe"),
  () => importScripts(url + "script"),
  () => import(url + "module"),
  () => WorkerGlobalScope.prototype.fetch.call(self, url + "native"),
  () => { const request = new XMLHttpRequest(); request.open("GET", url + "xhr", false); request.send(); },
];
for (const attempt of attempts) {
  try { await attempt(); console.log("allowed"); } catch { console.log("refused"); }
}
console.log(origin, (await fetch(url + "asked")).status);`);
    expect(await app.logs()).toEqual([...Array(5).fill("refused"), "null 404"]);
    expect(other.requests).toEqual(["/asked"]);
  });

  test("an engine that has died is replaced, and its tables are read again", async () => {
    await app.run("SELECT count(*) FROM weather", "SQL");
    await app.shows([["1461"]]);
    const engine = app.page.workers().find((worker) => /\/main-[^/]*\.js$/.test(worker.url()));
    const closed = new Promise((resolve) => engine.once("close", resolve));
    await engine.evaluate(() => void setTimeout(() => reportError(new Error("Out of order"))));
    await closed;
    // The browser passes the worker's own error on to the page.
    app.errors = app.errors.filter((error) => !error.startsWith("Error: Out of order"));
    expect(await app.alert()).toContain("The engine stopped");
    await app.run("SELECT count(*) + 1 FROM weather", "SQL");
    await app.shows([["1462"]]);
  });

  test("the Spark tab has SQL and a script to copy, and says what Spark cannot run", async () => {
    const copied = async () => {
      await app.page.locator(".spark").getByRole("button", { name: /^Cop/ }).click();
      return app.page.evaluate(() => navigator.clipboard.readText());
    };
    await app.run(
      `await session.table("co2").selectExpr("lag(ppm) OVER (ORDER BY month)").show();`,
    );
    await app.tab("Spark");
    expect(await copied()).toMatch(/lag\(ppm[\s\S]*FROM co2/);
    await app.button("PySpark").click();
    expect(await copied()).toMatch(/createOrReplaceTempView\("co2"\)[\s\S]*spark\.sql\(/);
    await app.run(`import { udf } from "sashframe";
await session.range(1).select(udf((id) => id, "int")("id")).show();`);
    await app.page
      .locator(".spark .notice")
      .getByText(/JavaScript function/)
      .waitFor();
    await app.tab("Grid");
  });
}

/** Bringing a program from Spark to the editor. */
import { expect, test } from "vitest";
import { eventually, usePlayground } from "./playground.ts";

const app = usePlayground();

const PYSPARK = `w = Window.partitionBy("store").orderBy("day")
sales.withColumn("total", F.sum("revenue").over(w)).show(truncate=False)`;

const SCALA = `val w = Window.partitionBy($"store").orderBy($"day")
sales.withColumn("total", sum($"revenue").over(w)).show(false)`;

/** The messages of the editor's underlines, as the pointer brings them up. */
async function underlines(count: number): Promise<string[]> {
  await eventually(() => app.page.locator(".squiggly-error").count()).toBe(count);
  const messages: string[] = [];
  for (const squiggle of await app.page.locator(".squiggly-error").all()) {
    const { x, y } = await squiggle.boundingBox();
    await app.page.mouse.move(0, 0);
    const hover = app.page.locator(".monaco-hover .marker:visible");
    await hover.waitFor({ state: "hidden" });
    await app.page.mouse.move(x + 4, y + 8, { steps: 2 });
    messages.push(await hover.innerText());
  }
  return messages;
}

test("pasted PySpark is recognised, and a run points to the page on porting", async () => {
  await app.visit();
  await app.run(PYSPARK);
  await eventually(() => app.page.locator(".toast").innerText()).toContain("looks like PySpark");
  await eventually(() => app.alert()).toContain("looks like PySpark");
  const link = app.page.getByRole("link", { name: "Porting from Spark" });
  expect(await link.getAttribute("href")).toBe(`${app.server.url}manual/porting.html`);
});

test("so is Scala, in the SQL editor", async () => {
  await app.run(SCALA, "SQL");
  await eventually(() => app.alert()).toContain("looks like Scala");
});

test("SQL says that only Spark has a function, in either language", async () => {
  await app.run("SELECT xpath('<a/>', 'a')", "SQL");
  await eventually(() => app.alert()).toContain("Spark has the function xpath");
  await app.run(`session.range(1).selectExpr("to_xml(id)");`);
  await eventually(() => app.alert()).toContain("Spark has the function to_xml");
});

test("PySpark's names are explained as they are typed, and after a run", async () => {
  await app.run(`import * as F from "sashframe";
import { row_number } from "sashframe";
const df = session.range(3);
await df.toPandas();
df.select(df.id, F.to_xml("id"), row_number());
session.read.option("header", True);`);
  await eventually(() => app.alert()).toContain("Spark has toPandas, and Sashframe does not");
  // An edit takes away the mark of the failed run.
  await app.page.locator(".monaco-editor .view-lines").first().click();
  await app.page.keyboard.press("ControlOrMeta+End");
  await app.page.keyboard.press("Enter");
  const messages = (await underlines(6)).join("\n");
  for (const advice of [
    "`row_number` is `rowNumber`",
    "Spark has `toPandas`",
    "`df.id` is `df.$.id`",
    "Spark has `to_xml`",
    "session.read.csv(",
    "`True` is `true`",
  ]) {
    expect(messages).toContain(advice);
  }
});

/** Answering someone's question: pasting it, running parts of a script, and copying the answer. */
import { expect, test } from "vitest";
import { eventually } from "./playground.ts";

const QUERY = "select day, sum(amount) over (order by day) as total from takings";

const QUESTION = `I have these takings:

+-----+--------+
| day | amount |
+-----+--------+
|   1 |     20 |
|   2 |     50 |
+-----+--------+

Why does this not restart each week?

${QUERY}

Thanks!`;

const TOTALS = [
  ["1", "20"],
  ["2", "70"],
];

export function testAnswering(app) {
  const clipboard = () => app.page.evaluate(() => navigator.clipboard.readText());

  test("a pasted question becomes a table with a name and a preview, and its query runs", async () => {
    await app.visit();
    await app.write(QUESTION);
    await app.shows(TOTALS);
    expect((await app.code()).trim()).toBe(QUERY);
    await app.button("takings 2 rows").waitFor();
    const preview = app.page.getByRole("region", { name: "First rows of takings" });
    await eventually(() => preview.locator("td").allInnerTexts()).toEqual(["1", "20", "2", "50"]);
  });

  test("Format lays it out, as one step that Undo takes back", async () => {
    await app.button("Format").click();
    await eventually(() => app.code()).toMatch(/^select\n {2}day,\n/);
    await app.page.locator(".monaco-editor .view-lines").click();
    await app.page.keyboard.press("ControlOrMeta+z");
    await eventually(async () => (await app.code()).trim()).toBe(QUERY);
  });

  test("Copy as Markdown has the query, the result and a link that needs nothing else", async () => {
    await app.button("Download").click();
    await app.button("Copy as Markdown").click();
    await eventually(clipboard).toContain(`\`\`\`sql\n${QUERY}\n\`\`\``);
    const answer = await clipboard();
    expect(answer).toContain("| day | total |\n| --: | ----: |\n|   1 |    20 |\n|   2 |    70 |");
    await app.visit();
    await app.page.goto(answer.match(/\]\((.*)\)/)[1]);
    await app.shows(TOTALS);
    await app.button("Back to my work").click();
  });

  test("a script opens on its last result, has the others, and outlasts one that fails", async () => {
    const script = `CREATE TABLE t AS SELECT 5 AS n;
SELECT n + 1 FROM t;
SELECT 1 / (n - 5) FROM t;
SELECT n + 2 FROM t`;
    await app.run(script, "SQL");
    await app.shows([["7"]]);
    expect(await app.alert()).toMatch(/zero[\s\S]*Line 3/);
    await app.tab("Result 1");
    await app.shows([["6"]]);
  });

  test("a selection runs alone, on the tables made above it", async () => {
    await app.page.locator(".monaco-editor .view-lines").click();
    for (const key of ["ControlOrMeta+End", "Shift+Home"]) {
      await app.page.keyboard.press(key);
    }
    await app.page.getByText("Run selection").click();
    await app.shows([["7"]]);
    expect(await app.page.getByRole("tab", { name: /^Result/ }).count()).toBe(0);
    expect(await app.page.locator("main").getByRole("alert").count()).toBe(0);
  });

  test("SQL with a table in a comment is pasted as it is", async () => {
    const code = `/*\n${QUESTION}\n*/\nSELECT 8`;
    await app.run(code, "SQL");
    await app.shows([["8"]]);
    await app.tab("Data");
    expect(await app.button(/^takings/).count()).toBe(0);
  });
}

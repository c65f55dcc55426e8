/** The ways in which work could be lost in one tab, and is not. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { linkTo } from "../../../web/share/hand-made.ts";
import { useFolder } from "../../share/browsing.ts";
import { eventually } from "../playground.ts";

/** Runs in the page. Holds up every later write, as a slow disk would. */
function stallStorage() {
  return new Promise((resolve) => {
    indexedDB.open("sashframe").onsuccess = ({ target: { result: database } }) => {
      const store = database.transaction("workspace", "readwrite").objectStore("workspace");
      const spin = () => {
        store.count().onsuccess = spin;
      };
      resolve(spin());
    };
  });
}

function countPersistRequests() {
  window.persistRequests = 0;
  StorageManager.prototype.persist = async () => ++window.persistRequests > 0;
}

export function testLosing(app) {
  const folder = useFolder();
  const open = (fragment) => app.page.goto(app.server.url + fragment);
  const dialog = () => app.page.getByRole("dialog");
  const shownLink = () => app.page.getByRole("textbox", { name: "Link" }).inputValue();
  const visitBar = () => app.page.getByRole("region", { name: "Visit" });

  test("persistence is requested once there is work to keep", async () => {
    await app.visit((page) =>
      page.addInitScript(`if (window === top) (${countPersistRequests})()`),
    );
    expect(await app.page.evaluate("persistRequests")).toBe(0);
    await app.run("SELECT 'a query that took all morning'", "SQL");
    await eventually(() => app.page.evaluate("persistRequests")).toBe(1);
  });

  test("an overwritten text is brought back, after a reload too", async () => {
    await app.type("Program name", "Morning");
    await app.run("SELECT 0", "SQL");
    await app.reload();
    await app.button("Earlier versions").click();
    await dialog().getByText("took all morning").waitFor();
    await app.button("Restore").click();
    await eventually(() => app.code()).toBe("SELECT 'a query that took all morning'");
    await app.button("Earlier versions").click();
    await eventually(() => dialog().locator("pre").innerText()).toBe("SELECT 0");
    await app.button("Close").click();
  });

  test("so is a deleted program", async () => {
    await app.button("Delete Morning").press("Enter");
    await app.reload();
    await app.button(/^Deleted programs/).click();
    await app.button("Restore").click();
    await app.shows([["a query that took all morning"]]);
    expect(await app.button(/^Deleted programs/).count()).toBe(0);
  });

  test("leaving before an edit is written asks first, and keeps it even so", async () => {
    await app.page.evaluate(stallStorage);
    await app.write("SELECT 'the last word'", "SQL");
    const asked = app.page.waitForEvent("dialog").then(async (question) => {
      await question.accept();
      return question.type();
    });
    await app.reload();
    expect(await asked).toBe("beforeunload");
    await app.shows([["the last word"]]);
  });

  test("one's own link opens one's own program", async () => {
    await app.button("Share").click();
    await app.page.getByText("Copied, and in the address bar").waitFor();
    const link = await shownLink();
    await app.reload();
    await app.shows([["the last word"]]);
    expect(await visitBar().count()).toBe(0);
    const other = await app.openTab(undefined, link);
    expect(await other.page.getByRole("region", { name: "Visit" }).count()).toBe(0);
    await other.run("SELECT 'mine'", "SQL");
    await eventually(() => app.code()).toBe("SELECT 'mine'");
    await other.page.close();
  });

  test("an edited shared program outlasts an import, another link and a reload, with its tables", async () => {
    await open(linkTo("sql", "SELECT a FROM theirs", { theirs: "a\n7\n" }, { title: "Theirs" }));
    await app.shows([["7"]]);
    await app.run("SELECT a + 1 FROM theirs", "SQL");
    await app.reload();
    await app.shows([["8"]]);
    await app.pick("extra.csv", "b\n30\n");
    await app.shows([["30"]]);
    await open(linkTo("sql", "SELECT 5"));
    await app.shows([["5"]]);
    await app.button("Back to my work").click();
    expect(await app.button(/^(theirs|extra)/).count()).toBe(0);
    await app.tab("Examples");
    await app.button("Theirs").click();
    await app.shows([["8"]]);
    await app.run("SELECT a + b FROM theirs, extra", "SQL");
    await app.shows([["37"]]);
    await app.button("Back to my work").click();
  });

  test("a table is the bytes that were imported, whatever becomes of the file", async () => {
    const path = join(folder, "export.csv");
    writeFileSync(path, "n\n1\n");
    await app.tab("Data");
    await app.page.locator("input[type=file]").first().setInputFiles(path);
    await app.shows([["1"]]);
    writeFileSync(path, "n\n200\n300\n");
    await app.button("Share").click();
    await dialog().getByRole("checkbox").check();
    await app.page.getByText("Copied, and in the address bar").waitFor();
    await app.reload();
    await app.shows([["1"]]);
  });

  test("sender and reader are both told of a table that is left out, and the reader can supply it", async () => {
    await app.page.evaluate(() => navigator.clipboard.writeText("untouched"));
    await app.button("Share").click();
    await dialog().getByText("This leaves out export").waitFor();
    expect(await app.page.evaluate(() => navigator.clipboard.readText())).toBe("untouched");
    const link = await shownLink();
    await app.visit();
    await app.page.goto(link);
    await eventually(() => app.alert()).toContain("needs export, which the sender left out");
    const choosing = app.page.waitForEvent("filechooser");
    await app.button("Choose a file for export").click();
    await (await choosing).setFiles({
      name: "other.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("n\n9\n"),
    });
    await app.shows([["9"]]);
  });

  test("a worker that is killed during a run is reported, and another has the tables", async () => {
    await app.visit((page) =>
      page.addInitScript(() => {
        window.Worker = class extends Worker {
          constructor(url, options) {
            super(url, options);
            window.engine = /\/main-[^/]*\.js$/.test(url) ? this : window.engine;
          }
        };
      }),
    );
    await app.pick("few.csv", "n\n5\n");
    await app.shows([["5"]]);
    await app.start(`import { udf } from "sashframe";
await session.table("few").select(udf(() => { console.log("in"); for (;;); }, "int")("n")).show();`);
    await eventually(() => app.logs()).toEqual(["in"]);
    await app.page.evaluate("engine.terminate()");
    expect(await app.alert()).toContain("The engine stopped");
    await app.button("few 1 row").waitFor();
    await app.pick("more.csv", "m\n6\n");
    await app.shows([["6"]]);
    await app.run("SELECT n + m FROM few, more", "SQL");
    await app.shows([["11"]]);
  });
}

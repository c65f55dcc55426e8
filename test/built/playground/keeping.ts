/** What survives a reload, and what happens where nothing can. */
import { expect, test } from "vitest";
import { eventually } from "./playground.ts";
import storedV1 from "./stored-v1.json";

/** Runs in the page. A table's content stands in the fixture as text. */
function store(entries) {
  return new Promise((resolve) => {
    indexedDB.open("sashframe").onsuccess = ({ target: { result: database } }) => {
      const transaction = database.transaction("workspace", "readwrite");
      for (const [key, record] of Object.entries(entries)) {
        const content = record.content && { content: new Blob([record.content]) };
        transaction.objectStore("workspace").put({ ...record, ...content }, key);
      }
      transaction.oncomplete = () => resolve(undefined);
    };
  });
}

export function testKeeping(app) {
  test("programs and tables survive a reload, and what is deleted stays deleted", async () => {
    await app.button("pasted_2 1 row").click();
    await app.button("Delete pasted_2").click();
    await app.button("pasted 1 row").click();
    await app.button("Delete pasted").click();
    await app.page.getByRole("button", { name: "Undo" }).last().click();
    await app.tab("Examples");
    await app.button("Window over scores").hover();
    await app.button("Delete Window over scores").click();
    await app.page.keyboard.press("ControlOrMeta+z");
    await app.button("Delete Window over scores").press("Enter");
    await app.button("Drawdown").click();
    await app.run("SELECT sum(amount), max(age) FROM amounts CROSS JOIN pasted", "SQL");

    await app.reload();
    await app.shows([["50", "36"]]);
    await app.button("Drawdown (edited)").waitFor();
    expect(await app.button("Window over scores").count()).toBe(0);
    await app.button("Drawdown").click();
    await eventually(() => app.code()).toContain("AS drawdown");
    await app.tab("Data");
    await app.button("amounts 2 rows").waitFor();
    expect(await app.button(/^(pasted_2|orders)/).count()).toBe(0);
  });

  test("what version 1 stored still opens, and a run that never ended is not repeated", async () => {
    await app.page.evaluate(store, { ...storedV1, "program:later": { version: 99 } });
    await app.start("for (;;);");
    await app.reload();
    await app.page.getByText("Press Run to see the result.").waitFor();
    await app.page.getByText("from a newer Sashframe").waitFor();
    await app.button("Stored query").click();
    await app.shows([
      ["2024-02-01", "3"],
      ["2024-02-02", "7"],
    ]);
    await app.button("Stored form").click();
    await app.shows([
      ["3", "3"],
      ["4", "7"],
    ]);
  });

  test.each([
    [
      "denied",
      /does not let the page use its storage/,
      () => {
        const deny = () => {
          throw new DOMException("Denied", "SecurityError");
        };
        Object.defineProperties(window, { indexedDB: { get: deny }, localStorage: { get: deny } });
      },
    ],
    [
      "full",
      /table few was not saved.*full/,
      () => {
        IDBObjectStore.prototype.put = () => {
          throw new DOMException("Full", "QuotaExceededError");
        };
      },
    ],
  ])("where storage is %s, the page says so and works on", async (_, message, sabotage) => {
    await app.visit((page) => page.addInitScript(`if (window === top) (${sabotage})()`));
    await app.pick("few.csv", "n\n5\n");
    await app.shows([["5"]]);
    await app.page.getByText(message).waitFor();
  });
}

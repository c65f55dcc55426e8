/**
 * A browser profile as release 0.1.0 wrote it, dumped after using its page: all of its IndexedDB and
 * localStorage. The dump is frozen. A later format gets a dump of its own beside it.
 */
import { expect, test } from "vitest";
import { eventually } from "../playground.ts";
import profile from "./profile-0.1.0.json";

/** Runs in a page of the site's origin. `$` marks the values that JSON has no way to write. */
function install({ localStorage: preferences, database, records }) {
  const decoded = (value) => {
    if (value?.$ === "undefined") {
      return undefined;
    }
    if (value?.$) {
      const bytes = [Uint8Array.from(atob(value.base64), (byte) => byte.charCodeAt(0))];
      return value.$ === "File" ? new File(bytes, value.name, value) : new Blob(bytes, value);
    }
    if (typeof value !== "object" || Array.isArray(value)) {
      return value;
    }
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, decoded(field)]));
  };
  Object.assign(localStorage, preferences);
  return new Promise((resolve) => {
    const request = indexedDB.open(database.name, database.version);
    request.onupgradeneeded = () => {
      const store = request.result.createObjectStore(database.store);
      for (const [key, record] of Object.entries(records)) {
        store.put(decoded(record), key);
      }
    };
    request.onsuccess = () => resolve(request.result.close());
  });
}

/** What each file was written to hold, as its options read it. */
const TABLES = {
  umsatze_2024: ["Köln|2024-02-01|1234.5", "München|2024-02-13|7.25"],
  visits: ["2024-01-02|3", "2024-03-04|5"],
  Amounts: ["1|10", "4|40"],
  probe: ["7|NULL", "8|1.5"],
  nested: ["2|[x]", "3|[]"],
  events: ["2024-05-01 10:00:00|true", "2024-05-01 10:30:00|false"],
  budget: ["rent|950", "heat|80"],
  from_parquet: ["10|é|2024-02-29|1.25", "11|NULL|2024-03-01|2.50"],
  from_arrow: ["20|é|2024-02-29|1.25", "21|NULL|2024-03-01|2.50"],
  from_avro: ["30|é|2024-02-29|1.25", "31|NULL|2024-03-01|2.50"],
  pasted: ["a|3", "a|1", "b|2"],
  gift: ["41"],
};

export function testReleasedProfile(app) {
  const size = (name) => app.page.getByRole("separator", { name }).getAttribute("aria-valuenow");

  test("it opens where it was left, in its theme and with its panes' sizes", async () => {
    await app.visit(async (page) => {
      await page.goto(`${app.server.url}data/missing`);
      await page.evaluate(install, profile);
    });
    await app.shows([
      ["Köln", "1234.50"],
      ["München", "1241.75"],
    ]);
    expect(await app.page.locator("html").getAttribute("data-theme")).toBe("dark");
    expect([await size("Sidebar width"), await size("Editor height")]).toEqual(["268", "318"]);
    expect(await app.page.locator(".toast").count()).toBe(0);
  });

  test("a program has both its texts, an edited example its own, and a form its choices", async () => {
    await app.button("TypeScript").click();
    await eventually(() => app.code()).toContain("// ünïcödé 🪟");
    await app.button("Run").click();
    await app.shows([["3"], ["5"]]);
    await app.button("Running total (edited)").click();
    await eventually(async () => (await app.rows()).join(" ")).toBe("1,1 2,3 3,6");
    await app.button("Window over pasted").click();
    await eventually(async () => (await app.rows()).join(" ")).toBe("a,3,1 a,1,2 b,2,1");
    expect(await app.page.getByLabel("Notes").inputValue()).toBe("Best first");
  });

  test("a program that was kept from a link still asks before a request", async () => {
    await app.button("Kept from a link").click();
    await app.shows([["41"]]);
    await app.page.getByRole("alertdialog").getByRole("button", { name: "Block" }).click();
  });

  test("every table has its rows", async () => {
    await app.button("New program").click();
    await app.run(`for (const name of ${JSON.stringify(Object.keys(TABLES))}) {
const table = session.table(name);
const rows = await table.select(...table.columns.map((c) => table.col(c).cast("string"))).collect();
console.log(rows.map((row) => Object.values(row).map((v) => v ?? "NULL").join("|")).join("; "));
}
console.log(await session.table("Amounts_baddata").count());`);
    expect(await app.logs()).toEqual([
      ...Object.values(TABLES).map((rows) => rows.join("; ")),
      "2",
    ]);
  });
}

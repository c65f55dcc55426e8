/** Two tabs of one profile. */
import { expect, test } from "vitest";
import { eventually, type Playground } from "../playground.ts";

/** A tab that hears nothing from the others until `hear()`, as when the browser has frozen it. */
function deafen() {
  const held = [];
  window.BroadcastChannel = class extends BroadcastChannel {
    set onmessage(listener) {
      super.onmessage = (event) =>
        window.isDeaf ? held.push(() => listener(event)) : listener(event);
    }
  };
  window.hear = () => {
    window.isDeaf = false;
    for (const deliver of held.splice(0)) {
      deliver();
    }
  };
}

export function testTabs(first) {
  let second: Playground;
  const freezeSecond = () => second.page.evaluate("window.isDeaf = true");
  const wakeSecond = () => second.page.evaluate("hear()");

  async function append(app, text) {
    await app.page.locator(".monaco-editor .view-lines").click();
    await app.page.keyboard.press("ControlOrMeta+End");
    await app.page.keyboard.type(text);
  }

  test("they follow each other's typing", async () => {
    await first.visit();
    await first.button("New program").click();
    await first.run("SELECT 1", "SQL");
    await first.type("Program name", "Both");
    second = await first.openTab((page) => page.addInitScript(deafen));
    await append(first, " + 20");
    await eventually(() => second.code()).toBe("SELECT 1 + 20");
    await append(second, "0");
    await eventually(() => first.code()).toBe("SELECT 1 + 200");
  });

  test("a new name in one and a new text in the other are both kept", async () => {
    await freezeSecond();
    await first.type("Program name", "Sums");
    await first.saved();
    await append(second, "0");
    await second.button("Sums").waitFor();
    await eventually(() => first.code()).toBe("SELECT 1 + 2000");
    await wakeSecond();
  });

  test("a real conflict keeps both texts", async () => {
    await freezeSecond();
    await append(first, " + 3");
    await first.saved();
    await append(second, " - 456");
    await second.page.getByText("Both texts are kept").waitFor();
    await wakeSecond();
    await eventually(() => first.code()).toBe("SELECT 1 + 2000 + 3");
    await first.button("Sums (conflicting copy)").click();
    await eventually(() => first.code()).toBe("SELECT 1 + 2000 - 456");
    expect(await first.page.getByText(/^Sums/).count()).toBe(2);
  });

  test("each reloads to its own program", async () => {
    await first.button("Sums").click();
    await first.shows([["2004"]]);
    await second.reload();
    await second.shows([["1545"]]);
  });

  test.each([
    ["hears of the first", "sales", false],
    ["has not heard of the first", "costs", true],
  ])("a file of the same name is kept where the second tab %s", async (_, name, isFrozen) => {
    await (isFrozen && freezeSecond());
    await first.pick(`${name}.csv`, "n\n1\n");
    await first.button(`${name} 1 row`).waitFor();
    await first.saved();
    await second.pick(`${name}.csv`, "n\n2\n3\n");
    for (const app of [first, second]) {
      await app.button(`${name} 1 row`).waitFor();
      await app.button(`${name}_2 2 rows`).waitFor();
    }
    await wakeSecond();
  });

  test("a table that one deletes leaves the other", async () => {
    await first.button("Delete costs").click();
    await second.button("costs 1 row").waitFor({ state: "detached" });
  });

  test("a program that one deletes stays in the other's editor, and an edit saves it again", async () => {
    for (const app of [first, second]) {
      await app.tab("Examples");
    }
    await second.button("Sums").click();
    await first.button("Delete Sums").press("Enter");
    await second.button("Sums").waitFor({ state: "detached" });
    await append(second, "0");
    await first.button("Sums").click();
    await first.shows([["2031"]]);
    await second.page.close();
  });
}

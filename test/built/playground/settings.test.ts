/** Choosing a time zone and a dialect, and how the choice travels. */
import { expect, test } from "vitest";
import { linkTo } from "../../web/share/hand-made.ts";
import { eventually, usePlayground } from "./playground.ts";

const app = usePlayground();
const NOON = "TIMESTAMP '2025-07-01 12:00:00Z'";

const settingsButton = () => app.page.getByRole("button", { name: /^Time zone and SQL dialect/ });

async function chooseZone(typed: string): Promise<void> {
  await settingsButton().click();
  await app.page.getByRole("searchbox", { name: "Find a time zone" }).fill(typed);
  await app.page.keyboard.press("Enter");
}

test("a first visit shows no button for the settings", async () => {
  await app.visit();
  expect(await settingsButton().count()).toBe(0);
});

test("the grid and the inspector obey the zone, which a reload keeps", async () => {
  await app.run(
    `SELECT at, hour(at), count(*) OVER (ORDER BY at) FROM VALUES (${NOON}) AS t(at)`,
    "SQL",
  );
  await app.shows([["2025-07-01 12:00:00", "12", "1"]]);
  await chooseZone("new york");
  await app.shows([["2025-07-01 08:00:00", "8", "1"]]);
  await app.button("Inspect").click();
  await eventually(() => app.page.locator(".inspector").innerText()).toContain(
    "2025-07-01 08:00:00",
  );
  await app.saved();
  await app.reload();
  await app.shows([["2025-07-01 08:00:00", "8", "1"]]);
});

test("a TypeScript program's sessions have the zone, unless they name another", async () => {
  await app.run(`import { createSession } from "sashframe";
await session.sql("SELECT ${NOON}").show();
await (await createSession({ timeZone: "Asia/Tokyo" })).sql("SELECT ${NOON}").show();`);
  await app.shows([["2025-07-01 08:00:00"]]);
  await app.tab("Result 2");
  await app.shows([["2025-07-01 21:00:00"]]);
});

test("each result of a script is shown in the zone that its query had", async () => {
  await app.run(`SELECT ${NOON}; SET TIME ZONE '+05:45'; SELECT ${NOON}`, "SQL");
  await app.shows([["2025-07-01 17:45:00"]]);
  await app.page.getByRole("tab", { name: /1/ }).first().click();
  await app.shows([["2025-07-01 08:00:00"]]);
});

test("a file's times without a zone are read again in another", async () => {
  await app.pick("times.csv", "clock,instant\n2025-07-01 09:30:00,2025-07-01T12:00:00Z\n");
  await app.shows([["2025-07-01 09:30:00", "2025-07-01 08:00:00"]]);
  await chooseZone("kolkata");
  await app.shows([["2025-07-01 09:30:00", "2025-07-01 17:30:00"]]);
});

test("the dialect is chosen in the same place", async () => {
  await app.run("SELECT 7 / 2", "SQL");
  await app.shows([["3.5"]]);
  await settingsButton().click();
  await app.button("PostgreSQL").click();
  await app.shows([["3"]]);
});

test("a program that looks like PostgreSQL's is offered that dialect", async () => {
  await app.page.goto(app.server.url + linkTo("sql", "SELECT 9::integer / 2"));
  await app.shows([["4.5"]]);
  await app.button("Run as PostgreSQL").click();
  await app.shows([["4"]]);
  expect(await app.button("Run as PostgreSQL").count()).toBe(0);
});

test("a link opens with its settings", async () => {
  const settings = { timeZone: "Europe/Oslo", dialect: "postgres" };
  await app.page.goto(app.server.url + linkTo("sql", `SELECT ${NOON}, 7 / 2`, {}, { settings }));
  await app.shows([["2025-07-01 14:00:00", "3"]]);
});

/** A program's settings in links, workspace files, snippets and widgets. */
import { expect, test } from "vitest";
import { setUpFromAddress } from "../../../web/embed/address.ts";
import { setUpFromElement } from "../../../web/embed/setup.ts";
import { bundleFragment, readFragment } from "../../../web/share/format/link.ts";
import { readWorkspaceFile, writeWorkspaceFile } from "../../../web/share/format/workspace-file.ts";
import { markdownAnswer } from "../../../web/share/markdown.ts";
import { widgetSnippet } from "../../../web/share/snippets.ts";
import { changedSettings } from "../../../web/store/settings.ts";
import frozen from "./v1/links.json";

const settings = { timeZone: "Asia/Kathmandu", dialect: "postgres" };
const program = { title: "T", language: "sql", code: "SELECT 1", tables: [] };

async function throughLink(given) {
  return (await readFragment(await bundleFragment({ ...program, settings: given }))).bundle
    .settings;
}

function fromElement(attributes) {
  return setUpFromElement({ code: "SELECT 1", attributes, theme: "light" }, "");
}

test("links and workspace files carry them", async () => {
  expect(await throughLink(settings)).toEqual(settings);
  const file = await writeWorkspaceFile({ ...program, settings });
  expect((await readWorkspaceFile(file)).settings).toEqual(settings);
});

test("earlier links have none, and nor does a program that is back at the defaults", async () => {
  for (const { fragment } of frozen.links) {
    expect((await readFragment(fragment)).bundle.settings).toBeUndefined();
  }
  expect(changedSettings(settings, { timeZone: "utc", dialect: "spark" })).toBeUndefined();
});

test("a link's are checked, and only those that the page offers are kept", async () => {
  await expect(throughLink({ timeZone: "Mars/Olympus" })).rejects.toThrow("its time zone");
  await expect(throughLink({ dialect: 7 })).rejects.toThrow("dialect");
  expect(await throughLink({ timeZone: "+01:00", onShow: "x" })).toEqual({ timeZone: "+01:00" });
});

test("a widget has them from its attributes, which go before a link's", async () => {
  const snippet = widgetSnippet("https://example.com/", { ...program, settings });
  expect(snippet).toContain('timezone="Asia/Kathmandu" dialect="postgres"');
  const { bundle } = await fromElement({ timezone: "Asia/Kathmandu", dialect: "postgres" });
  expect(bundle.settings).toEqual(settings);
  const fragment = await bundleFragment({ ...program, settings });
  const overridden = await setUpFromAddress(`${fragment}&timezone=UTC`);
  expect(overridden.bundle.settings).toEqual({ dialect: "postgres" });
  await expect(fromElement({ timezone: "Oslo" })).rejects.toThrow("`timezone` must be a region");
});

test("an answer in Markdown names them", () => {
  const answer = markdownAnswer(program, undefined, "https://example.com/", settings);
  expect(answer).toContain("Time zone: Asia/Kathmandu. SQL dialect: postgres.");
});

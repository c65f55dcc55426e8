/** The HTML that puts a program in another page. Whatever the user wrote stays text in it. */
import { listOf } from "../store/settings.ts";
import type { ResultViewState } from "../views/index.ts";
import type { Bundle } from "./format/bundle.ts";

const IFRAME_HEIGHT = 720;

const NAMED_ENTITIES = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
]);

/** Markup; the start of a template's `{{` or `{%`; a blank line, which ends HTML in Markdown. */
const UNSAFE = /[&<>]|\{(?=[{%#])|\n(?=[ \t]*\n)/g;

function asText(text: string): string {
  return text.replace(
    UNSAFE,
    (unsafe) => NAMED_ENTITIES.get(unsafe) ?? `&#${unsafe.charCodeAt(0)};`,
  );
}

/** JSON is easier to read in single quotes. */
function attribute(name: string, value: string | undefined): string {
  if (value === undefined) {
    return "";
  }
  const text = asText(value).replaceAll("'", "&#39;");
  return text.includes('"') ? ` ${name}='${text}'` : ` ${name}="${text}"`;
}

/** A tab's name where that says it all. */
function viewAttribute(view: ResultViewState = {}): string | undefined {
  const { tab, sort, filters, chart, inspect } = view;
  if (sort || filters || chart || inspect) {
    return JSON.stringify(view);
  }
  return tab === "chart" || tab === "plan" ? tab : undefined;
}

/** `tables` is the fragment of a link that holds the program's tables. */
export function widgetSnippet(siteUrl: string, bundle: Bundle, tables?: string): string {
  const attributes = [
    attribute("language", bundle.language),
    ...listOf(bundle.settings).map(([setting, value]) => attribute(setting.attribute, value)),
    attribute("view", viewAttribute(bundle.view)),
    attribute("data", tables),
  ];
  return [
    `<script${attribute("src", `${siteUrl}embed.js`)} async></script>`,
    `<sash-frame${attributes.join("")}>`,
    `<pre><code>${asText(bundle.code.trimEnd())}</code></pre>`,
    "</sash-frame>",
  ].join("\n");
}

export function iframeSnippet(siteUrl: string, fragment: string, title: string): string {
  const attributes = attribute("title", title) + attribute("src", `${siteUrl}embed/${fragment}`);
  return `<iframe width="100%" height="${IFRAME_HEIGHT}" style="border: 0" loading="lazy" allow="clipboard-write"${attributes}></iframe>`;
}

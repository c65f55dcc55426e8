/** How the manual reads the docs' Markdown: its anchors, its links, its code and its sections. */
import MarkdownIt from "markdown-it";
import anchor from "markdown-it-anchor";
import { type CodeLanguage, highlight } from "../../web/components/highlight.ts";
import { slugOf } from "./slug.ts";

export const markdown = new MarkdownIt({ html: true }).use(anchor, {
  slugify: slugOf,
  tabIndex: false,
  permalink: anchor.permalink.headerLink(),
});

const { escapeHtml } = markdown.utils;
const { rules } = markdown.renderer;

const LANGUAGES: Partial<Record<string, CodeLanguage>> = {
  sql: "sql",
  ts: "typescript",
  js: "typescript",
  python: "python",
};

/** The file that a page of docs/ becomes. A folder's README is its first page, as on GitHub. */
export function builtName(path: string): string {
  return path.replace(/^README\.md/, "index.md").replace(/^([\w-]+)\.md(?=#|$)/, "$1.html");
}

function coloured(code: string, fence: string): string {
  const language = LANGUAGES[fence];
  const pieces = language ? highlight(code, language) : [{ text: code }];
  return pieces
    .map(({ text, kind }) =>
      kind ? `<span class="${kind}">${escapeHtml(text)}</span>` : escapeHtml(text),
    )
    .join("");
}

/**
 * GitHub ignores the words after a fence's language. Here `live` makes the block a widget, and `try` gives
 * it a button that does. What follows either is the widget's attributes, such as `view="chart"`.
 */
rules.fence = (tokens, index) => {
  const { info, content } = tokens[index];
  const [fence, mode = "", ...settings] = info.match(/[^\s"]+(?:"[^"]*")?/g) ?? ["text"];
  const attributes = settings.map((setting) => ` data-${setting}`).join("");
  const button =
    mode === "try" ? '<button type="button" class="button small" hidden>Run</button>' : "";
  const code = `<pre tabindex="0"><code>${coloured(content, fence)}</code></pre>`;
  return `<div class="highlight language-${fence} ${mode}"${attributes}>${code}${button}</div>\n`;
};

/** The site holds no source code, so a link that leaves docs/ keeps only its text. */
rules.link_open = (tokens, index, options, _, renderer) => {
  const href = tokens[index].attrGet("href") ?? "";
  tokens[index].attrSet("href", builtName(href));
  return href.startsWith("../") ? "<a>" : renderer.renderToken(tokens, index, options);
};

rules.table_open = () => '<div class="table" tabindex="0"><table>';
rules.table_close = () => "</table></div>\n";

export interface Section {
  readonly id: string;
  /** 1 for the page's own title. */
  readonly level: number;
  readonly title: string;
  /** Up to the next heading, without its markup. */
  text: string;
}

export function sectionsOf(source: string): Section[] {
  const sections: Section[] = [];
  const tokens = markdown.parse(source, {});
  for (const [index, { type, content, children }] of tokens.entries()) {
    const pieces = children?.map((child) =>
      child.type === "softbreak" ? " " : child.type === "html_inline" ? "" : child.content,
    );
    const text = type === "fence" ? content : (pieces?.join("") ?? "");
    const opening = tokens[index - 1];
    if (opening?.type === "heading_open") {
      sections.push({
        id: opening.attrGet("id") as string,
        level: Number(opening.tag[1]),
        title: text,
        text: "",
      });
    } else if (text && sections.length > 0) {
      sections[sections.length - 1].text += `${text.replace(/\s+/g, " ")} `;
    }
  }
  return sections;
}

/** The code of a page's blocks that can run. */
export function examplesIn(source: string): string[] {
  const fences = markdown.parse(source, {}).filter(({ type }) => type === "fence");
  return fences.filter(({ info }) => /^\w+ (live|try)\b/.test(info)).map(({ content }) => content);
}

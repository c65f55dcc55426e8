/** The manual's order and groups are those of the README's list of docs, so there is one list to keep. */

export interface Group {
  readonly title: string;
  /** Files of docs/. */
  readonly pages: readonly string[];
}

/** The README's tables of pages under their headings, as Markdown for a page within docs/. */
export function contentsIn(readme: string): string {
  const [, section = ""] = readme.split(/^## Docs\n/m);
  const lines = section.split(/^## /m)[0].split("\n");
  const kept = lines.filter((line) => /^(###|\||$)/.test(line));
  return kept.join("\n").replaceAll("](docs/", "](").replace(/^###/gm, "##");
}

/** A page that the contents lack is not lost: it goes in a last group. */
export function groupsOf(contents: string, pages: readonly string[]): Group[] {
  const left = new Set(pages);
  const groups = contents.split(/^(?=## )/m).map((part) => {
    const linked = Array.from(part.matchAll(/\]\(([\w-]+\.md)/g), ([, page]) => page);
    const title = /^## (.*)/.exec(part)?.[1] ?? "Contents";
    return { title, pages: linked.filter((page) => left.delete(page)) };
  });
  return [...groups, { title: "More", pages: [...left] }].filter((group) => group.pages.length > 0);
}

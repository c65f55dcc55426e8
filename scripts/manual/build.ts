/** Makes the manual's files from docs/ with Eleventy. All their links are relative, so any sub-path will do. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import Eleventy from "@11ty/eleventy";
import { SEARCH_FILE, type SearchEntry } from "../../web/manual/search-entry.ts";
import { contentsIn, groupsOf } from "./contents.ts";
import { builtName, examplesIn, markdown, type Section, sectionsOf } from "./markdown.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const DOCS = join(root, "docs");
const HOME = "README.md";

/** What the layout is told of a page. */
interface Page {
  readonly url: string;
  readonly title: string;
  readonly source: string;
  readonly sections: readonly Section[];
  /** The files of docs/data/ whose tables its examples name. */
  readonly files: string;
}

function filesFor(source: string): string {
  const words = new Set(examplesIn(source).join().match(/\w+/g));
  const named = readdirSync(join(DOCS, "data")).filter((file) => words.has(file.split(".")[0]));
  return named.map((file) => `data/${file}`).join(" ");
}

function readPages(contents: string): Map<string, Page> {
  const names = readdirSync(DOCS).filter((name) => name.endsWith(".md"));
  return new Map(
    names.map((name) => {
      const source =
        readFileSync(join(DOCS, name), "utf8") + (name === HOME ? `\n${contents}` : "");
      const sections = sectionsOf(source);
      const title = sections[0]?.title ?? name;
      return [name, { url: builtName(name), title, source, sections, files: filesFor(source) }];
    }),
  );
}

/** A link whose text is a file's name reads better as that page's title. */
function withTitles(source: string, pages: ReadonlyMap<string, Page>): string {
  return source.replace(/(?<=\[)[\w-]+\.md(?=\]\()/g, (name) => pages.get(name)?.title ?? name);
}

function searchEntries({ url, title: page, sections }: Page): SearchEntry[] {
  return sections.map(({ id, level, title, text }) => ({
    url: level === 1 ? url : `${url}#${id}`,
    page,
    title,
    text: text.trim(),
  }));
}

/** The pictures and tables in docs/ that some page uses. */
function attachments(html: string): [string, Uint8Array][] {
  const paths = readdirSync(DOCS, { recursive: true, encoding: "utf8" }).map((path) =>
    path.replaceAll("\\", "/"),
  );
  const used = paths.filter((path) => /\.(?!md$)\w+$/.test(path) && html.includes(path));
  return used.map((path) => [path, readFileSync(join(DOCS, path))]);
}

/** `head` is the tags that load the manual's script and styles. Gives each file by its path in the manual. */
export async function buildManual(head: string): Promise<Map<string, string | Uint8Array>> {
  const contents = contentsIn(readFileSync(join(root, "README.md"), "utf8"));
  const pages = readPages(contents);
  const pageAt = (path: string) => pages.get(basename(path)) as Page;
  const chapters = [...pages.keys()].filter((name) => name !== HOME);
  const groups = groupsOf(contents, chapters).map((group) => ({
    ...group,
    pages: group.pages.map(pageAt),
  }));

  const eleventy = new Eleventy(relative(process.cwd(), DOCS), "build/manual", {
    configPath: false,
    quietMode: true,
    config(configuration) {
      configuration.setTemplateFormats(["md"]);
      configuration.setIncludesDirectory("../web/manual");
      configuration.setLibrary("md", markdown);
      configuration.addPreprocessor("source", "md", ({ page }) =>
        withTitles(pageAt(page.inputPath).source, pages),
      );
      const data = {
        layout: "layout.liquid",
        // The pages are Markdown alone, whatever braces their examples hold.
        templateEngineOverride: "md",
        head,
        groups,
        eleventyComputed: {
          current: ({ page }: { page: { inputPath: string } }) => pageAt(page.inputPath),
        },
      };
      for (const [name, value] of Object.entries(data)) {
        configuration.addGlobalData(name, value);
      }
    },
  });
  const built = await eleventy.toJSON();
  return new Map<string, string | Uint8Array>([
    ...built.map(({ inputPath, content }) => [pageAt(inputPath).url, content] as const),
    ...attachments(built.map(({ content }) => content).join()),
    [SEARCH_FILE, JSON.stringify([...pages.values()].flatMap(searchEntries))],
  ]);
}

/** The four docs tools: how each is installed, what its pages are called, and how it builds. */
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { pythonWith } from "../python.ts";

/** The sites are folders of this one, and so find its node_modules. */
export const FOLDER = fileURLToPath(new URL("../../../build/docs-sites", import.meta.url));

const PACKAGES = [
  "vitepress@1",
  "@docusaurus/core@3",
  "@docusaurus/preset-classic@3",
  "react@19",
  "react-dom@19",
];

function run(folder, command, ...args) {
  execFileSync(command, args, { cwd: folder, stdio: "inherit" });
}

function node(folder, tool, ...args) {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, "package.json"), '{ "private": true }');
  run(FOLDER, "npm", "install", "--silent", "--ignore-scripts", "--prefer-offline", ...PACKAGES);
  run(folder, join(FOLDER, "node_modules/.bin", tool), ...args);
}

function python(folder, module, ...args) {
  const requirements = fileURLToPath(new URL("requirements.txt", import.meta.url));
  run(folder, pythonWith("docs-sites", requirements), "-m", module, ...args);
}

/** `numbered` is what follows a fence's language to ask for line numbers. */
function markdown(numbered) {
  const fenced = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;
  return {
    extension: "md",
    title: (text) => `# ${text}`,
    block: (language, code) => fenced(language, code),
    numberedBlock: (language, code) => fenced(language + numbered, code),
    html: (html) => html,
    link: (text, page) => `[${text}](./${page}.md)`,
  };
}

function directive(opening, body) {
  return `.. ${opening}\n\n${body.replace(/^(?=.)/gm, "   ")}`;
}

const RESTRUCTURED_TEXT = {
  extension: "rst",
  title: (text) => `${text}\n${"=".repeat(text.length)}`,
  block: (language, code) => directive(`code-block:: ${language}`, code),
  numberedBlock: (language, code) => directive(`code-block:: ${language}\n   :linenos:`, code),
  html: (html) => directive("raw:: html", html),
  link: (text, page) => `:doc:\`${text} <${page}>\``,
};

/** Each is named by the heading of its recipe, and builds into `out`. */
export const TOOLS = {
  "MkDocs Material": {
    syntax: markdown(' linenums="1"'),
    pages: "docs",
    statics: "docs",
    navigatesInPlace: true,
    // Instant navigation goes by the sitemap, which needs the site's address. The fonts are on another host.
    build(folder, url) {
      writeFileSync(
        join(folder, "test.yml"),
        `INHERIT: mkdocs.yml\nsite_url: ${url}\ntheme:\n  font: false\n`,
      );
      python(
        folder,
        "mkdocs",
        "build",
        "--quiet",
        "--config-file",
        "test.yml",
        "--site-dir",
        "out",
      );
    },
  },
  VitePress: {
    syntax: markdown(":line-numbers"),
    pages: ".",
    statics: "public",
    navigatesInPlace: true,
    build: (folder) => node(folder, "vitepress", "build", "--outDir", "out"),
  },
  Docusaurus: {
    syntax: markdown(' showLineNumbers title="totals.sql"'),
    pages: "docs",
    statics: "static",
    navigatesInPlace: true,
    build(folder) {
      writeFileSync(join(folder, "package.json"), "{}");
      node(folder, "docusaurus", "build", "--out-dir", "out");
    },
  },
  Sphinx: {
    syntax: RESTRUCTURED_TEXT,
    pages: ".",
    statics: "extra",
    navigatesInPlace: false,
    build(folder) {
      const settings = [
        "-D",
        "extensions=sphinx_copybutton",
        "-D",
        "html_extra_path=extra",
        "-D",
        "suppress_warnings=toc",
      ];
      python(folder, "sphinx", "-q", ...settings, ".", "out");
    },
  },
};

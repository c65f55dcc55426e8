/** Sets a page's theme before the first paint. web/store/theme.ts takes over from there. */
import type { Plugin } from "vite";
import { rewrite } from "../rewrite.ts";

const PLACE = "<!-- theme -->";
/** The widget takes its theme from the page around it. */
const WIDGET = "/embed/index.html";

export const THEME_SCRIPT = `<script>
      document.documentElement.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches
        ? "dark"
        : "light";
      try {
        const chosen = JSON.parse(localStorage.getItem("sashframe.v1.theme"));
        if (chosen === "dark" || chosen === "light") {
          document.documentElement.dataset.theme = chosen;
        }
      } catch {}
    </script>`;

export function themePlugin(): Plugin {
  return {
    name: "sashframe:theme",
    transformIndexHtml: (html, { path }) =>
      path === WIDGET ? html : rewrite(html, PLACE, THEME_SCRIPT, path),
  };
}

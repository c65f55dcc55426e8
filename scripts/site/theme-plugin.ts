/** Sets a page's theme before the first paint. web/store/theme.ts takes over from there. */
import type { Plugin } from "vite";

const PLACE = "<!-- theme -->";

const SCRIPT = `<script>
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
    transformIndexHtml: (html) => html.replace(PLACE, SCRIPT),
  };
}

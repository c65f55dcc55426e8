/** embed.js, which defines `<sash-frame>` in someone else's page, and makes its code blocks live. */
import { watchPage } from "./changes.ts";
import { SashFrame } from "./element.ts";
import { refreshPage } from "./page.ts";

// A page made of several snippets loads this script several times.
if (!customElements.get("sash-frame")) {
  customElements.define("sash-frame", SashFrame);
  watchPage(refreshPage);
}

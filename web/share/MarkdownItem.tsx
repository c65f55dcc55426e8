/** The way to an answer in Markdown from a result's own menu. */
import type { JSX } from "preact";
import { store } from "../store/index.ts";

export function MarkdownItem(): JSX.Element {
  function open(): void {
    store.sharing.value = "markdown";
  }

  return (
    <button type="button" class="menu-item apart" onClick={open}>
      Copy as Markdown
    </button>
  );
}

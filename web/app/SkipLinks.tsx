/** Takes the keyboard past the sidebar. These are buttons, as the fragment is kept for shared links. */
import type { JSX } from "preact";

const TARGETS = [
  {
    label: "Skip to the program",
    selector: ".code-editor textarea:not([readonly]), .builder select",
  },
  { label: "Skip to the results", selector: ".results" },
];

export function SkipLinks(): JSX.Element {
  return (
    <nav aria-label="Shortcuts">
      {TARGETS.map(({ label, selector }) => (
        <button
          key={label}
          type="button"
          class="button skip-link"
          onClick={() => document.querySelector<HTMLElement>(selector)?.focus()}
        >
          {label}
        </button>
      ))}
    </nav>
  );
}

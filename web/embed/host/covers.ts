/** Takes the page's own code blocks out of view, and gives them back when they are no longer live. */
import { hasSettled } from "./changes.ts";
import { wrappersOf } from "./markup.ts";
import { sheetOf } from "./sheet.ts";

type Uncover = () => void;

const covered = new Map<HTMLElement, Uncover>();

/** The wrapper keeps its `display`, by which tabs hide it, and its margins. */
const sheet = sheetOf(
  ":host{background:none!important;border:0!important;padding:0!important;box-shadow:none!important;overflow:visible!important}",
);

/** A shadow root leaves the page's own nodes just as a framework made them, or is about to find them. */
function coverWithShadow(wrapper: HTMLElement, widget: HTMLElement): Uncover {
  const root = wrapper.shadowRoot ?? wrapper.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [sheet];
  root.replaceChildren(widget);
  // A shadow root is there for good, and a framework may use the wrapper for another block.
  return () => {
    root.adoptedStyleSheets = [];
    root.replaceChildren(document.createElement("slot"));
  };
}

function hide(wrapper: HTMLElement, widget?: HTMLElement): Uncover {
  const { display } = wrapper.style;
  wrapper.style.setProperty("display", "none", "important");
  if (widget) {
    wrapper.after(widget);
  }
  return () => {
    wrapper.style.display = display;
    widget?.remove();
  };
}

/**
 * Puts a widget in a block's place or, given none, only hides the block. A `<pre>` can have no shadow
 * root, so one without a wrapper gets its widget beside it, once a framework has had time to hydrate.
 */
export function cover(pre: HTMLElement, widget?: HTMLElement): void {
  if (covered.has(pre)) {
    return;
  }
  const wrapper = wrappersOf(pre).pop() as HTMLElement;
  if (widget && wrapper.matches("div")) {
    covered.set(pre, coverWithShadow(wrapper, widget));
  } else if (!widget || hasSettled()) {
    covered.set(pre, hide(wrapper, widget));
  }
}

export function uncoverAllBut(live: readonly (HTMLElement | undefined)[]): void {
  for (const [pre, uncover] of covered) {
    if (!live.includes(pre)) {
      covered.delete(pre);
      uncover();
    }
  }
}

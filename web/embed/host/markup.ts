/** Reads a code block, whichever highlighter marked it up. It changes nothing. */
import { type Attributes, dedent } from "../protocol.ts";

const CONTROLS = "button,nav,aside,[aria-hidden=true]";
const NUMBERS_CLASS = /(^| )(lnt?|lineno\w*|line-?number\w*|gutter)( |$)/i;
const WRAPPER_CLASS = /code|highlight|language-|lntable/i;
const FENCE_CLASS = /(?:lang(?:uage)?|highlight(?:-source)?)-(\w+)|\b(sql|typescript)\b/;
/** What an author wrote beside a block, which must stay on view. */
const CAPTION = ":scope>:is(p,h1,h2,h3,h4,.filename,[class*=itle])";
/** A wrapper's own words, such as "Copy to clipboard", are fewer letters than this. */
const MOST_LETTERS_OF_CONTROLS = 40;

function lettersIn(node: Node): number {
  return (node.textContent as string).replace(/[\s\d]/g, "").length;
}

function isDecoration(element: HTMLElement): boolean {
  const isNumber = NUMBERS_CLASS.test(element.className) || element.style?.userSelect === "none";
  return element.matches(CONTROLS) || (isNumber && lettersIn(element) === 0);
}

/** A line ends with a line break, with `<br>`, or with the block or table row that holds it. */
function textOf(node: Node): string {
  if (!(node instanceof HTMLElement)) {
    return node instanceof Text ? node.data : "";
  }
  const parts = Array.from(node.childNodes, (child) =>
    child instanceof HTMLElement && isDecoration(child) ? "" : textOf(child),
  );
  const text = parts.join("");
  return node.matches("br,div,tr") && !text.endsWith("\n") ? `${text}\n` : text;
}

export function codeIn(element: Element): string {
  return dedent(textOf(element.querySelector("pre code") ?? element));
}

/** Some highlighters put the line numbers in a `<pre>` of their own, and some put one in another. */
export function isBlock(pre: Element): boolean {
  return pre.matches("pre:not(pre *)") && lettersIn(pre) > 0;
}

export function blocksIn(element: Element): HTMLElement[] {
  return [element, ...element.querySelectorAll("pre")].filter(isBlock) as HTMLElement[];
}

/** The `<pre>` and then the elements around it, up to the last that the highlighter made. */
export function wrappersOf(pre: HTMLElement): HTMLElement[] {
  const around = [pre];
  let count = 1;
  for (let parent = pre.parentElement; parent?.matches("body *"); parent = parent.parentElement) {
    const hasMore =
      parent.querySelector(CAPTION) ||
      lettersIn(parent) - lettersIn(pre) > MOST_LETTERS_OF_CONTROLS ||
      blocksIn(parent).length > 1;
    if (hasMore) {
      break;
    }
    around.push(parent);
    count = WRAPPER_CLASS.test(parent.className) ? around.length : count;
  }
  return around.slice(0, count);
}

/** The word after the fence's backticks, which is on the `<code>`, the `<pre>` or a wrapper. */
export function fenceOf(pre: HTMLElement): string | undefined {
  const marked = pre.closest<HTMLElement>("div:is([class*=language-],[class*=highlight-])");
  const names = [pre.querySelector("code"), ...wrappersOf(pre), marked].map((element) => {
    const [, named, bare] = FENCE_CLASS.exec(element?.className.toLowerCase() ?? "") ?? [];
    return element?.dataset.lang ?? element?.dataset.language ?? named ?? bare;
  });
  return names.find(Boolean)?.toLowerCase();
}

/** Nothing, for a language that a widget does not run. */
export function attributesForFence(fence: string): Attributes | undefined {
  if (/^(postgres|pg?sql)/.test(fence)) {
    return { language: "sql", dialect: "postgres" };
  }
  if (/^([jt]s|(java|type)script)$/.test(fence)) {
    return { language: "typescript" };
  }
  return fence.includes("sql") ? { language: "sql" } : undefined;
}

/**
 * Markdown closes a `<sash-frame>` with the paragraph that it opens, and so leaves its block just
 * after that. Gives the block, if the very next thing in the page is one.
 */
export function blockAfter(element: Element): HTMLElement | undefined {
  const next = element.nextElementSibling;
  if (!next) {
    return element.parentElement?.matches("p") ? blockAfter(element.parentElement) : undefined;
  }
  const [pre] = blocksIn(next);
  return pre && wrappersOf(pre).includes(next as HTMLElement) ? pre : undefined;
}

/** Works out from the whole page what each widget shows, and which code blocks become widgets. */
import type { Program } from "../../runner/index.ts";
import { ATTRIBUTES, type Attributes, SETTINGS_MARK } from "../protocol.ts";
import { cover, uncoverAllBut } from "./covers.ts";
import { type Content, connectedWidgets, SashFrame, scriptUrl } from "./element.ts";
import {
  attributesForFence,
  blockAfter,
  blocksIn,
  codeIn,
  fenceOf,
  isBlock,
  wrappersOf,
} from "./markup.ts";

/** A `<sash-frame>` that the author wrote, a block of the page, or the two where Markdown has split them. */
interface Example extends Content {
  readonly element?: SashFrame;
  readonly pre?: HTMLElement;
}

const widgetsOfBlocks = new WeakMap<Element, SashFrame>();
const blockWidgets = new WeakSet<Element>();

function widgetFor(pre: HTMLElement): SashFrame {
  const widget = widgetsOfBlocks.get(pre) ?? new SashFrame();
  widgetsOfBlocks.set(pre, widget);
  blockWidgets.add(widget);
  return widget;
}

/** Where several elements give an attribute, the last one counts. */
function attributesOf(elements: readonly Element[], prefix = ""): Attributes {
  const given = elements.flatMap((element) =>
    ATTRIBUTES.map((name) => [name, element.getAttribute(prefix + name)]),
  );
  return Object.fromEntries(given.filter(([, value]) => value !== null));
}

function fromElement(element: SashFrame, defaults: Attributes): Example {
  const [inner] = blocksIn(element);
  const own = codeIn(inner ?? element);
  const pre = own || document.readyState === "loading" ? undefined : blockAfter(element);
  const block = inner ?? pre;
  const fence = block && attributesForFence(fenceOf(block) ?? "");
  return {
    element,
    pre,
    code: pre ? codeIn(pre) : own,
    attributes: {
      ...defaults,
      ...(fence && { language: fence.language }),
      ...attributesOf([element]),
    },
  };
}

/** A block in another language stays as it is, unless the selector asks for that language by name. */
function fromBlock(pre: HTMLElement, selector: string, defaults: Attributes): Example | undefined {
  const isChosen = !selector || pre.closest(selector) || pre.querySelector(selector);
  if (!isChosen || !isBlock(pre) || pre.closest("sash-frame")) {
    return undefined;
  }
  const fence = fenceOf(pre) ?? "";
  const known = attributesForFence(fence);
  const isNamed = selector && (!fence || selector.split(/\W/).includes(fence));
  const { language, ...own } = attributesOf(wrappersOf(pre), "data-");
  const attributes = { chain: "", ...defaults, ...known, ...own };
  return known || isNamed ? { pre, code: codeIn(pre), attributes } : undefined;
}

/** In the page's order, and then those within the shadow roots of others. */
function findExamples(): Example[] {
  const scripts = [...document.scripts].filter(({ src }) => src === scriptUrl);
  const sources = [...scripts, ...document.querySelectorAll<HTMLElement>(`[${SETTINGS_MARK}]`)];
  const defaults = attributesOf(sources, "data-");
  const selector = sources.findLast(({ dataset }) => "blocks" in dataset)?.dataset.blocks;
  const hasBlocks = selector !== undefined && document.readyState !== "loading";
  const nodes = new Set([
    ...document.querySelectorAll<HTMLElement>("sash-frame,pre"),
    ...connectedWidgets,
  ]);
  const examples: (Example | undefined)[] = [];
  for (const node of nodes) {
    if (node instanceof SashFrame) {
      examples.push(blockWidgets.has(node) ? undefined : fromElement(node, defaults));
    } else if (hasBlocks && !examples.some((example) => example?.pre === node)) {
      examples.push(fromBlock(node, selector, defaults));
    }
  }
  return examples.filter((example) => example !== undefined);
}

export function refreshPage(): void {
  const examples = findExamples();
  uncoverAllBut(examples.map(({ pre }) => pre));
  const earlier: Program[] = [];
  for (const example of examples) {
    const { element, pre } = example;
    const widget = element ?? widgetFor(pre as HTMLElement);
    if (pre) {
      cover(pre, element ? undefined : widget);
    }
    earlier.push(widget.present(example, earlier));
  }
}

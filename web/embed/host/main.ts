/**
 * embed.js, which defines `<sash-frame>` in someone else's page. The live part is an iframe on the
 * playground's origin, so that no header is needed and no style crosses over.
 */
import {
  ATTRIBUTES,
  type Attributes,
  dedent,
  kindOfData,
  type Opening,
  type Report,
  type Theme,
} from "../protocol.ts";
import styles from "./element.css?inline";
import { themeAround, watchTheme } from "./page-theme.ts";
import { type Schedulable, schedule, unschedule } from "./schedule.ts";

const frameUrl = new URL("embed/", (document.currentScript as HTMLScriptElement).src);

/** Unlike a `<style>`, a constructed sheet passes any content security policy. */
const sheet = new CSSStyleSheet();
sheet.replaceSync(styles);

/** Some highlighters end their lines with `<br>`. */
function textOf(node: Node): string {
  if (node instanceof Text) {
    return node.data;
  }
  return node.nodeName === "BR" ? "\n" : Array.from(node.childNodes, textOf).join("");
}

/** Near what the iframe will report, so that the page moves little when it does. */
function likelyHeight(code: string, { view, inspect, autorun }: Attributes): number {
  const editor = 68 + 20 * Math.min(code.split("\n").length, 22);
  return editor + (autorun === "false" ? 60 : view || inspect ? 420 : 290);
}

/** The host page fetches, so the URL is relative to it and needs no CORS. */
async function download(url: string, signal: AbortSignal): Promise<Blob | string> {
  try {
    const response = await fetch(url, { signal });
    return response.ok ? await response.blob() : `the server answered ${response.status}`;
  } catch {
    return "the server could not be reached, or does not allow it by CORS";
  }
}

class SashFrame extends HTMLElement implements Schedulable {
  isTouched = false;

  readonly #box = document.createElement("div");
  readonly #standIn = document.createElement("pre");
  readonly #changes = new MutationObserver(() => this.#read());
  #content: Pick<Opening, "code" | "attributes"> = { code: "", attributes: {} };
  #running: AbortController | undefined;
  #attached: AbortController | undefined;
  #port: MessagePort | undefined;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    root.append(this.#box);
    this.#box.append(this.#standIn);
  }

  connectedCallback(): void {
    const everything = { attributes: true, characterData: true, childList: true, subtree: true };
    this.#changes.observe(this, everything);
    this.#attached = new AbortController();
    watchTheme(this, () => this.#applyTheme(), this.#attached.signal);
    this.#read();
    schedule(this);
  }

  disconnectedCallback(): void {
    this.#changes.disconnect();
    this.#attached?.abort();
    unschedule(this);
  }

  async start(): Promise<void> {
    if (this.#running) {
      return;
    }
    this.#running = new AbortController();
    const { signal } = this.#running;
    const { data = "" } = this.#content.attributes;
    const frame = document.createElement("iframe");
    frame.title = "Live example";
    frame.allow = "clipboard-write";
    frame.src = frameUrl.href;
    this.#box.append(frame);
    const [downloaded] = await Promise.all([
      kindOfData(data) === "url" ? download(data, signal) : undefined,
      new Promise((resolve) => frame.addEventListener("load", resolve)),
    ]);
    if (!signal.aborted) {
      const { port1, port2 } = new MessageChannel();
      const opening: Opening = { ...this.#content, theme: this.#theme(), download: downloaded };
      port1.onmessage = (event) => this.#receive(event.data);
      this.#port = port1;
      frame.contentWindow?.postMessage(opening, frameUrl.origin, [port2]);
    }
  }

  /** The iframe's workers end with it. The box keeps its height, so the page does not move. */
  stop(): void {
    this.#running?.abort();
    this.#running = undefined;
    this.#port?.close();
    this.#port = undefined;
    this.#box.querySelector("iframe")?.remove();
    this.#standIn.hidden = false;
    this.isTouched = false;
  }

  /** Starts afresh if the code or an attribute has changed. The theme alone needs no restart. */
  #read(): void {
    const code = dedent(
      textOf(this.querySelector("pre code") ?? this.querySelector("pre") ?? this),
    );
    const given = ATTRIBUTES.filter((name) => name !== "theme" && this.hasAttribute(name));
    const attributes = Object.fromEntries(given.map((name) => [name, this.getAttribute(name)]));
    this.#applyTheme();
    if (JSON.stringify({ code, attributes }) !== JSON.stringify(this.#content)) {
      this.#content = { code, attributes };
      this.#standIn.textContent = code;
      this.#box.style.height = `${likelyHeight(code, attributes)}px`;
      unschedule(this);
      schedule(this);
    }
  }

  #theme(): Theme {
    const chosen = this.getAttribute("theme");
    return chosen === "light" || chosen === "dark" ? chosen : themeAround(this);
  }

  #applyTheme(): void {
    const theme = this.#theme();
    if (theme !== this.#box.className) {
      this.#box.className = theme;
      this.#port?.postMessage(theme);
    }
  }

  #receive({ height, isTouched }: Report): void {
    this.isTouched = isTouched;
    this.#standIn.hidden = true;
    this.#box.style.height = `${height}px`;
  }
}

// A page made of several snippets loads this script several times.
if (!customElements.get("sash-frame")) {
  customElements.define("sash-frame", SashFrame);
}

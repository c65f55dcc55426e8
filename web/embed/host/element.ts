/**
 * `<sash-frame>`. The live part is an iframe on the playground's origin, so that no header is needed
 * and no style crosses over.
 */
import type { Program } from "../../runner/index.ts";
import {
  type Attributes,
  type Change,
  type Download,
  filesIn,
  isOn,
  kindOfData,
  type Opening,
  type Report,
  type Theme,
} from "../protocol.ts";
import { refreshSoon, watchChanges } from "./changes.ts";
import styles from "./element.css?inline";
import { themeAround, watchTheme } from "./page-theme.ts";
import { type Schedulable, schedule, unschedule } from "./schedule.ts";
import { sheetOf } from "./sheet.ts";

export const scriptUrl = (document.currentScript as HTMLScriptElement).src;
const frameUrl = new URL("embed/", scriptUrl);
const sheet = sheetOf(styles);

/** Those that are in the page, within shadow roots too. */
export const connectedWidgets = new Set<SashFrame>();

export type Content = Pick<Opening, "code" | "attributes">;

function isSame(first: unknown, second: unknown): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

/** Near what the iframe will report, so that the page moves little when it does. */
function likelyHeight({ code, attributes: { view, inspect, autorun, compact } }: Content): number {
  const editor = 68 + 20 * Math.min(code.split("\n").length, 22);
  const whole = editor + (autorun === "false" ? 60 : view || inspect ? 420 : 290);
  return isOn(compact) ? Math.max(whole - 180, editor) : whole;
}

/** The host page fetches, so the URL is relative to it and needs no CORS. */
async function download(url: string, signal: AbortSignal): Promise<Download> {
  try {
    const response = await fetch(url, { signal });
    return response.ok ? await response.blob() : `the server answered ${response.status}`;
  } catch {
    return "the server could not be reached, or does not allow it by CORS";
  }
}

export class SashFrame extends HTMLElement implements Schedulable {
  isTouched = false;

  readonly #box = document.createElement("div");
  readonly #standIn = document.createElement("pre");
  #content: Content = { code: "", attributes: {} };
  #chosenTheme: string | undefined;
  #earlier: readonly Program[] = [];
  #codeAsRun: string | undefined;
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
    this.#attached = new AbortController();
    watchTheme(this, () => this.#applyTheme(), this.#attached.signal);
    connectedWidgets.add(this);
    watchChanges(this, true);
    schedule(this);
  }

  disconnectedCallback(): void {
    connectedWidgets.delete(this);
    this.#attached?.abort();
    unschedule(this);
  }

  /**
   * Starts afresh if the code or an attribute has changed; the theme and the earlier examples need no
   * restart. Gives the program that later examples can build on.
   */
  present({ code, attributes: given }: Content, above: readonly Program[]): Program {
    const { theme, ...attributes } = given;
    const content = { code, attributes };
    const earlier = isOn(attributes.chain) ? [...above] : [];
    this.#chosenTheme = theme;
    this.#applyTheme();
    if (!this.#box.style.height || !isSame(content, this.#content)) {
      this.#content = content;
      this.#standIn.textContent = code;
      this.#standIn.className = isOn(attributes.compact) ? "compact" : "";
      this.#box.style.height = `${likelyHeight(content)}px`;
      unschedule(this);
      schedule(this);
    }
    if (!isSame(earlier, this.#earlier)) {
      this.#earlier = earlier;
      this.#send(earlier);
    }
    const language = attributes.language?.toLowerCase() === "typescript" ? "typescript" : "sql";
    return { language, code: this.#codeAsRun ?? code };
  }

  async start(): Promise<void> {
    if (this.#running) {
      return;
    }
    this.#running = new AbortController();
    const { signal } = this.#running;
    const { data = "", files }: Attributes = this.#content.attributes;
    const frame = document.createElement("iframe");
    frame.title = "Live example";
    frame.allow = "clipboard-write";
    frame.src = frameUrl.href;
    this.#box.append(frame);
    // The iframe speaks outside the port only to say that it cannot work, and then shows why.
    const reveal = ({ source }: MessageEvent) => {
      this.#standIn.hidden ||= source === frame.contentWindow;
    };
    addEventListener("message", reveal, { signal });
    const [downloaded, downloads] = await Promise.all([
      kindOfData(data) === "url" ? download(data, signal) : undefined,
      Promise.all(filesIn(files).map(({ url }) => download(url, signal))),
      new Promise((resolve) => frame.addEventListener("load", resolve)),
    ]);
    if (!signal.aborted) {
      const { port1, port2 } = new MessageChannel();
      const opening: Opening = {
        ...this.#content,
        theme: this.#theme(),
        download: downloaded,
        downloads,
        earlier: this.#earlier,
      };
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
    this.#codeAsRun = undefined;
    this.isTouched = false;
  }

  #theme(): Theme {
    const chosen = this.#chosenTheme;
    return chosen === "light" || chosen === "dark" ? chosen : themeAround(this);
  }

  #applyTheme(): void {
    const theme = this.#theme();
    if (theme !== this.#box.className) {
      this.#box.className = theme;
      this.#send(theme);
    }
  }

  #send(change: Change): void {
    this.#port?.postMessage(change);
  }

  #receive({ height, isTouched, code }: Report): void {
    this.isTouched = isTouched;
    this.#standIn.hidden = true;
    this.#box.style.height = `${height}px`;
    if (code !== this.#codeAsRun) {
      this.#codeAsRun = code;
      refreshSoon();
    }
  }
}

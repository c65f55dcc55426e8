/** The widget's page, in a `<sash-frame>` or a plain iframe. It never touches the site's storage. */
import { computed, effect, signal } from "@preact/signals";
import { render } from "preact";
import { DOWNLOAD_EVENT } from "../components/download.ts";
import { holdVersion } from "../offline/page.ts";
import { messageOf, type Program } from "../runner/index.ts";
import { parametersOf } from "../share/format/parameters.ts";
import { media } from "../store/preferences.ts";
import type { Workspace } from "../store/workspace.ts";
import { note } from "./note.ts";
import type { Change, Opening, Report } from "./protocol.ts";
import { type Setup, setUpFromElement } from "./setup.ts";
import { openWorkspace, Unopened, Widget } from "./Widget.tsx";

const NO_CODE =
  "This example has no code. In Markdown, put a fenced block straight after `<sash-frame>`, or use `data-blocks` on the script tag.";

const siteUrl = new URL("..", location.href).href;
const root = document.getElementById("widget") as HTMLElement;

const prefersDark = media("(prefers-color-scheme: dark)");
const askedTheme = signal(parametersOf(location.hash).get("theme"));
const theme = computed(() => {
  const asked = askedTheme.value;
  return asked === "dark" || (asked !== "light" && prefersDark.value) ? "dark" : "light";
});

/** The examples above this one in the page. */
const earlier = signal<readonly Program[]>([]);

async function show(preparing: Promise<Setup>, code?: string): Promise<Workspace | undefined> {
  try {
    const setup = await preparing;
    const workspace = openWorkspace(setup, siteUrl, earlier);
    root.classList.toggle("compact", setup.isCompact);
    render(<Widget {...{ setup, workspace, theme, siteUrl }} />, root);
    return workspace;
  } catch (thrown) {
    render(<Unopened message={messageOf(thrown)} code={code} />, root);
    return undefined;
  }
}

function reportTo(port: MessagePort, workspace: Workspace | undefined): void {
  let isTouched = false;
  let code: string | undefined;

  function report(): void {
    const height = Math.ceil(root.getBoundingClientRect().height);
    port.postMessage({ height, isTouched, code } satisfies Report);
  }

  function touch(): void {
    isTouched = true;
    report();
  }

  addEventListener("pointerup", touch, { capture: true, once: true });
  addEventListener("keydown", touch, { capture: true, once: true });
  new ResizeObserver(report).observe(root);
  // This also reports at once, since a browser observes nothing in an iframe that is still out of view.
  effect(() => {
    const results = workspace?.results;
    if (results?.status.value === "finished" && !results.error.value) {
      code = results.code;
    }
    report();
  });
}

async function openForElement({ source, data, ports }: MessageEvent<Opening>): Promise<void> {
  const [port] = ports;
  if (source !== parent || !port || typeof data?.code !== "string") {
    return;
  }
  removeEventListener("message", openForElement);
  askedTheme.value = data.theme;
  earlier.value = data.earlier ?? [];
  port.onmessage = ({ data: change }: MessageEvent<Change>) => {
    if (typeof change === "string") {
      askedTheme.value = change;
    } else {
      earlier.value = change;
    }
  };
  if (!data.code && data.attributes.autorun !== "false") {
    note.value = NO_CODE;
  }
  reportTo(port, await show(setUpFromElement(data, siteUrl), data.code));
}

/** Until the reader is in the widget, the stylesheet leaves the wheel to the page. */
function noteEngagement(): void {
  root.classList.toggle("passive", parent !== window && !document.hasFocus());
}

noteEngagement();
addEventListener("focus", noteEngagement);
addEventListener("blur", noteEngagement);
addEventListener(DOWNLOAD_EVENT, async () => (await import("./leaving.ts")).explainDownload());
effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
holdVersion(siteUrl);
if (location.hash || parent === window) {
  root.classList.add("fills-frame");
  addEventListener("hashchange", () => location.reload());
  show(import("./address.ts").then(({ setUpFromAddress }) => setUpFromAddress(location.hash)));
} else {
  addEventListener("message", openForElement);
}

/** The widget's page, in a `<sash-frame>` or a plain iframe. It never touches the site's storage. */
import { computed, effect, signal } from "@preact/signals";
import { render } from "preact";
import { holdVersion } from "../offline/page.ts";
import { messageOf } from "../runner/index.ts";
import { parametersOf } from "../share/format/link.ts";
import { media } from "../store/preferences.ts";
import type { Opening, Report } from "./protocol.ts";
import { type Setup, setUpFromAddress, setUpFromElement } from "./setup.ts";
import { openWorkspace, Unopened, Widget } from "./Widget.tsx";

const siteUrl = new URL("..", location.href).href;
const root = document.getElementById("widget") as HTMLElement;

const prefersDark = media("(prefers-color-scheme: dark)");
const askedTheme = signal(parametersOf(location.hash).get("theme"));
const theme = computed(() => {
  const asked = askedTheme.value;
  return asked === "dark" || (asked !== "light" && prefersDark.value) ? "dark" : "light";
});

async function show(preparing: Promise<Setup>, code?: string): Promise<void> {
  try {
    const setup = await preparing;
    const workspace = openWorkspace(setup, siteUrl);
    render(<Widget {...{ setup, workspace, theme, siteUrl }} />, root);
  } catch (thrown) {
    render(<Unopened message={messageOf(thrown)} code={code} />, root);
  }
}

function reportTo(port: MessagePort): void {
  let isTouched = false;

  function report(): void {
    const height = Math.ceil(root.getBoundingClientRect().height);
    port.postMessage({ height, isTouched } satisfies Report);
  }

  function touch(): void {
    isTouched = true;
    report();
  }

  addEventListener("pointerup", touch, { capture: true, once: true });
  addEventListener("keydown", touch, { capture: true, once: true });
  new ResizeObserver(report).observe(root);
  // A browser draws, and so observes, nothing in an iframe that is still out of view.
  report();
}

async function openForElement({ source, data, ports }: MessageEvent<Opening>): Promise<void> {
  const [port] = ports;
  if (source !== parent || !port || typeof data?.code !== "string") {
    return;
  }
  removeEventListener("message", openForElement);
  askedTheme.value = data.theme;
  port.onmessage = (event) => {
    askedTheme.value = event.data;
  };
  await show(setUpFromElement(data, siteUrl), data.code);
  reportTo(port);
}

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
holdVersion(siteUrl);
if (location.hash || parent === window) {
  root.classList.add("fills-frame");
  addEventListener("hashchange", () => location.reload());
  show(setUpFromAddress(location.hash));
} else {
  addEventListener("message", openForElement);
}

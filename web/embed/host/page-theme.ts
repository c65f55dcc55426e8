/** Tells whether an element stands on a light or a dark page, however the page came to be so. */
import type { Theme } from "../protocol.ts";

let palette: CanvasRenderingContext2D | null | undefined;

/** Painting a pixel reads a colour in any notation. Gives nothing for one that is mostly clear. */
function isLight(colour: string): boolean | undefined {
  palette ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  let channels: ArrayLike<number> | undefined = colour.match(/[\d.]+/g)?.map(Number);
  let opacity = channels?.[3] ?? 1;
  // Some browsers scramble a canvas against fingerprinting, so the common notation goes without.
  if (palette && !colour.startsWith("rgb")) {
    palette.clearRect(0, 0, 1, 1);
    palette.fillStyle = colour;
    palette.fillRect(0, 0, 1, 1);
    channels = palette.getImageData(0, 0, 1, 1).data;
    opacity = channels[3] / 255;
  }
  const [red, green, blue] = Array.from(channels ?? []);
  return opacity > 0.5 ? 0.3 * red + 0.59 * green + 0.11 * blue > 128 : undefined;
}

/** From the element's parent outwards, through any shadow roots. */
function ancestorsOf(element: Element): Element[] {
  const parent = element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** The nearest background decides. A page without one is dark if its text is light. */
export function themeAround(element: Element): Theme {
  for (const ancestor of ancestorsOf(element)) {
    const hasLightBackground = isLight(getComputedStyle(ancestor).backgroundColor);
    if (hasLightBackground !== undefined) {
      return hasLightBackground ? "light" : "dark";
    }
  }
  return isLight(getComputedStyle(document.body).color) ? "dark" : "light";
}

/** Calls back after anything by which pages change their theme, until `signal` aborts. */
export function watchTheme(element: Element, onChange: () => void, signal: AbortSignal): void {
  const observer = new MutationObserver(onChange);
  for (const ancestor of ancestorsOf(element)) {
    observer.observe(ancestor, { attributes: true });
  }
  // Some pages swap a stylesheet, and some fade from one theme to the other.
  observer.observe(document.head, { attributes: true, childList: true, subtree: true });
  document.head.addEventListener("load", onChange, { signal, capture: true });
  document.addEventListener("transitionend", onChange, { signal });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", onChange, { signal });
  signal.addEventListener("abort", () => observer.disconnect());
}

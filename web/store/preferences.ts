/** Small settings that are needed before the first paint, and so are kept in localStorage. */
import { effect, type Signal, signal } from "@preact/signals";

/** A signal that survives a reload. A stored value of another type than `initial` is ignored. */
export function preference<Value extends string | number | boolean>(
  name: string,
  initial: Value,
): Signal<Value> {
  const key = `sashframe.v1.${name}`;
  const setting = signal(initial);
  // Losing a preference is harmless, and storage.ts tells the user when storage is denied.
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? "null");
    setting.value = typeof stored === typeof initial ? stored : initial;
  } catch {}
  let kept = setting.value;
  effect(() => {
    if (setting.value !== kept) {
      kept = setting.value;
      try {
        localStorage.setItem(key, JSON.stringify(kept));
      } catch {}
    }
  });
  return setting;
}

/** Whether a media query holds, as a signal. */
export function media(query: string): Signal<boolean> {
  const list = matchMedia(query);
  const matches = signal(list.matches);
  list.addEventListener("change", () => {
    matches.value = list.matches;
  });
  return matches;
}

/** The width below which the stylesheets change the layout. */
export const isNarrow = media("(max-width: 820px)");

/** Monaco does not support touch screens, where the browser's own text area does better. */
export const isTouchOnly = media("(hover: none) and (pointer: coarse)");

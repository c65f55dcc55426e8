/** Small settings that are needed before the first paint, and so are kept in localStorage. */
import { effect, type Signal, signal } from "@preact/signals";

type Simple = string | number | boolean;

type Area = "localStorage" | "sessionStorage";

/** Read from the first of `areas` that has it, and written to them all. */
function storedSignal<Value extends Simple>(
  name: string,
  initial: Value,
  areas: readonly Area[],
): Signal<Value> {
  const key = `sashframe.v1.${name}`;
  const setting = signal(initial);

  // Losing a preference is harmless, and the user is told elsewhere when storage is denied.
  function write(value: Value, to: readonly Area[]): void {
    try {
      for (const area of to) {
        window[area].setItem(key, JSON.stringify(value));
      }
    } catch {}
  }

  try {
    const text = areas.map((area) => window[area].getItem(key)).find((found) => found !== null);
    const stored = JSON.parse(text ?? "null");
    setting.value = typeof stored === typeof initial ? stored : initial;
  } catch {}
  let kept = setting.value;
  write(kept, areas.slice(0, -1));
  effect(() => {
    if (setting.value !== kept) {
      kept = setting.value;
      write(kept, areas);
    }
  });
  return setting;
}

/** A signal that survives a reload. A stored value of another type than `initial` is ignored. */
export function preference<Value extends Simple>(name: string, initial: Value): Signal<Value> {
  return storedSignal(name, initial, ["localStorage"]);
}

/** A preference that each tab has for itself. A new tab starts from the latest of any. */
export function tabPreference<Value extends Simple>(name: string, initial: Value): Signal<Value> {
  return storedSignal(name, initial, ["sessionStorage", "localStorage"]);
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

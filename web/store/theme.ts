/** Light or dark, for the playground and the guide: the system's, unless the user chose the other. */
import { computed, effect } from "@preact/signals";
import { media, preference } from "./preferences.ts";

const prefersDark = media("(prefers-color-scheme: dark)");
/** scripts/site/theme-plugin.ts reads this one too, to set the theme before the first paint. */
const chosenTheme = preference<string>("theme", "system");

export const theme = computed(() => {
  const isDark = chosenTheme.value === "system" ? prefersDark.value : chosenTheme.value === "dark";
  return isDark ? "dark" : "light";
});

/** Going back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const wantsDark = theme.value === "light";
  const other = wantsDark ? "dark" : "light";
  chosenTheme.value = wantsDark === prefersDark.value ? "system" : other;
}

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});

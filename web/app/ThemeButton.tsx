/** Switches between the light and the dark theme. */
import type { JSX } from "preact";
import { Icon } from "../components/Icon.tsx";
import { theme, toggleTheme } from "../store/theme.ts";

export function ThemeButton(): JSX.Element {
  const isDark = theme.value === "dark";
  const label = isDark ? "Use the light theme" : "Use the dark theme";
  return (
    <button
      type="button"
      class="button quiet square"
      aria-label={label}
      title={label}
      onClick={toggleTheme}
    >
      <Icon name={isDark ? "sun" : "moon"} />
    </button>
  );
}

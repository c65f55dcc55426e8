/** Colours Monaco from the design tokens that are in force at an element. */
import { editor } from "monaco-editor/editor.js";

export function applyTheme(element: Element, theme: "light" | "dark"): void {
  const style = getComputedStyle(element);
  // The minifier shortens #ffffff to #fff, which Monaco refuses.
  const color = (name: string) =>
    style
      .getPropertyValue(`--color-${name}`)
      .trim()
      .replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");

  editor.defineTheme(`sashframe-${theme}`, {
    base: theme === "dark" ? "vs-dark" : "vs",
    inherit: false,
    rules: [
      { token: "", foreground: color("text"), background: color("surface") },
      { token: "comment", foreground: color("code-comment") },
      { token: "keyword", foreground: color("code-keyword") },
      { token: "string", foreground: color("code-string") },
      { token: "regexp", foreground: color("code-string") },
      { token: "number", foreground: color("code-number") },
      { token: "type", foreground: color("code-function") },
      { token: "function", foreground: color("code-function") },
      { token: "delimiter", foreground: color("text-muted") },
    ],
    colors: {
      focusBorder: color("focus"),
      "editor.background": color("surface"),
      "editor.foreground": color("text"),
      "editor.lineHighlightBackground": color("sunken"),
      "editor.lineHighlightBorder": color("sunken"),
      "editor.selectionBackground": `${color("focus")}38`,
      "editor.inactiveSelectionBackground": `${color("focus")}1c`,
      "editorBracketMatch.background": color("accent-soft"),
      "editorBracketMatch.border": color("border-strong"),
      "editorError.foreground": color("danger"),
      "editorWarning.foreground": color("series-2"),
      "editorLineNumber.foreground": color("text-faint"),
      "editorLineNumber.activeForeground": color("text"),
      "editorWidget.background": color("surface"),
      "editorWidget.border": color("border-strong"),
      "editorSuggestWidget.selectedBackground": color("accent-soft"),
      "editorSuggestWidget.selectedForeground": color("text"),
      "editorSuggestWidget.selectedIconForeground": color("accent"),
      "editorSuggestWidget.highlightForeground": color("accent"),
      "editorSuggestWidget.focusHighlightForeground": color("accent"),
      "scrollbarSlider.background": `${color("border-strong")}80`,
      "scrollbar.shadow": color("border"),
    },
  });
  editor.setTheme(`sashframe-${theme}`);
}

/** The strip along the top of the page. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "../components/Icon.tsx";
import { Logo } from "../components/Logo.tsx";
import { store } from "../store/index.ts";
import { ShareButton } from "./ShareButton.tsx";
import { ThemeButton } from "./ThemeButton.tsx";

export function Header({ hasSidebar }: { readonly hasSidebar: boolean }): JSX.Element {
  const isNarrow = store.isNarrow.value;
  const toggle = useRef<HTMLButtonElement>(null);
  const isDrawerOpen = store.isDrawerOpen.value;

  // A drawer that closes must not take the focus with it.
  useLayoutEffect(() => (isDrawerOpen ? () => toggle.current?.focus() : undefined), [isDrawerOpen]);

  function toggleSidebar(): void {
    const isOpen = isNarrow ? store.isDrawerOpen : store.isSidebarOpen;
    isOpen.value = !hasSidebar;
  }

  return (
    <header class="header">
      <button
        ref={toggle}
        type="button"
        class="button quiet square"
        aria-label="Examples and data"
        title="Examples and data"
        aria-expanded={hasSidebar}
        onClick={toggleSidebar}
      >
        <Icon name={isNarrow ? (hasSidebar ? "close" : "menu") : "sidebar"} />
      </button>
      <h1 class="brand">
        <Logo />
        Sashframe
      </h1>
      <p class="tagline">See what a window function sees</p>
      <span class="spacer" />
      <a class="button quiet" href="guide/">
        Guide
      </a>
      <ThemeButton />
      <ShareButton />
    </header>
  );
}

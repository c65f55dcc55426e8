/** A button that opens a small panel above everything else, so that no short pane clips it. */
import type { ComponentChildren, JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";

const GAP = 4;
const ITEMS = ":popover-open :is(button, input)";

interface DropdownProps {
  /** The button's accessible name. */
  readonly name: string;
  readonly label: ComponentChildren;
  readonly class?: string;
  /** Pressing a button among them closes the panel. */
  readonly children: ComponentChildren;
}

export function Dropdown(props: DropdownProps): JSX.Element {
  const id = useId();
  const button = useRef<HTMLButtonElement | null>(null);
  // A list of thousands of columns is not drawn until it is asked for.
  const [hasOpened, setHasOpened] = useState(false);

  function place(panel: HTMLElement): void {
    const anchor = (button.current as HTMLElement).getBoundingClientRect();
    const top = Math.min(anchor.bottom + GAP, innerHeight - panel.offsetHeight - GAP);
    panel.style.top = `${Math.max(GAP, top)}px`;
    panel.style.left = `${Math.max(GAP, anchor.right - panel.offsetWidth)}px`;
  }

  function stepByKey(event: KeyboardEvent): void {
    const items = [...(document.getElementById(id)?.querySelectorAll<HTMLElement>(ITEMS) ?? [])];
    if (items.length > 0 && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
      event.preventDefault();
      const at = items.indexOf(event.target as HTMLElement);
      const next = event.key === "ArrowDown" ? (at + 1) % items.length : Math.max(at, 0) - 1;
      items.at(next)?.focus();
    }
  }

  return (
    <>
      <button
        ref={button}
        type="button"
        class={`button small ${props.class ?? ""}`}
        aria-label={props.name}
        title={props.name}
        popovertarget={id}
        onKeyDown={stepByKey}
      >
        {props.label}
      </button>
      <div
        id={id}
        class="menu view-dropdown"
        popover="auto"
        onKeyDownCapture={stepByKey}
        onBeforeToggle={({ currentTarget }) => {
          setHasOpened(true);
          requestAnimationFrame(() => place(currentTarget));
        }}
        onClickCapture={({ target, currentTarget }) =>
          (target as Element).closest("button") && currentTarget.hidePopover()
        }
      >
        {hasOpened && props.children}
      </div>
    </>
  );
}

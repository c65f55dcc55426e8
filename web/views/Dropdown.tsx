/** A button that opens a small panel above everything else, so that no short pane clips it. */
import type { ComponentChildren, JSX } from "preact";
import { useId, useRef } from "preact/hooks";

const GAP = 4;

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

  function place(panel: HTMLElement): void {
    const anchor = (button.current as HTMLElement).getBoundingClientRect();
    const top = Math.min(anchor.bottom + GAP, innerHeight - panel.offsetHeight - GAP);
    panel.style.top = `${Math.max(GAP, top)}px`;
    panel.style.left = `${Math.max(GAP, anchor.right - panel.offsetWidth)}px`;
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
      >
        {props.label}
      </button>
      <div
        id={id}
        class="menu view-dropdown"
        popover="auto"
        onBeforeToggle={({ currentTarget }) => requestAnimationFrame(() => place(currentTarget))}
        onClickCapture={({ target, currentTarget }) =>
          (target as Element).closest("button") && currentTarget.hidePopover()
        }
      >
        {props.children}
      </div>
    </>
  );
}

/** A modal dialog, open for as long as it is rendered. */
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "./Icon.tsx";

interface DialogProps {
  readonly title: string;
  readonly wide?: boolean;
  /** The buttons along the bottom. */
  readonly actions: ComponentChildren;
  readonly children: ComponentChildren;
  /** Called on Enter in a field, and by a submit button among the actions. */
  readonly onSubmit?: () => void;
  readonly onClose: () => void;
}

export function Dialog(props: DialogProps): JSX.Element {
  const { title, wide, actions, children, onSubmit, onClose } = props;
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const dialog = element.current;
    const opener = document.activeElement as HTMLElement | null;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("input, textarea, select")?.focus();
    return () => {
      dialog?.close();
      opener?.focus();
    };
  }, []);

  function submit(event: Event): void {
    event.preventDefault();
    onSubmit?.();
  }

  return (
    <dialog
      ref={element}
      class={wide ? "dialog wide" : "dialog"}
      aria-labelledby={titleId}
      onCancel={onClose}
    >
      <form onSubmit={submit}>
        <div class="dialog-head">
          <h2 id={titleId}>{title}</h2>
          <button type="button" class="button quiet square" aria-label="Close" onClick={onClose}>
            <Icon name="close" />
          </button>
        </div>
        <div class="dialog-body">{children}</div>
        <div class="dialog-actions">{actions}</div>
      </form>
    </dialog>
  );
}

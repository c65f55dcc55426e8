/** The messages that float at the bottom of the page. */
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Icon } from "../components/Icon.tsx";
import { dismiss, type Notice, notices } from "../store/notices.ts";

function act(notice: Notice): void {
  dismiss(notice);
  notice.action?.run();
}

/** A notice may be gone before Tab reaches it. Fields keep their own undo. */
function undoByKey(event: KeyboardEvent): void {
  const isUndo = event.key === "z" && (event.ctrlKey || event.metaKey) && !event.shiftKey;
  const latest = notices.value.findLast(({ action }) => action?.label === "Undo");
  if (isUndo && latest && !(event.target as Element).closest("input, textarea, dialog")) {
    event.preventDefault();
    act(latest);
  }
}

function Toast({ notice }: { readonly notice: Notice }): JSX.Element {
  const { tone, text, action } = notice;
  return (
    <div class={`toast ${tone}`}>
      <Icon name={tone === "warning" ? "alert" : "check"} />
      <p>{text}</p>
      {action && (
        <button type="button" class="button small" onClick={() => act(notice)}>
          {action.label}
        </button>
      )}
      <button
        type="button"
        class="button quiet small square"
        aria-label="Dismiss"
        onClick={() => dismiss(notice)}
      >
        <Icon name="close" size={14} />
      </button>
    </div>
  );
}

export function Notices(): JSX.Element {
  useEffect(() => {
    addEventListener("keydown", undoByKey);
    return () => removeEventListener("keydown", undoByKey);
  }, []);

  return (
    <div class="toasts" aria-live="polite">
      {notices.value.map((notice) => (
        <Toast key={notice} notice={notice} />
      ))}
    </div>
  );
}

/** The messages that float at the bottom of the page. */
import type { JSX } from "preact";
import { Icon } from "../components/Icon.tsx";
import { dismiss, type Notice, notices } from "../store/notices.ts";

function Toast({ notice }: { readonly notice: Notice }): JSX.Element {
  const { tone, text, action } = notice;

  function act(): void {
    dismiss(notice);
    action?.run();
  }

  return (
    <div class={`toast ${tone}`}>
      <Icon name={tone === "warning" ? "alert" : "check"} />
      <p>{text}</p>
      {action && (
        <button type="button" class="button small" onClick={act}>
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
  return (
    <div class="toasts" aria-live="polite">
      {notices.value.map((notice) => (
        <Toast key={notice} notice={notice} />
      ))}
    </div>
  );
}

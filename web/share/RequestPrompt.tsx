/** Asks whether a stranger's program may contact a host. It leaves the focus where it is. */
import type { JSX } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import { Icon } from "../components/Icon.tsx";
import type { Question } from "../store/permissions.ts";
import "./request-prompt.css";

/** A program chooses when to ask, and must not catch a click that was meant for something else. */
const GUARD_MILLISECONDS = 600;

export function RequestPrompt({ question }: { readonly question: Question }): JSX.Element {
  const { url, answer } = question;
  const [isGuarded, setIsGuarded] = useState(true);
  const titleId = useId();

  useEffect(() => {
    const timer = setTimeout(() => setIsGuarded(false), GUARD_MILLISECONDS);
    return () => clearTimeout(timer);
  }, []);

  return (
    <div class="request-prompt notice warning" role="alertdialog" aria-labelledby={titleId}>
      <Icon name="alert" />
      <div>
        <p id={titleId} role="status">
          Let this program contact <strong>{url.host}</strong>?
        </p>
        <code>{url.origin + url.pathname + url.search}</code>
        <p>That host would learn your IP address, and could be sent any table that is open here.</p>
      </div>
      <div class="request-answers">
        <button type="button" class="button" onClick={() => answer(false)}>
          Block
        </button>
        <button type="button" class="button" disabled={isGuarded} onClick={() => answer(true)}>
          Allow
        </button>
      </div>
    </div>
  );
}

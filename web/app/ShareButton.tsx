/** The header's Share button. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "../components/Icon.tsx";
import { ShareDialog } from "../share/ShareDialog.tsx";

export function ShareButton(): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button type="button" class="button" onClick={() => setIsOpen(true)}>
        <Icon name="link" />
        Share
      </button>
      {isOpen && <ShareDialog onClose={() => setIsOpen(false)} />}
    </>
  );
}

/** The header's Share button. */
import type { JSX } from "preact";
import { Icon } from "../components/Icon.tsx";
import { ShareDialog } from "../share/ShareDialog.tsx";
import { store } from "../store/index.ts";

export function ShareButton(): JSX.Element {
  const { sharing } = store;

  function show(way: typeof sharing.value): void {
    sharing.value = way;
  }

  return (
    <>
      <button type="button" class="button" onClick={() => show("link")}>
        <Icon name="link" />
        Share
      </button>
      {sharing.value && (
        <ShareDialog way={sharing.value} onWay={show} onClose={() => show(undefined)} />
      )}
    </>
  );
}

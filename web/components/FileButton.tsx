/** A button that opens the browser's file picker. */
import type { ComponentChildren, JSX } from "preact";

interface FileButtonProps {
  readonly children: ComponentChildren;
  readonly class?: string;
  readonly onPick: (file: File) => void;
}

export function FileButton(props: FileButtonProps): JSX.Element {
  function pick(): void {
    const input = document.createElement("input");
    input.type = "file";
    input.onchange = () => input.files?.[0] && props.onPick(input.files[0]);
    input.click();
  }

  return (
    <button type="button" class={`button small ${props.class ?? ""}`} onClick={pick}>
      {props.children}
    </button>
  );
}

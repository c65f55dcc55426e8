/** A message from the library, with the names that it puts in backticks set as code. */
import type { JSX } from "preact";

export function Message({ text }: { readonly text: string }): JSX.Element {
  const parts = text.split(/`([^`\n]+)`/);
  return (
    <span class="message">
      {parts.map((part, index) => (index % 2 ? <code>{part}</code> : part))}
    </span>
  );
}

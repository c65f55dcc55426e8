/** A button that copies text and says whether it did. */
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Icon } from "./Icon.tsx";
import { copyRefusal } from "./wording.ts";

const OUTCOME_MILLISECONDS = 1500;

interface CopyButtonProps {
  readonly text: string;
  readonly label?: string;
}

export function CopyButton({ text, label = "Copy" }: CopyButtonProps): JSX.Element {
  const [outcome, setOutcome] = useState<string>();

  useEffect(() => {
    const timer = setTimeout(() => setOutcome(undefined), OUTCOME_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [outcome]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied");
    } catch {
      setOutcome(copyRefusal("Copying was refused"));
    }
  }

  return (
    <button type="button" class="button small" aria-live="polite" onClick={copy}>
      <Icon name={outcome === "Copied" ? "check" : "copy"} size={14} />
      {outcome ?? label}
    </button>
  );
}

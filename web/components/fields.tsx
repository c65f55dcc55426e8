/** Form controls with their labels. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";

export interface Choice {
  readonly value: string;
  readonly label: string;
}

interface FieldProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly disabled?: boolean;
  /** Keeps the label for screen readers alone, where the layout says the same. */
  readonly hideLabel?: boolean;
  readonly onChange: (value: Value) => void;
}

export function SelectField(
  props: FieldProps<string> & { readonly choices: readonly (Choice | string)[] },
): JSX.Element {
  const choices = props.choices.map((choice) =>
    typeof choice === "string" ? { value: choice, label: choice } : choice,
  );
  return (
    <label class="field">
      <span class={props.hideLabel ? "visually-hidden" : undefined}>{props.label}</span>
      <select
        class="input"
        value={props.value}
        disabled={props.disabled}
        onChange={(event) => props.onChange(event.currentTarget.value)}
      >
        {choices.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

/** Reports its text when the user leaves it or presses Enter, not at each key. */
export function TextField(
  props: FieldProps<string> & { readonly placeholder?: string },
): JSX.Element {
  const [draft, setDraft] = useState<string>();

  function commit(text: string): void {
    setDraft(undefined);
    props.onChange(text);
  }

  return (
    <label class="field">
      <span class={props.hideLabel ? "visually-hidden" : undefined}>{props.label}</span>
      <input
        class="input"
        value={draft ?? props.value}
        placeholder={props.placeholder}
        disabled={props.disabled}
        spellcheck={false}
        autocapitalize="off"
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => commit(event.currentTarget.value)}
      />
    </label>
  );
}

export function CheckField(props: FieldProps<boolean>): JSX.Element {
  return (
    <label class="field inline">
      <input
        type="checkbox"
        checked={props.value}
        disabled={props.disabled}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

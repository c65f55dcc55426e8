/** A choice of several columns: a chip for each, and a list that adds one more. */
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Icon } from "../components/Icon.tsx";

interface ColumnsFieldProps {
  readonly label: string;
  /** What choosing none means. */
  readonly empty?: string;
  readonly columns: readonly string[];
  readonly value: readonly string[];
  readonly onChange: (value: readonly string[]) => void;
}

export function ColumnsField(props: ColumnsFieldProps): JSX.Element {
  const { label, empty = "None", columns, value, onChange } = props;
  const list = useRef<HTMLSelectElement>(null);

  function add(select: HTMLSelectElement): void {
    onChange([...value, select.value]);
    select.value = "";
  }

  function remove(name: string): void {
    onChange(value.filter((other) => other !== name));
    list.current?.focus();
  }

  return (
    <div class="field">
      <span aria-hidden="true">{label}</span>
      <div class="input chips">
        {value.map((name) => (
          <button
            key={name}
            type="button"
            aria-label={`Remove ${name} from ${label}`}
            onClick={() => remove(name)}
          >
            <span>{name}</span>
            <Icon name="close" size={11} />
          </button>
        ))}
        <select ref={list} aria-label={label} onChange={(event) => add(event.currentTarget)}>
          <option value="" hidden>
            {value.length > 0 ? "" : empty}
          </option>
          {columns
            .filter((name) => !value.includes(name))
            .map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
        </select>
      </div>
    </div>
  );
}

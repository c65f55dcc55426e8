/** The part of the Share dialog where the user agrees to send each table along. */
import type { JSX } from "preact";
import { Icon } from "../components/Icon.tsx";
import { byteSize } from "../components/wording.ts";
import type { TableRecord } from "../store/records.ts";

interface TableChoicesProps {
  readonly tables: readonly TableRecord[];
  readonly chosen: readonly string[];
  readonly tooLarge: readonly string[];
  readonly onChange: (chosen: readonly string[]) => void;
}

export function TableChoices(props: TableChoicesProps): JSX.Element {
  const { tables, chosen, tooLarge, onChange } = props;

  function toggle(name: string): void {
    onChange(chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name]);
  }

  return (
    <fieldset class="share-tables">
      <legend>Your tables</legend>
      <p class="muted">
        The program needs these. Tick one to send its whole file along, for anyone with the link to
        read.
      </p>
      {tables.map(({ name, content }) => (
        <label key={name}>
          <input
            type="checkbox"
            checked={chosen.includes(name)}
            disabled={tooLarge.includes(name)}
            onChange={() => toggle(name)}
          />
          <code>{name}</code>
          <span class="muted">{byteSize(content.size)}</span>
        </label>
      ))}
      {tooLarge.length > 0 && (
        <p class="notice warning">
          <Icon name="alert" />
          <span>
            <strong>{tooLarge.join(", ")}</strong> {tooLarge.length > 1 ? "are" : "is"} too large
            for the link. Send a workspace file instead: it holds the program and the tables above,
            and opens when dropped on this page.
          </span>
        </p>
      )}
    </fieldset>
  );
}

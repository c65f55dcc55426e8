/** What the program logged, and the library's warnings. */
import type { JSX } from "preact";
import { Icon } from "../../components/Icon.tsx";
import type { Results } from "../../store/results.ts";

export function Console({ results }: { readonly results: Results }): JSX.Element {
  const logs = results.logs.value;
  return (
    <details class="console" open>
      <summary>
        <Icon name="chevronRight" size={12} />
        Console <span class="badge">{logs.length}</span>
      </summary>
      <div role="log" aria-label="Console">
        {logs.map(({ level, text }, index) => (
          <pre key={index} class={level}>
            {level !== "info" && <Icon name="alert" size={13} />}
            {text}
          </pre>
        ))}
      </div>
    </details>
  );
}

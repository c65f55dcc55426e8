/** A text area over coloured code, laid out like Monaco so that nothing moves when Monaco arrives. */
import type { JSX } from "preact";
import { Code } from "../components/Code.tsx";
import { type EditorState, LANGUAGE_NAMES } from "./editor-state.ts";

export function PlainEditor({ language, code, readOnly, onChange }: EditorState): JSX.Element {
  const numbers = code.split("\n").map((_, index) => index + 1);
  return (
    <div class="plain-editor">
      <pre class="line-numbers" aria-hidden="true">
        {numbers.join("\n")}
      </pre>
      <div class="plain-text">
        <pre aria-hidden="true">
          <Code code={`${code}\n`} language={language} />
        </pre>
        <textarea
          aria-label={`${LANGUAGE_NAMES[language]} program`}
          value={code}
          readOnly={readOnly}
          wrap="off"
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      </div>
    </div>
  );
}

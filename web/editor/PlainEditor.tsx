/** A text area over coloured code, laid out like Monaco so that nothing moves when Monaco arrives. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Code } from "../components/Code.tsx";
import { type EditorState, LANGUAGE_NAMES, markClass } from "./editor-state.ts";

/** The code once more, unseen but for the marks behind it. */
function Marks(state: EditorState): JSX.Element {
  const { code, marked } = state;
  const places = (marked?.places ?? []).toSorted((a, b) => a.start - b.start);
  return (
    <pre class="plain-marks" aria-hidden="true">
      {places.map(({ start, end }, index) => (
        <>
          {code.slice(places[index - 1]?.end ?? 0, start)}
          <span class={markClass(state)}>{code.slice(start, end)}</span>
        </>
      ))}
    </pre>
  );
}

export function PlainEditor(state: EditorState): JSX.Element {
  const { language, code, readOnly, onChange } = state;
  const field = useRef<HTMLTextAreaElement>(null);

  useLayoutEffect(() => {
    function report(): void {
      const { selectionStart: start, selectionEnd: end } = field.current as HTMLTextAreaElement;
      state.onSelect?.(start < end ? { start, end } : undefined);
    }
    document.addEventListener("selectionchange", report);
    return () => document.removeEventListener("selectionchange", report);
  });

  const numbers = code.split("\n").map((_, index) => index + 1);
  return (
    <div class="plain-editor">
      <pre class="line-numbers" aria-hidden="true">
        {numbers.join("\n")}
      </pre>
      <div class="plain-text">
        {state.marked && <Marks {...state} />}
        <pre aria-hidden="true">
          <Code code={`${code}\n`} language={language} />
        </pre>
        <textarea
          ref={field}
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

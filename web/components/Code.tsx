/** Code in colour, to be put inside a `<pre>`. */
import type { JSX } from "preact";
import { type CodeLanguage, highlight } from "./highlight.ts";

/** Longer code is shown plain, since an element for each token would make typing slow. */
const MAX_HIGHLIGHTED_LENGTH = 30_000;

interface CodeProps {
  readonly code: string;
  readonly language: CodeLanguage;
}

export function Code({ code, language }: CodeProps): JSX.Element {
  if (code.length > MAX_HIGHLIGHTED_LENGTH) {
    return <code>{code}</code>;
  }
  const pieces = highlight(code, language).map(({ text, kind }) =>
    kind ? <span style={{ color: `var(--color-code-${kind})` }}>{text}</span> : text,
  );
  return <code>{pieces}</code>;
}

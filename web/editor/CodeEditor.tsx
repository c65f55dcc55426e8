/** The editor: plain at once, and Monaco when that has loaded. If it never does, plain still works. */
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { EditorState } from "./editor-state.ts";
import type { MonacoEditor } from "./monaco/index.ts";
import { PlainEditor } from "./PlainEditor.tsx";
import "./editor.css";

/** Lets the first result be painted, or a slow first run get under way. */
const DELAYS = { now: 50, soon: 2500 };

interface CodeEditorProps extends EditorState {
  /** When to fetch Monaco, which is large enough to hold up other work. */
  readonly upgrade: "now" | "soon" | "never";
}

let loaded: typeof MonacoEditor | undefined;

function useMonaco(upgrade: CodeEditorProps["upgrade"]): typeof MonacoEditor | undefined {
  const [, setHasLoaded] = useState(false);

  async function load(): Promise<void> {
    try {
      loaded = (await import("./monaco/index.ts")).MonacoEditor;
      setHasLoaded(true);
    } catch (thrown) {
      console.warn("The full editor could not be loaded.", thrown);
    }
  }

  useEffect(() => {
    const timer = upgrade === "never" || loaded ? undefined : setTimeout(load, DELAYS[upgrade]);
    return () => clearTimeout(timer);
  }, [upgrade]);

  return upgrade === "never" ? undefined : loaded;
}

export function CodeEditor({ upgrade, ...state }: CodeEditorProps): JSX.Element {
  const Monaco = useMonaco(upgrade);
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<MonacoEditor>();

  useLayoutEffect(() => {
    if (!Monaco || !host.current) {
      return undefined;
    }
    const created = new Monaco(host.current, state);
    const typing = host.current.parentElement?.querySelector<HTMLTextAreaElement>("textarea:focus");
    if (typing) {
      created.focusAt(typing.selectionStart, typing.selectionEnd);
    }
    setEditor(created);
    return () => {
      created.dispose();
      setEditor(undefined);
    };
  }, [Monaco]);

  useLayoutEffect(() => editor?.update(state));

  return (
    <div class="code-editor">
      <div ref={host} class="monaco-host" />
      {!editor && <PlainEditor {...state} />}
    </div>
  );
}

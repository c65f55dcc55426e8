/** Underlines the faults in SQL as it is typed. */
import { editor, MarkerSeverity } from "monaco-editor/editor.js";
import { checkSql, type SqlDiagnostic } from "sashframe/tooling";
import { errorOutput, openCatalog } from "../../runner/index.ts";
import type { EditorState } from "../editor-state.ts";
import { rangeOf } from "./models.ts";

function markerFor(
  model: editor.ITextModel,
  { severity, message, span }: SqlDiagnostic,
): editor.IMarkerData {
  return {
    ...rangeOf(model, span.start, span.end),
    message,
    severity: severity === "error" ? MarkerSeverity.Error : MarkerSeverity.Warning,
  };
}

export async function underlineSql(model: editor.ITextModel, state: EditorState): Promise<void> {
  const checking = new AbortController();
  try {
    const preamble = await state.preambleFor?.(state.code);
    const session = await openCatalog(
      await state.getSession(),
      state.tables,
      checking.signal,
      state.settings,
    );
    await preamble?.runSql(session);
    if (!model.isDisposed()) {
      const diagnostics = model.getValue().trim() ? checkSql(session, model.getValue()) : [];
      editor.setModelMarkers(
        model,
        "sql",
        diagnostics.map((fault) => markerFor(model, fault)),
      );
    }
  } catch (thrown) {
    // The next run reports a dead engine, and replaces it.
    if (errorOutput(thrown).code !== "WORKER_FAILED") {
      throw thrown;
    }
  } finally {
    checking.abort();
  }
}

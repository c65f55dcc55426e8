/** Monaco, kept in step with an editor's state. This module is loaded lazily. */
import "./features.ts";
import { editor, KeyCode, MarkerSeverity, Range, Uri } from "monaco-editor/editor.js";
import { editBetween } from "../../components/text-edit.ts";
import type { ErrorOutput, Language } from "../../runner/index.ts";
import { type EditorState, LANGUAGE_NAMES, markClass } from "../editor-state.ts";
import { rangeOf, tablesOfModel } from "./models.ts";
import { registerSql } from "./sql.ts";
import { underlineSql } from "./sql-underlines.ts";
import { applyTheme } from "./theme.ts";
import { declareTables, declareVariables, registerTypeScript } from "./typescript.ts";

const CHECK_AFTER_MILLISECONDS = 300;
const RUN_MARKERS = "run";
const TRIED_HINT = "The result shows this call with another frame. **Apply** writes that one here.";

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  fontSize: 13,
  lineHeight: 20,
  padding: { top: 10 },
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 16,
  folding: false,
  renderFinalNewline: "on",
  minimap: { enabled: false },
  guides: { indentation: false },
  overviewRulerLanes: 0,
  scrollBeyondLastLine: false,
  renderLineHighlightOnlyWhenFocus: true,
  scrollbar: {
    verticalScrollbarSize: 8,
    horizontalScrollbarSize: 8,
    alwaysConsumeMouseWheel: false,
  },
  fixedOverflowWidgets: true,
  quickSuggestions: { other: true, strings: true },
  wordBasedSuggestions: "off",
  acceptSuggestionOnEnter: "smart",
  // A text area is what assistive technology and browser extensions know best.
  editContext: false,
};

let modelCount = 0;

registerTypeScript();
registerSql();

function createModel({ code, language }: EditorState): editor.ITextModel {
  const extension = language === "sql" ? "sql" : "ts";
  const model = editor.createModel(
    code,
    language,
    Uri.file(`/program-${++modelCount}.${extension}`),
  );
  model.setEOL(editor.EndOfLineSequence.LF);
  const bracketColorizationOptions = { enabled: false, independentColorPoolPerBracketType: false };
  model.updateOptions({ tabSize: 2, indentSize: 2, bracketColorizationOptions });
  return model;
}

/** One step in the undo history. */
function editTo(model: editor.ITextModel, code: string): void {
  const { start, end, text } = editBetween(model.getValue(), code);
  model.pushStackElement();
  model.pushEditOperations(null, [{ range: rangeOf(model, start, end), text }], () => null);
  model.pushStackElement();
}

function placeOf(model: editor.ITextModel, { line, span }: ErrorOutput): Range | undefined {
  if (span) {
    return rangeOf(model, span.start, span.end);
  }
  if (!line || line < 1 || line > model.getLineCount()) {
    return undefined;
  }
  return new Range(
    line,
    model.getLineFirstNonWhitespaceColumn(line),
    line,
    model.getLineMaxColumn(line),
  );
}

/** Tab indents once the user has clicked or typed. Before that, and after Escape, it moves on. */
function letTabPass(created: editor.IStandaloneCodeEditor): void {
  const setPassing = (tabFocusMode: boolean) => created.updateOptions({ tabFocusMode });
  setPassing(true);
  created.onDidBlurEditorText(() => setPassing(true));
  created.onMouseUp(() => setPassing(false));
  created.onKeyDown(({ keyCode }) => {
    if (keyCode !== KeyCode.Tab && keyCode !== KeyCode.Shift) {
      setPassing(keyCode === KeyCode.Escape);
    }
  });
}

export class MonacoEditor {
  readonly #host: HTMLElement;
  readonly #editor: editor.IStandaloneCodeEditor;
  readonly #failedLine: editor.IEditorDecorationsCollection;
  readonly #inspectedCall: editor.IEditorDecorationsCollection;
  /** One for each language, so that each keeps its undo history. */
  readonly #models = new Map<Language, editor.ITextModel>();
  /** The models whose text and undo history are those of an earlier document. */
  #modelsOfOthers = new Set<editor.ITextModel>();
  #state: EditorState;
  #isUpdating = false;
  #checkTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: HTMLElement, state: EditorState) {
    this.#host = host;
    this.#state = state;
    applyTheme(host, state.theme);
    const fontFamily = getComputedStyle(host).getPropertyValue("--font-code");
    this.#editor = editor.create(host, { ...OPTIONS, fontFamily });
    this.#failedLine = this.#editor.createDecorationsCollection();
    this.#inspectedCall = this.#editor.createDecorationsCollection();
    this.#editor.onDidChangeModelContent(() => this.#handleEdit());
    this.#editor.onDidChangeCursorSelection(({ selection }) => this.#reportSelection(selection));
    letTabPass(this.#editor);
    this.#apply(state, {});
  }

  update(state: EditorState): void {
    const previous = this.#state;
    this.#state = state;
    this.#apply(state, previous);
  }

  focusAt(start: number, end: number): void {
    this.#editor.setSelection(rangeOf(this.#model(), start, end));
    this.#editor.focus();
  }

  dispose(): void {
    clearTimeout(this.#checkTimer);
    this.#editor.dispose();
    for (const model of this.#models.values()) {
      model.dispose();
    }
  }

  #model(): editor.ITextModel {
    const model = this.#models.get(this.#state.language) ?? createModel(this.#state);
    this.#models.set(this.#state.language, model);
    return model;
  }

  #apply(state: EditorState, previous: Partial<EditorState>): void {
    const model = this.#model();
    if (state.language !== previous.language || state.readOnly !== previous.readOnly) {
      const ariaLabel = `${LANGUAGE_NAMES[state.language]} program. To leave, press Escape and then Tab.`;
      this.#editor.setModel(model);
      this.#editor.updateOptions({ ariaLabel, readOnly: state.readOnly });
    }
    if (state.documentId !== previous.documentId) {
      this.#modelsOfOthers = new Set(this.#models.values());
    }
    const isOfOther = this.#modelsOfOthers.delete(model);
    const code = state.code.replace(/\r\n?/g, "\n");
    if (code !== model.getValue(editor.EndOfLinePreference.LF)) {
      this.#isUpdating = true;
      if (isOfOther) {
        model.setValue(code);
        model.setEOL(editor.EndOfLineSequence.LF);
      } else {
        editTo(model, code);
      }
      this.#isUpdating = false;
    }
    if (state.theme !== previous.theme) {
      applyTheme(this.#host, state.theme);
    }
    if ((["tables", "language", "settings"] as const).some((key) => state[key] !== previous[key])) {
      tablesOfModel.set(model, state.tables);
      declareTables(state.tables);
      this.#checkSoon();
    }
    if (state.error !== previous.error) {
      this.#markFailure(state.error);
    }
    if (state.marked !== previous.marked) {
      this.#markCall(state);
    }
  }

  #markCall(state: EditorState): void {
    const { places = [], isTried } = state.marked ?? {};
    const ranges = places.map(({ start, end }) => rangeOf(this.#model(), start, end));
    const hoverMessage = isTried ? { value: TRIED_HINT } : undefined;
    const options = { className: markClass(state), hoverMessage };
    this.#inspectedCall.set(ranges.map((range) => ({ range, options })));
    if (ranges.length > 0 && !this.#editor.hasTextFocus()) {
      this.#editor.revealLineInCenterIfOutsideViewport(ranges[0].startLineNumber);
    }
  }

  #handleEdit(): void {
    this.#markFailure(undefined);
    this.#checkSoon();
    if (!this.#isUpdating) {
      this.#state.onChange(this.#editor.getValue());
    }
  }

  #reportSelection(range: Range): void {
    const model = this.#model();
    const start = model.getOffsetAt(range.getStartPosition());
    const end = model.getOffsetAt(range.getEndPosition());
    this.#state.onSelect?.(start < end ? { start, end } : undefined);
  }

  #checkSoon(): void {
    clearTimeout(this.#checkTimer);
    if (this.#state.language === "sql") {
      const check = () => underlineSql(this.#model(), this.#state);
      this.#checkTimer = setTimeout(check, CHECK_AFTER_MILLISECONDS);
    } else {
      this.#state
        .preambleFor?.(this.#model().getValue())
        .then((preamble) => declareVariables(preamble?.variables ?? []));
    }
  }

  #markFailure(error: ErrorOutput | undefined): void {
    const model = this.#model();
    const range = error && placeOf(model, error);
    for (const other of this.#models.values()) {
      editor.setModelMarkers(other, RUN_MARKERS, []);
    }
    this.#failedLine.clear();
    if (!range) {
      return;
    }
    this.#failedLine.set([{ range, options: { isWholeLine: true, className: "failed-line" } }]);
    this.#editor.revealRangeInCenterIfOutsideViewport(range);
    // A fault in SQL is underlined already, as one types.
    if (!error.span) {
      const marker = { ...range, message: error.message, severity: MarkerSeverity.Error };
      editor.setModelMarkers(model, RUN_MARKERS, [marker]);
    }
  }
}

/** The entry of Monaco's general worker. */
import "monaco-editor/editor/editor.worker.js";

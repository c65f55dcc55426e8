/** The page: a header, a sidebar, and the program above its results. */
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { DropTarget } from "../data/DropTarget.tsx";
import { ImportDialog } from "../data/ImportDialog.tsx";
import { findExample } from "../examples/index.ts";
import { MarkdownItem } from "../share/MarkdownItem.tsx";
import { VisitBar } from "../share/VisitBar.tsx";
import { store } from "../store/index.ts";
import { formatCurrent } from "./FormatButton.tsx";
import { Header } from "./Header.tsx";
import { Notices } from "./Notices.tsx";
import { ProgramPane } from "./ProgramPane.tsx";
import { ResultPane } from "./results/ResultPane.tsx";
import { Sidebar } from "./Sidebar.tsx";
import { SkipLinks } from "./SkipLinks.tsx";
import { Splitter } from "./Splitter.tsx";

/** Listens before the editor does, which would otherwise take Ctrl+Enter for a new line. */
function handleShortcut(event: KeyboardEvent): void {
  if (document.querySelector("dialog[open]")) {
    return;
  }
  if (event.key === "Escape") {
    store.isDrawerOpen.value = false;
  }
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    event.stopPropagation();
    store.workspace.value.runSelected();
  }
  if (event.code === "KeyF" && event.shiftKey && event.altKey) {
    event.preventDefault();
    formatCurrent(store.workspace.value);
  }
}

export function App(): JSX.Element {
  const { isNarrow, isDrawerOpen, isSidebarOpen, sidebarWidth } = store;
  const workspace = store.workspace.value;
  const { id: programId, form, exampleId, isShared } = workspace.programs.current.value;
  const editorHeight = form ? store.builderHeight : store.editorHeight;
  const hasSidebar = isNarrow.value ? isDrawerOpen.value : isSidebarOpen.value;
  // On a phone, what someone else wrote opens with its answer.
  const leadsWithResult = isNarrow.value && (exampleId !== undefined || isShared === true);
  const question = leadsWithResult && findExample(exampleId)?.question;
  const [inReview] = workspace.imports.inReview.value;

  useEffect(() => {
    addEventListener("keydown", handleShortcut, { capture: true });
    return () => removeEventListener("keydown", handleShortcut, { capture: true });
  }, []);

  // A narrow page scrolls as a whole, and a program is read from its top.
  useEffect(() => {
    scrollTo(0, 0);
  }, [programId]);

  return (
    <div class="app">
      <SkipLinks />
      <Header hasSidebar={hasSidebar} />
      <VisitBar />
      <div class="panes" style={{ "--sidebar-width": `${sidebarWidth.value}px` }}>
        {hasSidebar && <Sidebar workspace={workspace} />}
        <main
          class={leadsWithResult ? "leads-with-result" : undefined}
          inert={isNarrow.value && hasSidebar}
        >
          {hasSidebar && (
            <Splitter
              label="Sidebar width"
              orientation="vertical"
              size={sidebarWidth}
              min={200}
              max={520}
            />
          )}
          {question && <h2 class="question">{question}</h2>}
          <ProgramPane workspace={workspace} height={editorHeight.value} />
          <Splitter
            label="Editor height"
            orientation="horizontal"
            size={editorHeight}
            min={96}
            max={innerHeight - 200}
            canFit={!form}
          />
          <ResultPane workspace={workspace} hasSparkTab menuItems={<MarkdownItem />} />
        </main>
      </div>
      {inReview && <ImportDialog key={inReview} imports={workspace.imports} entry={inReview} />}
      <DropTarget workspace={workspace} />
      <Notices />
    </div>
  );
}

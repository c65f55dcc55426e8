/** The page's one store. Components read its signals and call its methods. */
import { computed, effect, signal } from "@preact/signals";
import { examples, findExample } from "../examples/index.ts";
import { notify } from "./notices.ts";
import { lastPlace, rememberPlace } from "./place.ts";
import { isNarrow, preference } from "./preferences.ts";
import { programForExample } from "./programs.ts";
import { newId, type ProgramRecord } from "./records.ts";
import { BrowserStorage } from "./saving/browser-storage.ts";
import { guardLeaving } from "./saving/leaving.ts";
import { SavedPrograms } from "./saving/saved-programs.ts";
import { theme } from "./theme.ts";
import { Workspace } from "./workspace.ts";

const siteUrl = new URL(".", location.href).href;
const storage = new BrowserStorage();
const saved = new SavedPrograms(storage, continueInCopy);

const lastExample = findExample(lastPlace.program);
const firstExample = lastExample ?? examples[0];
const program = programForExample(firstExample, lastPlace.language);
const own = new Workspace({ storage, saved, program, siteUrl });
const visited = signal<Workspace | undefined>(undefined);
const workspace = computed(() => visited.value ?? own);
const hasOpenedOwn = signal(false);

function continueInCopy(original: ProgramRecord, copy: ProgramRecord): void {
  const { current } = workspace.value.programs;
  if (current.value.id === original.id) {
    current.value = copy;
  }
  const text = `“${original.title}” was changed in another tab at the same time. Both texts are kept: this tab's is “${copy.title}”.`;
  notify({ tone: "warning", text });
}

function endVisit(): void {
  visited.value?.close();
  visited.value = undefined;
}

/** The workspace in which a saved program opens. */
function enterWorkspaceOf(opened: ProgramRecord): Workspace {
  if (opened.visit) {
    return store.visit(opened);
  }
  endVisit();
  hasOpenedOwn.value = true;
  return own;
}

/** Opens what was open last time, and runs it unless that run never ended. */
async function reopen(mayBeVisit: boolean): Promise<void> {
  if (!lastExample) {
    await storage.loaded;
  }
  const last = lastExample ? program : saved.find(lastPlace.program);
  const { shown, wasRunning } = lastPlace;
  if (!last || (last.visit && !mayBeVisit) || (lastExample && (!shown || wasRunning))) {
    enterWorkspaceOf(program).openExample(firstExample);
    return;
  }
  const opened = enterWorkspaceOf(last);
  opened.load(last, shown?.view, shown?.result);
  if (!wasRunning) {
    opened.run();
  }
}

guardLeaving(saved, () => storage.isBehind || workspace.value.imports.pending.value.length > 0);

// A visit that is not saved is found again by its link.
effect(() => {
  if (visited.value?.programs.isSaved.value) {
    rememberPlace(visited.value);
  } else if (hasOpenedOwn.value) {
    rememberPlace(own);
  }
});

export const store = {
  siteUrl,
  own,
  saved,
  /** The workspace on view. */
  workspace,
  isVisiting: computed(() => visited.value !== undefined),

  theme,
  isNarrow,
  /** On a narrow page the sidebar is a drawer over the rest. */
  isDrawerOpen: signal(false),
  isSidebarOpen: preference<boolean>("sidebar", true),
  sidebarTab: signal<"programs" | "data">("programs"),
  /** Set while the Share dialog is open. */
  sharing: signal<"link" | "widget" | "iframe" | "markdown" | undefined>(undefined),
  sidebarWidth: preference<number>("sidebarWidth", 244),
  /** Zero until the user sizes the editor, which until then fits its text. */
  editorHeight: preference<number>("editorHeight", 0),
  builderHeight: preference<number>("builderHeight", Math.min(342, Math.round(innerHeight * 0.5))),

  showSidebar(tab: "programs" | "data"): void {
    store.sidebarTab.value = tab;
    store.isSidebarOpen.value = true;
  },

  /** Shows someone else's program, with an engine of its own and no reach into the user's tables. */
  visit(shared: ProgramRecord): Workspace {
    const visit = shared.visit ?? newId();
    const entered = new Workspace({ storage, saved, visit, program: shared, siteUrl });
    visited.value?.close();
    visited.value = entered;
    return entered;
  },

  enterWorkspaceOf,

  /** Shows what was on view when the page was last open. */
  resume: (): Promise<void> => reopen(true),

  /** Shows the user's own work, and ends any visit. */
  async goHome(): Promise<void> {
    endVisit();
    if (!hasOpenedOwn.value) {
      await reopen(false);
    }
  },
};

/** The page's one store. Components read its signals and call its methods. */
import { computed, effect, signal } from "@preact/signals";
import { examples, findExample } from "../examples/index.ts";
import type { Language } from "../runner/index.ts";
import { isNarrow, preference } from "./preferences.ts";
import { programForExample } from "./programs.ts";
import type { ProgramRecord } from "./records.ts";
import { browserStorage, noStorage } from "./storage.ts";
import { theme } from "./theme.ts";
import { Workspace } from "./workspace.ts";

const siteUrl = new URL(".", location.href).href;

const lastProgram = preference<string>("program", examples[0].id);
const lastLanguage = preference<string>("language", "typescript");
/** Still true at the next visit if the page was closed, or crashed, in the middle of a run. */
const wasRunning = preference<boolean>("running", false);

const language: Language = lastLanguage.value === "sql" ? "sql" : "typescript";
const firstExample = findExample(lastProgram.value) ?? examples[0];

const own = new Workspace({
  storage: browserStorage(),
  program: programForExample(firstExample, language),
  siteUrl,
});
const visited = signal<Workspace | undefined>(undefined);
let hasStarted = false;

function rememberPlace(): void {
  const { programs, results } = own;
  lastProgram.value = programs.exampleId.value ?? programs.current.value.id;
  lastLanguage.value = programs.current.value.language;
  wasRunning.value = results.status.value === "running";
}

/** Opens what was open last time, and runs it unless that run never ended. */
async function openOwnWork(): Promise<void> {
  hasStarted = true;
  if (!findExample(lastProgram.value)) {
    await own.restored;
  }
  const saved = own.programs.saved.value.find(({ id }) => id === lastProgram.value);
  if (!saved) {
    own.openExample(firstExample);
  } else if (wasRunning.value) {
    own.load(saved);
  } else {
    own.open(saved);
  }
  effect(rememberPlace);
}

export const store = {
  siteUrl,
  own,
  /** The workspace on view. */
  workspace: computed(() => visited.value ?? own),
  isVisiting: computed(() => visited.value !== undefined),

  theme,
  isNarrow,
  /** On a narrow page the sidebar is a drawer over the rest. */
  isDrawerOpen: signal(false),
  isSidebarOpen: preference<boolean>("sidebar", true),
  sidebarTab: signal<"programs" | "data">("programs"),
  sidebarWidth: preference<number>("sidebarWidth", 244),
  editorHeight: preference<number>("editorHeight", Math.min(342, Math.round(innerHeight * 0.38))),
  builderHeight: preference<number>("builderHeight", Math.min(342, Math.round(innerHeight * 0.5))),

  showSidebar(tab: "programs" | "data"): void {
    store.sidebarTab.value = tab;
    store.isSidebarOpen.value = true;
  },

  /** Shows someone else's program, with an engine of its own and no reach into what is saved. */
  visit(program: ProgramRecord): Workspace {
    const workspace = new Workspace({ storage: noStorage, program, siteUrl });
    visited.value?.close();
    visited.value = workspace;
    return workspace;
  },

  /** Shows the user's own work, and ends any visit. */
  async goHome(): Promise<void> {
    visited.value?.close();
    visited.value = undefined;
    if (!hasStarted) {
      await openOwnWork();
    }
  },
};

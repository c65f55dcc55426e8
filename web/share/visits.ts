/** Opens links and workspace files as visits, and keeps the address bar true to what is on view. */
import { effect, signal } from "@preact/signals";
import { messageOf } from "../runner/index.ts";
import { store } from "../store/index.ts";
import type { ProgramRecord } from "../store/records.ts";
import type { Workspace } from "../store/workspace.ts";
import { loadProgram, programOf } from "./bundles.ts";
import type { Bundle } from "./format/bundle.ts";
import { type Destination, readFragment } from "./format/link.ts";
import { readWorkspaceFile } from "./format/workspace-file.ts";
import { OWN_ADDRESS, ownProgramIn } from "./own-links.ts";

/** Why the last link or file did not open. */
export const openingFailure = signal<string | undefined>(undefined);

/** What the address bar's fragment stands for. */
let addressed: { workspace: Workspace; program: ProgramRecord } | undefined;

function noteAddressed(): void {
  const workspace = store.workspace.value;
  addressed = { workspace, program: workspace.programs.current.value };
}

/** Otherwise a reload would bring back the link in place of the user's later work. */
function dropStaleFragment(): void {
  const workspace = store.workspace.value;
  const program = workspace.programs.current.value;
  const isUnsavedVisit = store.isVisiting.value && !workspace.programs.isSaved.value;
  const isTrue =
    workspace === addressed?.workspace && (isUnsavedVisit || program === addressed.program);
  if (addressed && !isTrue) {
    addressed = undefined;
    history.replaceState(null, "", location.pathname + location.search);
  }
}

/** A program of the user's is saved first, so that the link is known for theirs when it is opened. */
export function showInAddressBar(link: string): void {
  const { programs } = store.workspace.value;
  const isOwn = !store.isVisiting.value;
  if (isOwn && !programs.isSaved.value && !programs.exampleId.value) {
    programs.edit({});
  }
  history.replaceState(isOwn ? OWN_ADDRESS : null, "", new URL(link).hash);
  noteAddressed();
}

function visit(bundle: Bundle): void {
  const workspace = store.visit(programOf(bundle));
  workspace.tables.receive(bundle.tables);
  loadProgram(workspace, bundle);
  workspace.run();
}

async function openLink(bundle: Bundle): Promise<void> {
  const own = await ownProgramIn(bundle);
  if (!own) {
    visit(bundle);
    return;
  }
  const workspace = store.enterWorkspaceOf(own);
  workspace.load(own, bundle.view, bundle.result);
  if (own.language !== bundle.language) {
    workspace.programs.setLanguage(bundle.language);
  }
  workspace.run();
}

async function goTo(destination: Destination | undefined): Promise<void> {
  if (destination?.kind === "bundle") {
    await openLink(destination.bundle);
    return;
  }
  await store.goHome();
  if (destination) {
    store.own.openExample(destination.example, destination.language);
  }
}

async function openAddress(): Promise<void> {
  const { hash } = location;
  addressed = undefined;
  openingFailure.value = undefined;
  if (!hash) {
    store.goHome();
    return;
  }
  const destination = await readFragment(hash).catch((thrown) => {
    openingFailure.value = messageOf(thrown);
    return undefined;
  });
  // Another link may have been opened while this one was being unpacked.
  if (hash === location.hash) {
    await goTo(destination);
    noteAddressed();
  }
}

/** Opens what the address names, now and whenever it changes. */
export async function followAddress(): Promise<void> {
  effect(dropStaleFragment);
  addEventListener("hashchange", openAddress);
  if (location.hash) {
    await openAddress();
  } else {
    void store.resume();
  }
}

export async function openWorkspaceFile(file: File): Promise<void> {
  openingFailure.value = undefined;
  try {
    visit(await readWorkspaceFile(file));
  } catch (thrown) {
    openingFailure.value = messageOf(thrown);
  }
}

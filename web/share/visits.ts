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
  const isTrue =
    workspace === addressed?.workspace && (store.isVisiting.value || program === addressed.program);
  if (addressed && !isTrue) {
    addressed = undefined;
    history.replaceState(null, "", location.pathname + location.search);
  }
}

export function showInAddressBar(link: string): void {
  history.replaceState(null, "", new URL(link).hash);
  noteAddressed();
}

function visit(bundle: Bundle): void {
  const workspace = store.visit(programOf(bundle));
  workspace.tables.restore(bundle.tables);
  loadProgram(workspace, bundle);
  workspace.run();
}

async function goTo(destination: Destination | undefined): Promise<void> {
  if (destination?.kind === "bundle") {
    visit(destination.bundle);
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
export function followAddress(): Promise<void> {
  effect(dropStaleFragment);
  addEventListener("hashchange", openAddress);
  return openAddress();
}

export async function openWorkspaceFile(file: File): Promise<void> {
  openingFailure.value = undefined;
  try {
    visit(await readWorkspaceFile(file));
  } catch (thrown) {
    openingFailure.value = messageOf(thrown);
  }
}

/** The ways out of the iframe, a new tab and a download, and what to say when its sandbox bars them. */
import { download } from "../components/download.ts";
import { bundleOf } from "../share/bundles.ts";
import { bundleFragment } from "../share/format/link.ts";
import { writeWorkspaceFile } from "../share/format/workspace-file.ts";
import type { Workspace } from "../store/workspace.ts";
import { note } from "./note.ts";

/** A page cannot read its own sandbox. This assignment is always refused, and the reason tells. */
function isSandboxed(): boolean {
  try {
    document.domain = "";
  } catch (refusal) {
    return /sandbox/i.test(String(refusal));
  }
  return false;
}

/** A browser drops a forbidden download without a word to the page. */
export function explainDownload(): void {
  if (isSandboxed()) {
    note.value ??= "If no file was saved, this iframe's `sandbox` needs `allow-downloads`.";
  }
}

function openTab(url: string): void {
  const tab = open(url, "_blank");
  if (tab) {
    tab.opener = null;
  } else {
    note.value = isSandboxed()
      ? "No tab could be opened: this iframe's `sandbox` needs `allow-popups`."
      : "The browser blocked the new tab. Allow pop-ups, and try again.";
  }
}

/** What the example takes from earlier ones goes with it. */
export async function openInPlayground(workspace: Workspace, siteUrl: string): Promise<void> {
  const program = workspace.programs.current.value;
  const { language } = program;
  const { opening = "", ending = "" } = (await workspace.preambleFor?.(program[language])) ?? {};
  const code = (opening && `${opening}\n`) + program[language] + ending;
  const bundle = bundleOf(workspace, { ...program, [language]: code });
  const fragment = await bundleFragment(bundle);
  note.value = undefined;
  if (!fragment) {
    const file = await writeWorkspaceFile(bundle);
    download(file.name, file);
    note.value = `The data is too large for a link. Drop ${file.name} on the playground.`;
  }
  openTab(siteUrl + (fragment ?? ""));
}

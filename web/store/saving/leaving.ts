/** Sees that a page which is closed or reloaded in the middle of saving loses nothing. */
import { isReadable, newId } from "../records.ts";
import type { ProgramEdit } from "./program-edits.ts";
import type { SavedPrograms } from "./saved-programs.ts";

const PREFIX = "sashframe.v1.unwritten.";

/** Writing an edit that did get through changes nothing. */
function writeWhatWasLeft(saved: SavedPrograms): void {
  for (const key of Object.keys(localStorage).filter((name) => name.startsWith(PREFIX))) {
    const edits: ProgramEdit[] = JSON.parse(localStorage.getItem(key) ?? "[]");
    localStorage.removeItem(key);
    for (const edit of edits.filter(({ program }) => isReadable(program))) {
      saved.enqueue(edit);
    }
  }
}

/**
 * A closing page cannot wait for IndexedDB, so it leaves its unwritten edits in localStorage for the
 * next. Tables do not fit there, and so the browser asks first while `isAtRisk`.
 */
export function guardLeaving(saved: SavedPrograms, isAtRisk: () => boolean): void {
  const key = PREFIX + newId();

  // Where localStorage is denied, IndexedDB is too, and the user has been told.
  function attempt(work: () => void): void {
    try {
      work();
    } catch {}
  }

  addEventListener("beforeunload", (event) => isAtRisk() && event.preventDefault());
  addEventListener("pagehide", () => {
    const edits = saved.unwritten.value;
    if (edits.length > 0) {
      attempt(() => localStorage.setItem(key, JSON.stringify(edits)));
    }
  });
  // A page that the browser kept in its history goes on writing by itself.
  addEventListener("pageshow", () => attempt(() => localStorage.removeItem(key)));
  attempt(() => writeWhatWasLeft(saved));
}

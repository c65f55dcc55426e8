/** Gathers the page's changes, so that its widgets are brought up to date at most once for each paint. */

/** How long a page is given, once it has loaded, to finish hydrating. */
const SETTLING_MILLISECONDS = 500;

let isSettled = false;
let refresh: () => void;
let isDue = false;

export function refreshSoon(): void {
  if (!isDue) {
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      refresh();
    });
  }
}

const observer = new MutationObserver(refreshSoon);

export function watchChanges(node: Node, attributes: boolean): void {
  observer.observe(node, { attributes, characterData: true, childList: true, subtree: true });
  refreshSoon();
}

export function hasSettled(): boolean {
  return isSettled;
}

function settle(): void {
  isSettled = true;
  refreshSoon();
}

function noticeLoading(): void {
  refreshSoon();
  if (document.readyState === "complete") {
    setTimeout(settle, SETTLING_MILLISECONDS);
  }
}

/** Calls back as the page loads, and whenever it changes, as by client-side navigation. */
export function watchPage(onChange: () => void): void {
  refresh = onChange;
  watchChanges(document, false);
  document.addEventListener("readystatechange", noticeLoading);
  noticeLoading();
}

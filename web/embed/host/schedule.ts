/** Decides which of a page's widgets are live, since each has an engine of its own. */

export interface Schedulable extends Element {
  readonly isTouched: boolean;
  start(): void;
  stop(): void;
}

const NEAR = "400px 0px";
/** A widget that is only scrolled past is not started. */
const LINGER_MILLISECONDS = 80;
/** Beyond this many, those that are far away and untouched are stopped, oldest first. */
const MAX_LIVE = 6;

const near = new Set<Schedulable>();
const live = new Set<Schedulable>();
let timer: ReturnType<typeof setTimeout> | undefined;

function startNear(): void {
  // Until the page is parsed, a widget may not have all of its code.
  if (document.readyState === "loading") {
    document.addEventListener("DOMContentLoaded", startNear, { once: true });
    return;
  }
  for (const widget of near) {
    live.delete(widget);
    live.add(widget);
    widget.start();
  }
  for (const widget of live) {
    if (live.size > MAX_LIVE && !near.has(widget) && !widget.isTouched) {
      live.delete(widget);
      widget.stop();
    }
  }
}

function notice(entries: IntersectionObserverEntry[]): void {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting && target.isConnected) {
      near.add(target as Schedulable);
    } else {
      near.delete(target as Schedulable);
    }
  }
  clearTimeout(timer);
  timer = setTimeout(startNear, LINGER_MILLISECONDS);
}

const observer = new IntersectionObserver(notice, { rootMargin: NEAR });

/** Starts the widget whenever it is near the viewport. */
export function schedule(widget: Schedulable): void {
  observer.observe(widget);
}

export function unschedule(widget: Schedulable): void {
  observer.unobserve(widget);
  near.delete(widget);
  live.delete(widget);
  widget.stop();
}

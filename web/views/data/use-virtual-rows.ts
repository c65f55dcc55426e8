/** Says which rows of a long list are in view of a scrolling element, and where to draw them. */
import { useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { MAX_ELEMENT_HEIGHT, rescale } from "./scroll-scale.ts";

export const ROW_HEIGHT = 28;

/** Rows drawn beyond each edge, which hide the moment between a scroll and its redraw. */
const SPARE_ROWS = 8;

/** A scroll of more pixels than this is a drag of the bar; a smaller one moves rows true to scale. */
const LARGEST_NUDGE = 1500;
const REST_MILLISECONDS = 200;

export interface VirtualRows {
  readonly ref: RefObject<HTMLDivElement | null>;
  /** The rows to draw. */
  readonly start: number;
  readonly end: number;
  /** The row at the top edge and the number of rows that fit, both with their fractions. */
  readonly topRow: number;
  readonly rowsInView: number;
  readonly left: number;
  readonly width: number;
  /** The height to give the element that holds the rows. */
  readonly contentHeight: number;
  /** How far down that element a row lies. */
  offsetOf(row: number): number;
  scrollToRow(topRow: number): void;
  /** Scrolls by as few whole rows as bring the rows from `start` up to `end` into view. */
  reveal(start: number, end: number): void;
  /** As `scrollToRow`, but a short way is travelled smoothly. */
  glideToRow(topRow: number): void;
}

/** `headerHeight` is the part of the element that a sticky header covers. */
export function useVirtualRows(rowCount: number, headerHeight: number): VirtualRows {
  const ref = useRef<HTMLDivElement | null>(null);
  const box = useSignal({ width: 0, height: 0 });
  // `top` is measured in the list, and `bar` in the element.
  const scroll = useSignal({ top: 0, bar: 0, left: 0 });
  const listHeight = rowCount * ROW_HEIGHT;
  const contentHeight = Math.min(listHeight, MAX_ELEMENT_HEIGHT);

  function travel(element: HTMLElement): { list: number; bar: number } {
    const height = element.clientHeight - headerHeight;
    return { list: Math.max(0, listHeight - height), bar: Math.max(0, contentHeight - height) };
  }

  function scrollTo(wanted: number): void {
    const element = ref.current;
    if (element) {
      const { list, bar } = travel(element);
      const top = Math.round(Math.max(0, Math.min(wanted, list)));
      element.scrollTop = rescale(top, list, bar);
      scroll.value = { top, bar: element.scrollTop, left: element.scrollLeft };
    }
  }

  useLayoutEffect(() => {
    const element = ref.current as HTMLDivElement;
    let resting: ReturnType<typeof setTimeout> | undefined;
    function follow(): void {
      const { list, bar } = travel(element);
      const moved = element.scrollTop - scroll.peek().bar;
      const atAnEnd = element.scrollTop <= 0 || element.scrollTop >= bar - 1;
      const nudged = list > bar && !atAnEnd && Math.abs(moved) <= LARGEST_NUDGE;
      const top = nudged ? scroll.peek().top + moved : rescale(element.scrollTop, bar, list);
      scroll.value = { top, bar: element.scrollTop, left: element.scrollLeft };
      clearTimeout(resting);
      if (nudged && moved !== 0) {
        // A nudge takes the bar further than its share, so the bar is put back once all is still.
        resting = setTimeout(() => scrollTo(scroll.peek().top), REST_MILLISECONDS);
      }
    }
    function measure(): void {
      box.value = { width: element.clientWidth, height: element.clientHeight };
    }
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", follow, { passive: true });
    measure();
    follow();
    return () => {
      clearTimeout(resting);
      observer.disconnect();
      element.removeEventListener("scroll", follow);
    };
  }, [rowCount]);

  const { top, bar, left } = scroll.value;
  const topRow = top / ROW_HEIGHT;
  const rowsInView = Math.max(1, (box.value.height - headerHeight) / ROW_HEIGHT);
  return {
    ref,
    start: Math.max(0, Math.floor(topRow) - SPARE_ROWS),
    end: Math.min(rowCount, Math.ceil(topRow + rowsInView) + SPARE_ROWS),
    topRow,
    rowsInView,
    left,
    width: box.value.width,
    contentHeight,
    offsetOf: (row) => row * ROW_HEIGHT - (top - bar),
    scrollToRow: (row) => scrollTo(row * ROW_HEIGHT),
    glideToRow(row) {
      const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
      if (isCalm || listHeight > contentHeight || Math.abs(row - topRow) > rowsInView) {
        scrollTo(row * ROW_HEIGHT);
      } else {
        ref.current?.scrollTo({ top: row * ROW_HEIGHT, behavior: "smooth" });
      }
    },
    reveal(start, end) {
      const height = (ref.current?.clientHeight ?? 0) - headerHeight;
      const lowest = Math.ceil(end - height / ROW_HEIGHT) * ROW_HEIGHT;
      scrollTo(Math.min(start * ROW_HEIGHT, Math.max(scroll.peek().top, lowest)));
    },
  };
}

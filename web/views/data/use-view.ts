/** Holds a result's view, whether or not its host keeps a copy. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { carriedOver, fitView, type ResultViewState, type View } from "../view-state.ts";

interface Held {
  readonly frame: DataFrame;
  readonly given: string | undefined;
  view: View;
}

/** The host's view is taken up when it changes to something other than what was last reported. */
export function useView(
  frame: DataFrame,
  given: ResultViewState | undefined,
  onChange?: (view: ResultViewState) => void,
): [View, (change: Partial<View>) => void] {
  const held = useRef<Held | undefined>(undefined);
  const [, redraw] = useState<View>();
  const before = held.current;
  const text = JSON.stringify(given);
  const isNews = text !== before?.given && text !== JSON.stringify(before?.view);

  let view: View;
  if (!before || isNews) {
    view = fitView(frame, given);
  } else if (frame !== before.frame) {
    view = fitView(frame, carriedOver(before.view, before.frame, frame));
  } else {
    view = before.view;
  }
  held.current = { frame, given: text, view };

  useLayoutEffect(() => {
    if (before && !isNews && text !== JSON.stringify(view)) {
      onChange?.(view);
    }
  }, [frame]);

  function change(part: Partial<View>): void {
    const current = held.current as Held;
    current.view = { ...current.view, ...part };
    redraw(current.view);
    onChange?.(current.view);
  }
  return [view, change];
}

/** Ties the inspected window call to the program that made it: marks it there, and writes a frame back. */
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { DataFrame } from "sashframe";
import type { FrameSpec, Stretch, TracedWindow, WindowSource } from "sashframe/tooling";
import type { Program } from "../../runner/index.ts";
import { useResource } from "../data/use-resource.ts";
import type { Inspection } from "../view-state.ts";

/** A frame that is being tried in place of a call's own. */
export interface Trial {
  /** The call as the program has it. */
  readonly window: TracedWindow;
  readonly source?: WindowSource;
  readonly frame: FrameSpec;
}

/** Where the inspected call is in the program. */
export interface CallMark {
  readonly places: readonly Stretch[];
  readonly trial?: Trial;
}

export interface InspectedCall {
  readonly source?: WindowSource;
  readonly trial?: Trial;
}

export function useInspectedCall(
  query: DataFrame,
  inspection: Inspection | undefined,
  program: Program,
  onMark?: (mark: CallMark | undefined) => void,
): InspectedCall {
  const { column, call = 0, frame } = inspection ?? {};
  // A result outlasts the start of the next run, so it keeps the text that it came with.
  const ran = useMemo(() => program, [query]);
  const found = useResource(
    async () =>
      column === undefined
        ? undefined
        : (await import("../../source/find-window.ts")).findCall(ran, query, column, call),
    [query, column, call],
  );
  const { window, source } = (found.pending ? undefined : found.value) ?? {};
  const trial = useMemo(() => window && frame && { window, source, frame }, [window, frame]);

  useLayoutEffect(() => {
    onMark?.(window && { places: source?.places ?? [], trial });
    return () => onMark?.(undefined);
  }, [window, trial]);
  return { source, trial };
}

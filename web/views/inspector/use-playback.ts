/** Steps the current row down its partition by itself. */
import { useEffect, useRef, useState } from "preact/hooks";
import type { Focus } from "./use-focused-row.ts";

/** Play starts slowly enough to follow and, in a long partition, gathers speed. */
const FIRST_STEP_MILLISECONDS = 650;
const FASTEST_STEP_MILLISECONDS = 110;
const PARTITION_MILLISECONDS = 15_000;
const QUICKENING = 0.93;

export interface Playback {
  readonly playing: boolean;
  toggle(): void;
  pause(): void;
}

export function usePlayback(focus: Focus): Playback {
  const [playing, setPlaying] = useState(false);
  const steps = useRef(0);
  const row = focus.value?.explanation?.row;
  const isAtEnd = !row || row.position === row.partitionEnd - 1;

  useEffect(() => {
    if (!playing || focus.pending) {
      return undefined;
    }
    if (isAtEnd || focus.error !== undefined) {
      setPlaying(false);
      return undefined;
    }
    const share = PARTITION_MILLISECONDS / (row.partitionEnd - row.partitionStart);
    const fastest = Math.min(FIRST_STEP_MILLISECONDS, Math.max(FASTEST_STEP_MILLISECONDS, share));
    const delay = Math.max(fastest, FIRST_STEP_MILLISECONDS * QUICKENING ** steps.current++);
    const timer = setTimeout(() => focus.moveBy(1), delay);
    return () => clearTimeout(timer);
  }, [playing, focus.pending, row]);

  function toggle(): void {
    if (!playing && row) {
      steps.current = 0;
      focus.moveTo(isAtEnd ? row.partitionStart : row.position + 1);
    }
    setPlaying(!playing);
  }

  return { playing, toggle, pause: () => setPlaying(false) };
}

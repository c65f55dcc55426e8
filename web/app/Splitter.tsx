/** The rail between two panes. Dragging it, or the arrow keys, resize the pane before it. */
import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const KEY_STEP = 24;

interface SplitterProps {
  readonly label: string;
  /** Which way the rail itself lies. */
  readonly orientation: "horizontal" | "vertical";
  /** In pixels. */
  readonly size: Signal<number>;
  readonly min: number;
  readonly max: number;
  /** Whether a size of zero lets the pane choose its own height. A double click goes back to that. */
  readonly canFit?: boolean;
}

export function Splitter(props: SplitterProps): JSX.Element {
  const { label, orientation, size, min, max, canFit } = props;
  const rail = useRef<HTMLHRElement>(null);
  const [fitted, setFitted] = useState(0);
  const grabOffset = useRef(0);
  const clamp = (pixels: number) => Math.round(Math.max(min, Math.min(max, pixels)));
  const along = (event: PointerEvent) =>
    orientation === "vertical" ? event.clientX : event.clientY;
  const shownSize = clamp(size.value || fitted);

  useLayoutEffect(() => {
    const pane = rail.current?.previousElementSibling as HTMLElement;
    const observer = new ResizeObserver(() => setFitted(pane.offsetHeight));
    if (canFit) {
      observer.observe(pane);
    }
    return () => observer.disconnect();
  }, [canFit]);

  function fit(): void {
    size.value = canFit ? 0 : size.value;
  }

  function grab(event: PointerEvent): void {
    event.preventDefault();
    grabOffset.current = along(event) - shownSize;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent): void {
    if ((event.currentTarget as Element).hasPointerCapture(event.pointerId)) {
      size.value = clamp(along(event) - grabOffset.current);
    }
  }

  function step(event: KeyboardEvent): void {
    const smaller = shownSize - KEY_STEP;
    const larger = shownSize + KEY_STEP;
    const sizes = { ArrowUp: smaller, ArrowLeft: smaller, ArrowDown: larger, ArrowRight: larger };
    const next = { ...sizes, Home: min, End: max }[event.key];
    if (next !== undefined) {
      event.preventDefault();
      size.value = clamp(next);
    }
  }

  return (
    <hr
      ref={rail}
      class="splitter"
      tabIndex={0}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuenow={shownSize}
      aria-valuemin={min}
      aria-valuemax={max}
      onPointerDown={grab}
      onPointerMove={drag}
      onKeyDown={step}
      onDblClick={fit}
    />
  );
}

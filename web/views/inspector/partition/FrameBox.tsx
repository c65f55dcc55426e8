/** The frame drawn around its rows, with a handle on each bound to drag or to move by key. */
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { WindowRow } from "sashframe/tooling";
import { Icon } from "../../../components/Icon.tsx";
import { classNames } from "../../data/class-names.ts";
import { ROW_HEIGHT, type VirtualRows } from "../../data/use-virtual-rows.ts";
import { boundLabel, edgeOf, type Side } from "../frame-edits.ts";
import type { FrameEditor } from "../use-frame-editor.ts";
import { boxOver, HEADER_HEIGHT, lineCountOf, lineOf, positionAt } from "./geometry.ts";

const SCROLL_MILLISECONDS = 70;

interface FrameBoxProps {
  readonly row: WindowRow;
  readonly lines: VirtualRows;
  readonly editor: FrameEditor;
  /** Whether `row` shows the editor's frame. Until it does, a dragged edge stays where it was put. */
  readonly isSettled: boolean;
}

interface Drag {
  readonly side: Side;
  /** The line that the edge lies on top of. */
  readonly line: number;
  readonly isHeld: boolean;
}

/** Follows a pointer that holds a handle, and scrolls the list while it is beyond an end. */
function useBoundDrag(props: FrameBoxProps) {
  const drag = useSignal<Drag | undefined>(undefined);
  const pointerY = useRef(0);
  const latest = useRef(props);
  latest.current = props;

  function linesDown(): number {
    const listTop = (latest.current.lines.ref.current as HTMLElement).getBoundingClientRect().top;
    return (pointerY.current - listTop - HEADER_HEIGHT) / ROW_HEIGHT;
  }

  function lineAtPointer(): number {
    const { lines, row } = latest.current;
    const line = Math.round(lines.topRow + Math.max(0, Math.min(lines.rowsInView, linesDown())));
    return Math.min(lineCountOf(row), line);
  }

  function follow(): void {
    const held = drag.peek();
    const line = lineAtPointer();
    if (held?.isHeld && line !== held.line) {
      const { row, editor } = latest.current;
      drag.value = { ...held, line };
      editor.drag(held.side, positionAt(row, held.side === "start" ? line : line - 1));
    }
  }

  function scrollTowardsPointer(): void {
    const { lines } = latest.current;
    const beyond = Math.min(0, linesDown()) + Math.max(0, linesDown() - lines.rowsInView);
    if (beyond !== 0) {
      lines.scrollToRow(lines.topRow + beyond);
      follow();
    }
  }

  const isHeld = drag.value?.isHeld;
  useEffect(() => {
    const timer = isHeld ? setInterval(scrollTowardsPointer, SCROLL_MILLISECONDS) : undefined;
    return () => clearInterval(timer);
  }, [isHeld]);
  useEffect(() => {
    if (!isHeld && props.isSettled) {
      drag.value = undefined;
    }
  }, [isHeld, props.isSettled]);

  const handlers = (side: Side) => ({
    onPointerDown(event: PointerEvent): void {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      pointerY.current = event.clientY;
      drag.value = { side, line: lineAtPointer(), isHeld: true };
    },
    onPointerMove(event: PointerEvent): void {
      pointerY.current = event.clientY;
      follow();
    },
    onLostPointerCapture(): void {
      drag.value = drag.value && { ...drag.value, isHeld: false };
    },
  });
  return { drag: drag.value, handlers };
}

function moveByKey(event: KeyboardEvent, side: Side, editor: FrameEditor): void {
  const { key } = event;
  if (key === "ArrowUp" || key === "ArrowLeft") {
    editor.nudge(side, -1);
  } else if (key === "ArrowDown" || key === "ArrowRight") {
    editor.nudge(side, 1);
  } else if (key === "Home" || key === "End") {
    const unbounded = side === "start" ? "unboundedPreceding" : "unboundedFollowing";
    const kind = (key === "Home") === (side === "start") ? unbounded : "currentRow";
    editor.set({ ...editor.frame, [side]: { kind } });
  } else {
    return;
  }
  event.preventDefault();
}

export function FrameBox(props: FrameBoxProps): JSX.Element {
  const { row, lines, editor, isSettled } = props;
  const { drag, handlers } = useBoundDrag(props);
  const edges = { start: lineOf(row, row.frameStart), end: lineOf(row, row.frameEnd) };
  if (drag && !isSettled) {
    const [least, most] =
      drag.side === "start" ? [1, edges.end - 1] : [edges.start + 1, lineCountOf(row) - 1];
    edges[drag.side] = Math.max(least, Math.min(most, drag.line));
  }

  function handle(side: Side): JSX.Element {
    const label = boundLabel(editor.frame[side]);
    return (
      <div
        class={classNames(`frame-handle ${side}`, { held: drag?.isHeld && drag.side === side })}
        role="slider"
        tabIndex={0}
        title="Drag to change the frame"
        aria-label={`Frame ${side}`}
        aria-orientation="vertical"
        aria-valuemin={0}
        aria-valuemax={lineCountOf(row) - 1}
        aria-valuenow={lineOf(row, edgeOf(row, side))}
        aria-valuetext={label}
        onKeyDown={(event) => moveByKey(event, side, editor)}
        {...handlers(side)}
      >
        <Icon name="upDown" size={10} />
        <span class="frame-handle-label">{label}</span>
      </div>
    );
  }

  return (
    <div
      class={classNames("frame-box", { empty: edges.end <= edges.start })}
      style={boxOver(lines, edges.start, edges.end)}
    >
      {handle("start")}
      {handle("end")}
    </div>
  );
}

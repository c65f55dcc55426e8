/** The current row's place in its partition, with the buttons that move that row. */
import type { JSX } from "preact";
import type { WindowRow } from "sashframe/tooling";
import { Icon, type IconName } from "../../../components/Icon.tsx";
import type { Playback } from "../use-playback.ts";
import { lineOf } from "./geometry.ts";

interface PartitionBarProps {
  readonly row: WindowRow;
  /** Whether a later step of the query keeps the current row out of the result. */
  readonly isDropped: boolean;
  readonly playback: Playback;
  readonly onStep: (steps: number) => void;
}

export function PartitionBar(props: PartitionBarProps): JSX.Element {
  const { row, isDropped, playback, onStep } = props;
  const [place, size] = [row.position, row.partitionEnd - 1].map((position) =>
    lineOf(row, position).toLocaleString("en-US"),
  );

  function stepButton(label: string, icon: IconName, steps: number): JSX.Element {
    return (
      <button
        type="button"
        class="button quiet small square"
        aria-label={label}
        title={label}
        onClick={() => onStep(steps)}
      >
        <Icon name={icon} size={14} />
      </button>
    );
  }

  return (
    <div class="partition-bar">
      <button type="button" class="button small partition-play" onClick={playback.toggle}>
        <Icon name={playback.playing ? "pause" : "play"} size={12} />
        {playback.playing ? "Pause" : "Play"}
      </button>
      {stepButton("Previous row", "chevronUp", -1)}
      {stepButton("Next row", "chevronDown", 1)}
      <p class="partition-place">
        row {place} of {size}
        {isDropped && ", not in the result"}
      </p>
    </div>
  );
}

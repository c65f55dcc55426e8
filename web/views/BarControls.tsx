/** The controls in the bar above a result. */
import type { JSX } from "preact";
import { Icon, type IconName } from "../components/Icon.tsx";
import { counted } from "../components/wording.ts";
import type { HeldResult } from "./data/use-held-result.ts";

interface BarButtonProps {
  readonly label: string;
  readonly icon: IconName;
  readonly pressed?: boolean;
  readonly onClick: () => void;
}

export function BarButton({ label, icon, pressed, onClick }: BarButtonProps): JSX.Element {
  return (
    <button type="button" class="button quiet small" aria-pressed={pressed} onClick={onClick}>
      <Icon name={icon} size={14} />
      <span class="result-label">{label}</span>
    </button>
  );
}

export function RowCount({ result }: { readonly result: HeldResult }): JSX.Element {
  const { rowCount, totalCount } = result;
  return (
    <span class="result-count">
      {rowCount < totalCount && `${rowCount.toLocaleString("en-US")} of `}
      {counted(totalCount, "row")}
    </span>
  );
}

interface TrialChipProps {
  readonly canApply: boolean;
  /** False until the call has been looked for in the program. */
  readonly isReady: boolean;
  readonly onApply: () => void;
  readonly onReset: () => void;
}

/** Says, whichever tab is open, that the result is not the program's own. */
export function TrialChip({ canApply, isReady, onApply, onReset }: TrialChipProps): JSX.Element {
  return (
    <div class="result-trial">
      <span title="The program still has its own frame.">Tried frame</span>
      {canApply && (
        <button
          type="button"
          class="button small primary"
          title="Write this frame into the program"
          disabled={!isReady}
          onClick={onApply}
        >
          Apply
        </button>
      )}
      <button
        type="button"
        class="button quiet small square"
        aria-label="Reset frame"
        title="Back to the program's own frame"
        onClick={onReset}
      >
        <Icon name="reset" size={13} />
      </button>
    </div>
  );
}

/** What the inspector has to add: a default frame, a trap, a row that the result does not show. */
import type { JSX } from "preact";
import type { FrameNotice } from "sashframe/tooling";
import { Icon } from "../../components/Icon.tsx";
import type { FocusedRow } from "./use-focused-row.ts";
import type { FrameEditor } from "./use-frame-editor.ts";

interface NoticesProps {
  readonly focused: FocusedRow;
  readonly editor?: FrameEditor;
  readonly onPosition: (position: number) => void;
}

export function Remark({ children }: { readonly children: string }): JSX.Element {
  return (
    <p class="inspector-remark">
      <Icon name="info" size={14} />
      {children}
    </p>
  );
}

function Trap({ notice, editor, onPosition }: NoticesProps & { notice: FrameNotice }): JSX.Element {
  const { message, example, remedy } = notice;
  return (
    <div class="notice warning inspector-trap" role="note">
      <Icon name="alert" size={14} />
      <p>
        {message}{" "}
        {example !== undefined && (
          <button type="button" onClick={() => onPosition(example)}>
            Show a tie
          </button>
        )}
        {remedy && (
          <button type="button" onClick={() => editor?.set(remedy.frame)}>
            {remedy.label}
          </button>
        )}
      </p>
    </div>
  );
}

/** A trap matters more than the default behind it, so it comes first. */
export function Notices(props: NoticesProps): JSX.Element {
  const { inspector } = props.focused;
  return (
    <>
      {inspector.notices
        .toReversed()
        .map((notice) =>
          notice.kind === "defaultFrame" ? (
            <Remark key={notice.kind}>{notice.message}</Remark>
          ) : (
            <Trap key={notice.kind} {...props} notice={notice} />
          ),
        )}
      {inspector.isAside && (
        <Remark>This window is in a subquery, so its rows are not those of the result.</Remark>
      )}
      {inspector.grouped && (
        <Remark>
          The query groups these rows afterwards, so a result row has no single frame. Selecting one
          shows the first row of its group.
        </Remark>
      )}
    </>
  );
}

/** What is known of a window call from its author's text. */
import type { FrameSpec } from "../inspect/frame-spec.ts";
import type { CodeLanguage, WindowText } from "../inspect/wording/code.ts";

/** Offsets in a text. The end is exclusive. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** A stretch of a text, and what replaces it. */
export interface TextEdit extends Stretch {
  readonly text: string;
}

export interface WindowSource extends WindowText {
  /** A TypeScript program may have its window in a string of SQL. */
  readonly language: CodeLanguage;
  /** Where the call is written. */
  readonly places: readonly Stretch[];
  /** The edits that give this call `frame`, and leave every other call as it is. */
  reframe(frame: FrameSpec): TextEdit[];
}

/** What all kinds of run share: their options, and how they hand over what they make. */

import type { DataFrame, Progress, Session } from "sashframe";
import type { Settings } from "../store/settings.ts";
import {
  type FrameOutput,
  type LogOutput,
  MAX_FRAMES,
  MAX_LOG_LENGTH,
  MAX_LOGS,
  type Output,
} from "./output.ts";
import type { RequestPolicy } from "./requests.ts";

/** What a program takes from others that came before it, as an example does from those above it. */
export interface Preamble {
  /** The text that goes before the program, in whole lines, and the text that goes after it. */
  readonly opening: string;
  readonly ending: string;
  /** Those that the opening declares, in TypeScript. */
  readonly variables: readonly string[];
  /** Runs the opening, in SQL. A statement that fails is left out. */
  runSql(session: Session, warn?: (text: string) => void): Promise<void>;
}

export interface RunOptions extends RequestPolicy {
  readonly preamble?: Preamble;
  readonly session: Session;
  /** Those of the program's sessions, unless it gives them others. */
  readonly settings?: Settings;
  /** The tables that the program can name. It can reach no other. */
  readonly tables: ReadonlyMap<string, DataFrame>;
  /** Stops the program and frees all that it made, its results too. Every run needs this in the end. */
  readonly signal: AbortSignal;
  onOutput(output: Output): void;
  onProgress?(progress: Progress): void;
}

/** Passes outputs on, within the limits, and none after the run was stopped. */
export class Reporter {
  /** The run's own session, which holds its results. */
  readonly session: Session;
  readonly #options: RunOptions;
  #logCount = 0;
  #frameCount = 0;

  constructor(session: Session, options: RunOptions) {
    this.session = session;
    this.#options = options;
  }

  emit(output: Output): void {
    if (!this.#options.signal.aborted) {
      this.#options.onOutput(output);
    }
  }

  log(level: LogOutput["level"], text: string): void {
    this.#logCount++;
    if (this.#logCount <= MAX_LOGS) {
      const shown = text.length > MAX_LOG_LENGTH ? `${text.slice(0, MAX_LOG_LENGTH)}…` : text;
      this.emit({ kind: "log", level, text: shown });
    } else if (this.#logCount === MAX_LOGS + 1) {
      this.#warnOfLimit(`${MAX_LOGS.toLocaleString("en-US")} lines`);
    }
  }

  /** Computes a frame before handing it over, so that a failure is the program's own. */
  async show(frame: DataFrame): Promise<void> {
    this.#frameCount++;
    if (this.#frameCount === MAX_FRAMES + 1) {
      this.#warnOfLimit(`${MAX_FRAMES} results`);
    }
    if (this.#frameCount > MAX_FRAMES) {
      return;
    }
    this.emit(await this.compute(frame));
  }

  async compute(frame: DataFrame): Promise<FrameOutput> {
    const { signal, onProgress } = this.#options;
    const start = performance.now();
    await frame.cache({ signal, onProgress });
    return { kind: "frame", frame, milliseconds: performance.now() - start };
  }

  #warnOfLimit(limit: string): void {
    this.emit({ kind: "log", level: "warning", text: `Only the first ${limit} are shown.` });
  }
}

export function whenAborted(signal: AbortSignal, callback: () => void): void {
  if (signal.aborted) {
    callback();
  } else {
    signal.addEventListener("abort", callback, { once: true });
  }
}
